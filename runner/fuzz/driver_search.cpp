#include "fuzz/driver_search.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <optional>
#include <utility>

#include "features/plan.h"
#include "fuzz/cause.h"
#include "parallel/for_each.h"
#include "syntax/token.h"
#include "triage/reduce.h"
#include "triage/reference_run.h"

namespace pixtex::fuzz {
namespace {

using cases::Crossing;

constexpr std::uint64_t kBatch = 250;
constexpr std::int64_t kUsualPixels = 256;
constexpr int kMostRedraws = 200;

struct Failure {
  std::string death;  // how the driver died; empty if it lived
  bool is_hang = false;
  std::string message;
};

struct Trial {
  bool is_skipped = false;
  std::optional<Failure> failure;
};

bool is_advertised(const cases::FeatureValue& value, const driver::Features& features) {
  return std::all_of(value.parts.begin(), value.parts.end(), [&](const cases::Value& part) {
    const cases::Value* const needs = part.find("requires");
    if (needs == nullptr || !needs->is_final()) return true;
    return std::ranges::all_of(needs->leaves(), [&](const cases::Value* need) {
      return need->is_null() || features.supplies(cases::feature_spelled(*need));
    });
  });
}

cases::Choices advertised_choices(const cases::FeatureTable& table,
                                  const driver::Features& features) {
  cases::Choices choices(table);
  for (const auto& [feature, value] : terms_of(table)) {
    const cases::Condition other_values{feature, ~cases::only_value(value)};
    if (!is_advertised(table.features()[feature].values[value], features))
      choices.demand({&other_values, 1});
  }
  return choices;
}

class DriverSearch {
 public:
  DriverSearch(const cases::Entry& model, const DriverUnderTest& driver, std::uint64_t seed)
      : model_(model),
        driver_(driver),
        seed_(seed),
        allowed_(advertised_choices(*model.features(), driver.features)) {}

  [[nodiscard]] Crossing crossing_of(std::uint64_t iteration) const {
    // Each doubling of the size is allowed half as often, so that all sizes get the same time.
    const std::int64_t most_pixels = kUsualPixels << std::min(std::countr_zero(iteration + 1), 32);
    for (int draw = 0;; ++draw) {
      Crossing crossing =
          draw_crossing(fmt::format("fuzz.{}.{}.{}", seed_, iteration, draw), allowed_);
      const cases::Entry entry = model_.with(crossing);
      const std::int64_t pixels =
          std::int64_t{entry.framebuffer().width} * entry.framebuffer().height;
      if (draw == kMostRedraws || (is_offered(entry) && pixels <= most_pixels)) return crossing;
    }
  }

  [[nodiscard]] Trial attempt(const Crossing& crossing, const triage::Player& play) const {
    const cases::Entry entry = model_.with(crossing);
    if (!is_offered(entry)) return {.is_skipped = true};
    const cases::Test test = entry.build();
    const triage::Played played = play(test);
    if (const auto& crash = played.crash)
      return {.failure = Failure{crash->what, crash->is_hang, crash->what}};
    if (const auto& skip = played.observed.skipped;
        skip && skip->kind == driver::Skip::Kind::kFormat)
      return {.failure = Failure{.message = "the driver has lost the format " + skip->subject}};
    const judge::Outcome outcome = judge::judge(test, played.observed, driver_.rules);
    if (outcome.status != judge::Status::kFail)
      return {.is_skipped = outcome.status == judge::Status::kSkip};
    return {.failure = Failure{.message = outcome.failures.empty() ? outcome.reason
                                                                   : outcome.failures[0].message}};
  }

  // Nothing if an earlier finding explains the failure.
  std::optional<Finding> examine(std::uint64_t iteration, const Failure& failure,
                                 const triage::Player& play) {
    const Crossing crossing = crossing_of(iteration);
    if (is_known(crossing, failure)) return std::nullopt;
    const auto fails_alike = [&](const Crossing& other) {
      const std::optional<Failure> again = attempt(other, play).failure;
      return again && again->death == failure.death;
    };
    // Each further hang would cost a whole timeout, so all hangs are one finding.
    const Cause cause =
        failure.is_hang ? Cause{crossing} : find_cause(crossing, allowed_, fails_alike);
    const bool is_new = !is_known(cause.simplest, failure);
    known_.emplace_back(failure.death, cause);
    if (!is_new) return std::nullopt;

    const cases::FeatureTable& table = allowed_.table();
    Finding finding{iteration, failure.is_hang ? table.describe(crossing) : cause.describe(table),
                    failure.message, model_.with(cause.simplest).build()};
    std::optional<triage::Reduction> reduction;
    if (!failure.is_hang) reduction = triage::reduce(finding.test, play, driver_.rules);
    if (reduction) {
      finding.test = std::move(reduction->test);
      finding.message = std::move(reduction->message);
    } else {
      triage::expect_pixels(finding.test, triage::run_on_reference(finding.test).observed);
      if (!failure.is_hang && !fails_alike(crossing))
        finding.message += "; it did not come again, so an earlier iteration may be to blame";
    }
    return finding;
  }

 private:
  [[nodiscard]] bool is_offered(const cases::Entry& entry) const {
    return std::ranges::count(driver_.formats, entry.framebuffer().format) > 0 &&
           !driver_.features.unmet(entry.heading());
  }

  [[nodiscard]] bool is_known(const Crossing& crossing, const Failure& failure) const {
    return std::ranges::any_of(known_, [&](const auto& known) {
      return known.first == failure.death && known.second.explains(crossing);
    });
  }

  const cases::Entry& model_;
  const DriverUnderTest& driver_;
  std::uint64_t seed_;
  cases::Choices allowed_;
  std::vector<std::pair<std::string, Cause>> known_;  // each with its Failure::death
};

}  // namespace

Totals search_driver(const cases::Entry& model, const DriverUnderTest& driver,
                     const Iterations& iterations, const std::function<void(Finding)>& report) {
  DriverSearch search(model, driver, iterations.seed);
  std::vector<triage::Player> players(static_cast<std::size_t>(iterations.jobs));
  std::ranges::generate(players, driver.make_player);
  Totals totals;
  for (std::uint64_t done = 0; done < iterations.count;) {
    const std::uint64_t first = iterations.first + done;
    std::vector<Trial> trials(std::min(kBatch, iterations.count - done));
    std::atomic<std::size_t> next = 0;
    parallel::for_each(players.size(), iterations.jobs, [&](std::size_t job) {
      for (std::size_t i = next++; i < trials.size(); i = next++)
        trials[i] = search.attempt(search.crossing_of(first + i), players[job]);
    });
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const auto& [is_skipped, failure] = trials[i];
      if (is_skipped) ++totals.skipped;
      if (!failure) continue;
      ++totals.failed;
      if (std::optional<Finding> finding = search.examine(first + i, *failure, players[0])) {
        ++totals.findings;
        report(*std::move(finding));
      }
    }
    done += trials.size();
    if (iterations.on_progress) iterations.on_progress(done);
  }
  return totals;
}

}  // namespace pixtex::fuzz
