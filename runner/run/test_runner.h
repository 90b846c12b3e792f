// Takes one test through a worker and the judge to its result.
#pragma once

#include <atomic>
#include <cstddef>
#include <optional>

#include "driver/features.h"
#include "judge/result.h"
#include "run/consistency.h"
#include "run/plan.h"

namespace pixtex::run {

// Several threads may use it at once, each with a worker of its own.
class TestRunner {
 public:
  TestRunner(const Plan& plan, const driver::Features& features, Consistency& consistency)
      : plan_(plan), features_(features), consistency_(consistency) {}

  // Throws std::runtime_error, which names the test, if this process runs out of memory.
  judge::Result run(std::size_t index, Worker& worker);

 private:
  [[nodiscard]] std::optional<judge::Outcome> refusal_of(const cases::Heading& heading) const;
  judge::Result play_and_judge(const cases::Entry& judged, const cases::Entry& played,
                               Worker& worker);
  void blame_earlier_tests(const cases::Test& test, Worker& worker, judge::Result& result);

  const Plan& plan_;
  const driver::Features& features_;
  Consistency& consistency_;
  std::atomic<double> seconds_on_corruption_ = 0;
};

}  // namespace pixtex::run
