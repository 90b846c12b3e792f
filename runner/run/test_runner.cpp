#include "run/test_runner.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <new>

#include "listing/call_text.h"
#include "listing/test_listing.h"
#include "run/backtrace.h"
#include "run/corruption.h"
#include "run/vendor_tokens.h"

namespace pixtex::run {
namespace {

constexpr std::size_t kStepsListed = 80;
// For all the searches of a run together.
constexpr double kSecondsToFindCorrupters = 20;

std::string describe_step(const cases::Step& step) {
  const auto* call = std::get_if<cases::Call>(&step.action);
  return fmt::format("{}: {}{}", cases::to_string(step.location),
                     call != nullptr ? listing::call_text(*call) : "glReadPixels, for the check",
                     step.context_calls.empty() ? "" : ", or the change of context before it");
}

judge::Status status_of(const WorkerDeath& death) {
  return death.timed_out ? judge::Status::kTimeout : judge::Status::kCrash;
}

void record_death(const WorkerDeath& death, const cases::Test& test, judge::Result& result) {
  result.outcome.status = status_of(death);
  result.outcome.reason = death.what;
  result.signal = death.signal;
  result.backtrace = death.backtrace;
  result.crash_site = crash_site_in(death.backtrace);
  if (death.progress < 0) {
    result.outcome.reason += " (before the first step)";
  } else if (death.progress >= std::ssize(test.steps)) {
    result.outcome.reason += " (after the last step)";
  } else {
    result.step = describe_step(test.steps[death.progress]);
  }
}

}  // namespace

// What the driver's strings settle needs neither the test's data nor a context.
std::optional<judge::Outcome> TestRunner::refusal_of(const cases::Heading& heading) const {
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

judge::Result TestRunner::run(std::size_t index, Worker& worker) try {
  const cases::Entry* judged = &plan_.tests[index];
  const cases::Entry* played = &plan_.played_tests()[index];
  if (auto refusal = refusal_of(judged->heading()))
    return {.heading = judged->heading(),
            .outcome = *std::move(refusal),
            .format = judged->framebuffer().format};
  judge::Result result = play_and_judge(*judged, *played, worker);
  while (result.outcome.skip && judged->smaller() != nullptr) {
    judged = judged->smaller();
    played = played->smaller();
    result = play_and_judge(*judged, *played, worker);
    if (!result.outcome.skip) result.cut_to = judged->size();
  }
  return result;
} catch (const std::bad_alloc&) {
  const cases::Entry& test = plan_.tests[index];
  throw std::runtime_error(
      fmt::format("out of memory in the test {}, whose {} framebuffer is {}x{}; allow more memory, "
                  "or lower --jobs",
                  test.heading().name, name_of(test.framebuffer().format), test.framebuffer().width,
                  test.framebuffer().height));
}

judge::Result TestRunner::play_and_judge(const cases::Entry& judged, const cases::Entry& played,
                                         Worker& worker) {
  cases::Test test = judged.build();
  plan_.goldens.supply(test);
  const auto vendor_test = &played != &judged ? std::optional(played.build()) : std::nullopt;
  const cases::Test& as_played = vendor_test ? *vendor_test : test;
  const auto play = [&] {
    Attempt attempt = consistency_.play(worker, as_played);
    auto* const observed = std::get_if<driver::Observations>(&attempt.outcome);
    if (observed != nullptr && vendor_test)
      translate_tokens(*vendor_test, test, plan_.tokens, *observed);
    return attempt;
  };

  Attempt first = play();
  judge::Result result{
      .heading = judged.heading(), .seconds = first.seconds, .format = test.framebuffer.format};
  const auto* const observed = std::get_if<driver::Observations>(&first.outcome);
  if (observed != nullptr) {
    result.outcome = judge::judge(test, *observed, plan_.rules);
    if (result.outcome.status == judge::Status::kFail && !result.outcome.failures.empty()) {
      result.listing = listing::steps_listing(
          test, {.most_steps = kStepsListed, .marked_step = result.outcome.failures[0].step});
    }
  } else {
    record_death(std::get<WorkerDeath>(first.outcome), test, result);
  }
  const judge::Status status = result.outcome.status;
  if (status != judge::Status::kPass && status != judge::Status::kSkip)
    result.log = std::move(first.log);
  // A contradiction is no flake: a second try that went well would be a part of it.
  const judge::RunStatus in_run{status, judge::entry_for(plan_.baseline, test.heading.name)};
  if (!in_run.is_unexpected_failure() || first.contradicts_run) return result;

  worker.retire();
  const Attempt second = play();
  if (const auto* again = std::get_if<driver::Observations>(&second.outcome)) {
    const bool is_same = observed != nullptr && *again == *observed;
    result.rerun = is_same ? status : judge::judge(test, *again, plan_.rules).status;
  } else {
    result.rerun = status_of(std::get<WorkerDeath>(second.outcome));
  }
  if (status == judge::Status::kCrash && result.rerun != status && !first.ran_before.empty()) {
    result.ran_before = std::move(first.ran_before);
    blame_earlier_tests(as_played, worker, result);
  }
  return result;
}

void TestRunner::blame_earlier_tests(const cases::Test& test, Worker& worker,
                                     judge::Result& result) {
  const auto build = [&](const std::string& name) {
    const std::vector<cases::Entry>& tests = plan_.played_tests();
    return std::find_if(tests.begin(), tests.end(),
                        [&](const cases::Entry& entry) { return entry.heading().name == name; })
        ->build();
  };
  const auto start = std::chrono::steady_clock::now();
  const auto spent = [&] { return Seconds(std::chrono::steady_clock::now() - start).count(); };
  const CorruptionSearch search{
      worker, build, [&] { return seconds_on_corruption_ + spent() < kSecondsToFindCorrupters; }};
  const auto corrupter = find_corrupter(search, result.ran_before, test);
  seconds_on_corruption_ += spent();
  result.outcome.reason +=
      corrupter ? fmt::format("; it does not crash alone, but does after {}", *corrupter)
                : "; it does not crash alone, so an earlier test may have damaged the driver";
}

}  // namespace pixtex::run
