// The files of --output. While tests run, each result goes straight into results.csv and a journal.
// The other files are made at the end, with the images read back from the journal one at a time.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "files/write.h"
#include "judge/result.h"
#include "judge/summary.h"
#include "report/earlier_reports.h"
#include "triage/causes.h"

namespace pixtex::report {

class OutputFolder {
 public:
  // Call remove_earlier_reports() first.
  OutputFolder(const std::filesystem::path& folder, const judge::Run& run);

  // `pixels` is as for test_json().
  void append(const judge::Record& record, const std::vector<std::string>& pixels);
  void finish(const judge::Run& run, const judge::Records& records, const judge::Summary& summary,
              const triage::Findings& findings, const triage::Evidence& evidence);
  [[nodiscard]] std::filesystem::path page() const;

 private:
  std::filesystem::path folder_;
  FolderLock lock_;
  files::OutputFile journal_;
  files::OutputFile csv_;
  std::map<std::string, std::int64_t> journal_offsets_;  // by test name
};

}  // namespace pixtex::report
