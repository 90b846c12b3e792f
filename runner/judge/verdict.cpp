#include "judge/verdict.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "api/registry.h"
#include "driver/features.h"
#include "files/text.h"
#include "judge/readings.h"

namespace pixtex::judge {
namespace {

constexpr std::string_view kPlainGl = "OpenGL";

using Tests = std::vector<const Record*>;
using Names = std::set<std::string, std::less<>>;

bool is_extension(std::string_view requirement) { return !requirement.starts_with("GL_VERSION_"); }

// The extension or plain GL that a clause belongs to. A ruling belongs to none.
std::string owner_of(std::string_view id) {
  const std::string prefix(id.substr(0, id.find('.')));
  if (prefix == "ruling") return {};
  return prefix == "core" ? std::string(kPlainGl) : "GL_" + prefix;
}

// A test shows nothing of an extension that it does not need, whatever it says that it covers.
bool requires_owner(const cases::Heading& heading, std::string_view id) {
  return std::count(heading.requirements.begin(), heading.requirements.end(), owner_of(id)) > 0;
}

// Those of the run's second readings without which one of the tests would not have passed.
Combination readings_needed(const Tests& tests, Combination followed) {
  Combination needed = 0;
  for (const Combination ruling : each_ruling(followed)) {
    for (const Record* test : tests) {
      const CombinationSet& passing = test->result.outcome.passes_under;
      if (test->status.actual == Status::kWarn && !passing.contains(followed & ~ruling))
        needed |= ruling;
    }
  }
  return needed;
}

// The subject's clauses that only skipped tests cover, each with the commonest reason.
std::map<std::string, std::string> clauses_skipped(std::string_view subject, const Tests& tests) {
  std::map<std::string, std::vector<std::string>> reasons;
  Names tested;
  for (const Record* test : tests) {
    for (const std::string& id : test->result.heading.covers) {
      if (owner_of(id) != subject) continue;
      reasons[id].push_back(test->reason);
      if (test->status.actual != Status::kSkip) tested.insert(id);
    }
  }
  std::map<std::string, std::string> skipped;
  for (const auto& [id, all] : reasons) {
    if (!tested.contains(id)) skipped[id] = tally(all).front().key;
  }
  return skipped;
}

void find_missing_clauses(Verdict& verdict, const Tests& tests, const spec::Clauses& uncovered) {
  verdict.missing_clauses = clauses_skipped(verdict.subject, tests);
  for (const auto& [id, reason] : verdict.missing_clauses) verdict.untested_clauses.push_back(id);
  for (const auto& [id, clause] : uncovered) {
    if (owner_of(id) != verdict.subject || !clause.untestable.empty()) continue;
    verdict.missing_clauses[id] = "no test of this run covers it";
  }
}

Verdict count_tests(std::string_view subject, const Tests& tests) {
  Verdict verdict{.subject = std::string(subject)};
  std::vector<std::string> failing_clauses;
  std::vector<std::string> skips;
  for (const Record* test : tests) {
    verdict.pixels_in_legal_range += test->result.outcome.pixels_in_legal_range;
    if (test->status.actual == Status::kSkip) {
      skips.push_back(test->reason);
    } else if (!test->status.fails_verdict()) {
      ++verdict.passed;
    } else {
      ++verdict.failed;
      for (const std::string& id : test->result.heading.covers) {
        const std::string owner = owner_of(id);
        if (owner == subject || owner == kPlainGl || owner.empty()) failing_clauses.push_back(id);
      }
    }
  }
  verdict.skipped = skips.size();
  verdict.skips = tally(skips);
  verdict.failing_clauses = tally(failing_clauses);
  return verdict;
}

// Why tests that did not fail fall short of showing conformance. A skip is for something that a
// driver need not offer, so it only narrows the scope, unless it leaves a clause without a test. Of
// a supporting subject, a clause matters only if the driver has what its tests need.
std::string shortfall(const Verdict& verdict, const Tests& tests,
                      const driver::Features& features) {
  if (verdict.passed == 0) return "none of its tests ran";
  // pixtex 1.0.0 saved a skip only in words, so its scope cannot be told.
  const auto is_lacking = [&](const std::string& name) { return !features.supplies(name); };
  const auto unexplained = std::count_if(tests.begin(), tests.end(), [&](const Record* test) {
    const std::vector<std::string>& needs = test->result.heading.requirements;
    return test->status.actual == Status::kSkip && !test->result.outcome.skip &&
           std::none_of(needs.begin(), needs.end(), is_lacking);
  });
  if (unexplained > 0)
    return files::counted(static_cast<std::size_t>(unexplained), "test") + " could not run";
  if (verdict.is_supporting || verdict.missing_clauses.empty()) return {};
  return "no test ran for " + files::counted(verdict.missing_clauses.size(), "clause");
}

// Why the subject's tests may not all have been given, or nothing.
std::string_view unselected(const Run& run, const std::string& subject) {
  const auto draft = run.drafts.find(subject);
  if (draft == run.drafts.end()) return run.whole_suite ? "" : kNotTheBundledSuite;
  return draft->second ? "" : "the cases were not all of the draft's";
}

// The subjects that fail a test which counts for no other.
Names failing_alone(const Records& records) {
  Names names;
  for (const Record& record : records) {
    if (!record.status.fails_verdict()) continue;
    const std::vector<std::string> subjects = subjects_of(record.result.heading);
    if (subjects.size() == 1) names.insert(subjects[0]);
  }
  return names;
}

// Whether each failure may be the doing of a subject that is known to be broken.
bool fail_only_with(const Tests& tests, const Names& broken) {
  return std::all_of(tests.begin(), tests.end(), [&](const Record* test) {
    if (!test->status.fails_verdict()) return true;
    const std::vector<std::string> subjects = subjects_of(test->result.heading);
    return std::any_of(subjects.begin(), subjects.end(),
                       [&](const std::string& name) { return broken.contains(name); });
  });
}

void conclude(Verdict& verdict, const Tests& tests, const driver::Features& features,
              const Names& broken, std::string_view gap) {
  if (verdict.subject != kPlainGl && !features.supplies(verdict.subject)) {
    verdict.conformance = Conformance::kNotExposed;
  } else if (broken.contains(verdict.subject) || !fail_only_with(tests, broken)) {
    verdict.conformance = Conformance::kNotConformant;
  } else if (verdict.failed > 0) {
    verdict.conformance = Conformance::kPartlyTested;
    verdict.reason = "fails only beside a broken extension";
    verdict.failing_clauses.clear();
  } else {
    verdict.reason = gap.empty() ? shortfall(verdict, tests, features) : std::string(gap);
    verdict.conformance =
        verdict.reason.empty() ? Conformance::kConformant : Conformance::kPartlyTested;
  }
}

}  // namespace

std::string_view name_of(Conformance conformance) {
  constexpr std::array<std::string_view, 4> kNames = {"conformant", "not conformant",
                                                      "partly tested", "not exposed"};
  return kNames[static_cast<std::size_t>(conformance)];
}

std::vector<std::string> subjects_of(const cases::Heading& heading) {
  Names required;
  for (const std::string& name : heading.requirements) {
    if (is_extension(name)) required.insert(name);
  }
  Names subjects;
  for (const std::string& id : heading.covers) {
    if (requires_owner(heading, id)) subjects.insert(owner_of(id));
  }
  Names carriers;
  for (const api::Extension& extension : api::extensions()) {
    if (!extension.is_subject || !required.contains(extension.name)) continue;
    (extension.is_carrier ? carriers : subjects).emplace(extension.name);
  }
  if (subjects.empty()) subjects = carriers;
  const auto is_core = [](const std::string& id) { return owner_of(id) == kPlainGl; };
  const bool covers_core = std::any_of(heading.covers.begin(), heading.covers.end(), is_core);
  if (required.empty() || (subjects.empty() && covers_core)) subjects.emplace(kPlainGl);
  if (subjects.empty()) subjects = required;
  return {subjects.begin(), subjects.end()};
}

std::vector<Verdict> give_verdicts(const Run& run, const Records& records, Combination followed,
                                   const std::string& gap) {
  std::map<std::string, Tests> unjudged;
  spec::Clauses uncovered = run.clauses;
  for (const Record& record : records) {
    const cases::Heading& heading = record.result.heading;
    for (const std::string& id : heading.covers) {
      if (owner_of(id) == kPlainGl || requires_owner(heading, id)) uncovered.erase(id);
    }
    for (const std::string& name : subjects_of(heading)) {
      unjudged[name].push_back(&record);
    }
  }
  const driver::Features features(run.driver.version, run.driver.extensions);
  const Names broken = failing_alone(records);
  std::vector<Verdict> verdicts;
  const auto give = [&](const std::string& subject, bool is_supporting) {
    const Tests tests = std::move(unjudged[subject]);
    Verdict& verdict = verdicts.emplace_back(count_tests(subject, tests));
    verdict.is_supporting = is_supporting;
    verdict.readings = names_in(readings_needed(tests, followed));
    verdict.scope = scope_of(subject, tests, features);
    find_missing_clauses(verdict, tests, uncovered);
    conclude(verdict, tests, features, broken, gap.empty() ? unselected(run, subject) : gap);
    unjudged.erase(verdict.subject);
  };
  for (const api::Extension& extension : api::extensions()) {
    if (extension.is_subject) give(std::string(extension.name), false);
  }
  for (const auto& [name, is_whole] : run.drafts) give(name, false);
  while (!unjudged.empty()) give(unjudged.begin()->first, true);
  return verdicts;
}

}  // namespace pixtex::judge
