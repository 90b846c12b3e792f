// Deals a run's tests among its workers.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>

#include "driver/capabilities.h"
#include "driver/features.h"
#include "judge/result.h"
#include "run/consistency.h"
#include "run/plan.h"
#include "run/stop_request.h"
#include "run/worker.h"

namespace pixtex::run {

class Scheduler {
 public:
  // Loads the driver in a first worker, and surveys it. Throws DriverWillNotLoad.
  explicit Scheduler(Plan plan);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] const driver::Description& driver() const { return description_; }
  [[nodiscard]] const driver::Features& features() const { return features_; }
  [[nodiscard]] const driver::Capabilities& capabilities() const { return capabilities_; }

  // `deliver` gets each result, on any thread, and says whether it fails the run. No worker is
  // left when this returns.
  judge::Ending run(const std::function<bool(judge::Result)>& deliver);

 private:
  [[nodiscard]] bool hangs_on_a_sample(std::size_t first, Worker& worker) const;

  Plan plan_;
  StopRequest stop_;
  std::unique_ptr<Worker> first_worker_;
  driver::Description description_;
  driver::Features features_;
  Consistency consistency_;
  driver::Capabilities capabilities_;
};

}  // namespace pixtex::run
