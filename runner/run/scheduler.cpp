#include "run/scheduler.h"

#include <fmt/format.h>

#include <algorithm>

#include "parallel/for_each.h"
#include "run/survey.h"
#include "run/vendor_tokens.h"
#include "triage/diagnosis.h"

namespace pixtex::run {
namespace {

std::string describe_step(const cases::Step& step) {
  const auto* call = std::get_if<cases::Call>(&step.action);
  return fmt::format("{}: {}", cases::to_string(step.location),
                     call != nullptr ? call->command->name : "glReadPixels, for the check");
}

void record_death(const WorkerDeath& death, const cases::Test& test, judge::Result& result) {
  result.outcome.status = death.timed_out ? judge::Status::kTimeout : judge::Status::kCrash;
  result.outcome.reason = death.what;
  result.signal = death.signal;
  if (death.progress < 0) {
    result.outcome.reason += " (before the first step)";
  } else if (death.progress >= std::ssize(test.steps)) {
    result.outcome.reason += " (after the last step)";
  } else {
    result.step = describe_step(test.steps[death.progress]);
  }
}

judge::Outcome assess(const cases::Test& test, const driver::Observations& observed,
                      const judge::Rules& rules) {
  judge::Outcome outcome = judge::judge(test, observed, rules);
  outcome.suspects = triage::diagnose(test, observed, outcome);
  return outcome;
}

}  // namespace

Scheduler::Scheduler(Plan plan)
    : plan_(std::move(plan)),
      first_worker_(std::make_unique<Worker>(plan_.worker, stop_)),
      description_(first_worker_->start()),
      features_(description_.version, description_.extensions) {
  plan_.rules.gl_version = features_.version();
  capabilities_ = survey(*first_worker_, features_).capabilities;
}

// What the driver's strings settle needs neither the test's data nor a context.
std::optional<judge::Outcome> Scheduler::refusal_of(const cases::Heading& heading) const {
  // A driver without a version is broken, and its tests fail rather than skip.
  if (!features_.has_version()) return std::nullopt;
  for (const std::string& feature : plan_.required) {
    const auto& needs = heading.requirements;
    if (!features_.supplies(feature) && std::count(needs.begin(), needs.end(), feature) > 0) {
      return judge::Outcome{judge::Status::kFail,
                            fmt::format("missing {}, which --require demands", feature)};
    }
  }
  const auto reason = features_.unmet(heading);
  if (!reason) return std::nullopt;
  return judge::skipped_for(*reason);
}

judge::Result Scheduler::run_test(std::size_t index, Worker& worker) const {
  judge::Result result{.heading = plan_.tests[index].heading(),
                       .format = plan_.tests[index].framebuffer().format};
  if (auto refusal = refusal_of(result.heading)) {
    result.outcome = std::move(*refusal);
    return result;
  }

  const cases::Test test = plan_.tests[index].build();
  std::optional<cases::Test> vendor_test;
  if (!plan_.vendor_tests.empty()) vendor_test = plan_.vendor_tests[index].build();
  Attempt attempt = worker.play(vendor_test ? *vendor_test : test);
  result.seconds = attempt.seconds;

  if (auto* observed = std::get_if<driver::Observations>(&attempt.outcome)) {
    if (vendor_test) translate_tokens(*vendor_test, test, *observed);
    result.outcome = assess(test, *observed, plan_.rules);
  } else {
    record_death(std::get<WorkerDeath>(attempt.outcome), test, result);
  }
  const judge::Status status = result.outcome.status;
  if (status != judge::Status::kPass && status != judge::Status::kSkip) {
    result.log = std::move(attempt.log);
  }
  return result;
}

judge::Ending Scheduler::run(const std::function<bool(judge::Result)>& deliver) {
  std::atomic<std::size_t> delivered = 0;
  std::atomic<std::size_t> next = 0;
  // Each job plays a test in its worker and then judges it here, so it keeps one CPU busy.
  parallel::for_each(plan_.jobs, plan_.jobs, [&](std::size_t job) {
    const std::unique_ptr<Worker> worker =
        job == 0 ? std::move(first_worker_) : std::make_unique<Worker>(plan_.worker, stop_);
    try {
      for (std::size_t index = 0; !stop_.is_made() && (index = next++) < plan_.tests.size();) {
        if (deliver(run_test(index, *worker)) && plan_.fail_fast) stop_.make();
        ++delivered;
      }
    } catch (const Stopped&) {
      return;
    } catch (...) {
      stop_.make();
      throw;
    }
  });
  if (delivered == plan_.tests.size()) return judge::Ending::kFinished;
  return StopRequest::was_signalled() ? judge::Ending::kInterrupted : judge::Ending::kFailFast;
}

}  // namespace pixtex::run
