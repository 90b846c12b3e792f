// Receives results as they arrive, and makes every report of a run: the terminal's and the files.
#pragma once

#include <cstddef>
#include <filesystem>
#include <mutex>
#include <optional>

#include "judge/exit_status.h"
#include "judge/result.h"
#include "report/output_folder.h"
#include "report/progress.h"
#include "triage/evidence.h"

namespace pixtex::report {

// Every member throws std::runtime_error, naming the file, if the output cannot be written.
class Report {
 public:
  // Prints what is being tested. `output` is empty for
  // no files.
  Report(judge::Run run, const std::filesystem::path& output);

  // Puts the result on disk and shows progress. Returns whether it fails the run, given the
  // baseline. Safe to call from several threads.
  bool add(judge::Result result);

  // Those added so far. They are provisional, and in no order, until finish().
  [[nodiscard]] const judge::Records& records() const { return records_; }
  // Safe to call from several threads.
  void show_triage(std::size_t done, std::size_t total);

  // Settles the readings, finds the causes, prints the failures and verdicts, and writes the files.
  judge::ExitStatus finish(judge::Ending ending, const triage::Evidence& evidence);

 private:
  judge::Run run_;
  std::optional<OutputFolder> output_;
  std::optional<Progress> progress_;
  std::mutex mutex_;
  judge::Records records_;
};

}  // namespace pixtex::report
