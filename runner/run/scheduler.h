// Takes tests through workers and the judge to their results.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "case/suite.h"
#include "driver/capabilities.h"
#include "driver/features.h"
#include "judge/judge.h"
#include "judge/result.h"
#include "run/stop_request.h"
#include "run/worker.h"

namespace pixtex::run {

struct Plan {
  std::vector<cases::Entry> tests;
  // The same tests, built with --token. Empty without it.
  std::vector<cases::Entry> vendor_tests;
  WorkerOptions worker;
  judge::Rules rules;
  // Features whose absence fails the tests that need them, where it would skip them.
  std::vector<std::string> required;
  int jobs = 1;
  bool fail_fast = false;
};

class Scheduler {
 public:
  // Loads the driver in a first worker. Throws DriverWillNotLoad.
  explicit Scheduler(Plan plan);

  [[nodiscard]] const driver::Description& driver() const { return description_; }
  [[nodiscard]] const driver::Features& features() const { return features_; }
  [[nodiscard]] const driver::Capabilities& capabilities() const { return capabilities_; }

  // `deliver` gets each result, on any thread, and says whether it fails the run. No worker is
  // left when this returns.
  judge::Ending run(const std::function<bool(judge::Result)>& deliver);

 private:
  [[nodiscard]] std::optional<judge::Outcome> refusal_of(const cases::Heading& heading) const;
  judge::Result run_test(std::size_t index, Worker& worker) const;

  Plan plan_;
  StopRequest stop_;
  std::unique_ptr<Worker> first_worker_;
  driver::Description description_;
  driver::Features features_;
  driver::Capabilities capabilities_;
};

}  // namespace pixtex::run
