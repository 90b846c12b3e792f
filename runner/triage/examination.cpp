#include "triage/examination.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <mutex>

#include "faults/fault.h"
#include "files/text.h"
#include "parallel/for_each.h"
#include "triage/calls.h"
#include "triage/diagnosis.h"
#include "triage/facts.h"
#include "triage/reduce.h"
#include "triage/reference_run.h"
#include "triage/screening.h"
#include "triage/symptoms.h"

namespace pixtex::triage {
namespace {

// The others are assigned to the causes that these show.
constexpr std::size_t kMostReduced = 800;
constexpr int kMostPlaysOfOneTest = 120;
// A known fault is tried on this many of the passing tests that give it a chance to act.
constexpr std::size_t kMostChecksOfOneFault = 150;

// A test with more pixels and bytes takes the reference too long to be played many times.
constexpr std::size_t kLargestWork = std::size_t{1} << 19;

constexpr std::size_t kLargestPassingWork = std::size_t{1} << 14;

using Entries = std::vector<const cases::Entry*>;

// The tests of one case mostly behave alike, so each case gets a turn before any gets a second.
Entries by_turns(const Entries& tests) {
  std::map<std::filesystem::path, std::size_t> turns;
  std::multimap<std::size_t, const cases::Entry*> by_turn;
  for (const cases::Entry* test : tests) by_turn.emplace(turns[test->heading().file]++, test);
  Entries ordered;
  for (const auto& [turn, test] : by_turn) ordered.push_back(test);
  return ordered;
}

// The test at each of its sizes, the smallest first.
Entries sizes_of(const cases::Entry* test) {
  Entries sizes;
  for (; test != nullptr; test = test->smaller()) sizes.insert(sizes.begin(), test);
  return sizes;
}

Facts all_facts(TestFacts facts) {
  for (Facts& draw : facts.draws) facts.calls.merge(draw);
  return facts.calls;
}

// Those of the calls, and of the last draw. What reducing brought in, such as a default or a plain
// format, is no condition of the failure.
Facts needed_facts(const Reduction& reduction, const Facts& original) {
  TestFacts facts = facts_of(reduction.test, reduction.step + 1);
  if (!facts.draws.empty()) facts.calls.merge(facts.draws.back());
  std::erase_if(facts.calls, [&](const std::string& fact) { return !original.contains(fact); });
  return facts.calls;
}

void record_reduction(const Reduction& reduction, FailedTest& failed) {
  const cases::Test& test = reduction.test;
  failed.calls = call_lines(test);
  failed.facts = needed_facts(reduction, failed.facts);
  failed.message = files::printable(reduction.message);
  failed.is_core = std::ranges::none_of(api::extensions(), [&](const api::Extension& extension) {
    return extension.is_subject && names_feature(test, extension.name);
  });
  failed.kind = kind_of_failure(test, reduction.played, reduction.step);
  std::ranges::move(symptoms_of(reduction), std::back_inserter(failed.symptoms));
}

class Examiner {
 public:
  explicit Examiner(const Examination& examination) : plan_(examination) {}

  Evidence run() && {
    const Entries failing = by_turns(plan_.failing);
    std::vector<FailedTest> failed(failing.size());
    std::atomic<std::size_t> next = 0;
    parallel::for_each(static_cast<std::size_t>(plan_.jobs), plan_.jobs, [&](std::size_t /*job*/) {
      const Player play = plan_.make_player();
      for (std::size_t i = 0; (i = next++) < failing.size();) {
        plan_.on_progress(i, failing.size());
        failed[i] = examine_failure(failing[i], play, i < kMostReduced);
      }
    });
    for (std::size_t i = 0; i < failing.size(); ++i) {
      for (const judge::Suspect& suspect : failed[i].suspects) reached_by_[suspect.fault];
      evidence_.failed[files::printable(failing[i]->heading().name)] = std::move(failed[i]);
    }
    evidence_.out_of_time = out_of_time_;
    index_passing_tests();
    check_faults();
    return std::move(evidence_);
  }

 private:
  FailedTest examine_failure(const cases::Entry* entry, const Player& play, bool may_reduce) {
    const Entries sizes = sizes_of(entry);
    if (seconds_ >= plan_.seconds) {
      ++out_of_time_;
      return {.facts = all_facts(facts_of(sizes.front()->build()))};
    }
    const auto start = std::chrono::steady_clock::now();
    FailedTest failed;
    for (const cases::Entry* size : sizes) {
      const cases::Test test = size->build();
      if (work_of(test) > kLargestWork) break;
      failed = play_again(test, play, may_reduce);
      if (!failed.kind.empty()) break;
    }
    seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return failed;
  }

  [[nodiscard]] FailedTest play_again(const cases::Test& test, const Player& play,
                                      bool may_reduce) const {
    const Played played = play(test);
    FailedTest failed;
    std::size_t step = test.steps.size() - 1;
    judge::Outcome outcome;
    if (played.crash) {
      step = played.crash->step.value_or(step);
    } else {
      outcome = judge::judge(test, played.observed, plan_.rules);
      if (outcome.status != judge::Status::kFail || outcome.failures.empty()) return {};
      if (played.observed == run_on_reference(test).observed) {
        return {.kind = std::string(kSameAsReference)};
      }
      step = outcome.failures[0].step;
      if (const auto& image = outcome.failures[0].difference)
        failed.symptoms = displacement_in(*image);
      failed.suspects = diagnose(test, played.observed, outcome);
    }
    const TestFacts original = facts_of(test, step + 1);
    failed.kind = kind_of_failure(test, played, step);
    failed.facts = all_facts(original);

    const ReduceOptions options{.most_plays = kMostPlaysOfOneTest, .is_thorough = false};
    const auto reduction =
        may_reduce ? reduce(test, played, outcome, play, plan_.rules, options) : std::nullopt;
    if (reduction) record_reduction(*reduction, failed);
    std::erase_if(failed.suspects, [&](const judge::Suspect& suspect) {
      // A fault that matches by coincidence is unlikely to fail the reduced test as well.
      return !has_extension_of(*faults::find_fault(suspect.fault)) ||
             (reduction && !would_fail(suspect.fault, reduction->test, plan_.rules));
    });
    return failed;
  }

  // Two extensions may share a folder, and then either will do.
  [[nodiscard]] bool has_extension_of(const faults::Fault& fault) const {
    bool is_core = true;
    for (const api::Extension& extension : api::extensions()) {
      if (extension.folder != fault.folder) continue;
      if (plan_.driver_has(extension.name)) return true;
      is_core = false;
    }
    return is_core;
  }

  void index_passing_tests() {
    Entries tests;
    for (const cases::Entry* test : plan_.passing) tests.push_back(sizes_of(test).front());
    std::vector<TestFacts> facts(tests.size());
    std::vector<std::vector<const faults::Fault*>> reached(tests.size());
    parallel::for_each(tests.size(), plan_.jobs, [&](std::size_t i) {
      plan_.on_progress(plan_.failing.size(), plan_.failing.size());
      const cases::Test test = tests[i]->build();
      if (work_of(test) > kLargestPassingWork) return;
      facts[i] = facts_of(test);
      if (!reached_by_.empty()) reached[i] = survey(test).reached;
    });
    PassedTests& passed = evidence_.passed;
    for (std::uint32_t i = 0; i < tests.size(); ++i) {
      passed.names.push_back(files::printable(tests[i]->heading().name));
      for (const std::string& fact : facts[i].calls) passed.by_call_fact[fact].push_back(i);
      for (const Facts& draw : facts[i].draws) {
        const auto number = static_cast<std::uint32_t>(passed.test_of_draw.size());
        passed.test_of_draw.push_back(i);
        for (const std::string& fact : draw) passed.by_draw_fact[fact].push_back(number);
      }
      for (const faults::Fault* fault : reached[i]) {
        const auto suspect = reached_by_.find(fault->name);
        if (suspect != reached_by_.end()) suspect->second.push_back(tests[i]);
      }
    }
  }

  void check_faults() {
    const std::vector suspects(reached_by_.begin(), reached_by_.end());
    parallel::for_each(suspects.size(), plan_.jobs, [&](std::size_t i) {
      const auto& [name, reached] = suspects[i];
      Entries tests = by_turns(reached);
      tests.resize(std::min(tests.size(), kMostChecksOfOneFault));
      for (const cases::Entry* entry : tests) {
        plan_.on_progress(plan_.failing.size(), plan_.failing.size());
        if (!would_fail(name, entry->build(), plan_.rules)) continue;
        const std::scoped_lock lock(mutex_);
        evidence_.refuted_faults.insert(name);
        return;
      }
    });
  }

  const Examination& plan_;
  Evidence evidence_;
  // For each suspected fault, the passing tests that give it a chance to act.
  std::map<std::string, Entries, std::less<>> reached_by_;
  std::mutex mutex_;
  std::atomic<double> seconds_ = 0;
  std::atomic<std::size_t> out_of_time_ = 0;
};

}  // namespace

Evidence examine(const Examination& examination) { return Examiner(examination).run(); }

}  // namespace pixtex::triage
