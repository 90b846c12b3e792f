// Receives results as they arrive, and makes every report of a run: the terminal's and the files.
#pragma once

#include <filesystem>
#include <memory>

#include "report/baseline.h"
#include "report/result.h"
#include "spec/clauses.h"

namespace pixtex::report {

struct Options {
  std::filesystem::path output;  // --output; empty for no files
  Baseline baseline;
  spec::Clauses clauses;
};

// Every member throws std::runtime_error, naming the file, if the output cannot be written.
class Report {
 public:
  // Prints what is being tested, and replaces the files of an earlier run.
  Report(Run run, Options options);
  ~Report();
  Report(const Report&) = delete;
  Report& operator=(const Report&) = delete;

  // Puts the result on disk and shows progress. Returns whether it fails the run, given the
  // baseline. Safe to call from several threads.
  bool add(Result result);

  // Settles the readings, prints the failures and verdicts, and writes the files. Returns the exit
  // status: 0, 1, 3 if nothing ran, or 130 if interrupted.
  int finish(Ending ending);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pixtex::report
