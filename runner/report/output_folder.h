// The files of --output. While tests run, each result goes straight into results.csv and a journal.
// The other files are made at the end, with the images read back from the journal one at a time.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "report/output_file.h"
#include "report/record.h"
#include "report/summary.h"

namespace pixtex::report {

class OutputFolder {
 public:
  // Removes the files of an earlier run, which could pass for this one's.
  OutputFolder(const std::filesystem::path& folder, const Plan& plan);

  // `pixels` is as for test_json(). Sets the record's offset in the journal.
  void append(Record& record, const std::vector<std::string>& pixels);
  void finish(const Plan& plan, const Records& records, const Summary& summary);
  [[nodiscard]] std::filesystem::path page() const;

 private:
  std::filesystem::path folder_;
  OutputFile journal_;
  OutputFile csv_;
};

}  // namespace pixtex::report
