#include "triage/causes.h"

#include <algorithm>
#include <tuple>

#include "api/registry.h"
#include "faults/fault.h"
#include "triage/cause_summary.h"
#include "triage/grouping.h"
#include "triage/symptoms.h"

namespace pixtex::triage {
namespace {

// All that the result itself says, for a test that was not played again.
std::string kind_in(const judge::Record& record) {
  const judge::Result& result = record.result;
  if (record.status.is_flake()) return "a failure that did not come again in a fresh worker";
  if (!result.crash_site.empty()) return crash_kind(record.reason, result.crash_site);
  if (result.outcome.status == judge::Status::kTimeout) return "a hang";
  if (!record.reason.empty()) return record.reason.substr(0, record.reason.find_first_of(";\n"));
  const std::vector<judge::Failure>& failures = result.outcome.failures;
  return std::string(!failures.empty() && failures[0].difference ? kWrongPixels : kWrongResult);
}

Member member_of(judge::Record& record, const Evidence& evidence) {
  Member member{&record};
  const auto found = evidence.failed.find(record.result.heading.name);
  if (found != evidence.failed.end()) member.evidence = found->second;
  if (!member.evidence.suspects.empty()) record.result.outcome.suspects = member.evidence.suspects;
  if (member.evidence.kind.empty()) member.evidence.kind = kind_in(record);
  if (std::string said = stderr_symptom(record.result.log); !said.empty()) {
    member.evidence.symptoms.push_back(std::move(said));
  }
  return member;
}

bool is_of_extension(const Member* member) {
  const std::vector<std::string>& required = member->record->result.heading.requirements;
  return std::ranges::any_of(api::extensions(), [&](const api::Extension& extension) {
    return extension.is_subject && std::ranges::count(required, extension.name) > 0;
  });
}

// The known faults that explain more than half of the group, and no test that passed.
std::vector<RankedSuspect> faults_of(const Group& group, const Evidence& evidence) {
  std::vector<std::vector<judge::Suspect>> lists;
  for (const Member* member : group.members) {
    // A test that there was no time to play again speaks neither for a fault nor against it.
    if (evidence.out_of_time > 0 && !member->evidence.is_reduced()) continue;
    std::erase_if(lists.emplace_back(member->record->result.outcome.suspects),
                  [&](const auto& own) { return evidence.refuted_faults.contains(own.fault); });
  }
  std::vector<RankedSuspect> ranked =
      rank_suspects(std::vector<std::span<const judge::Suspect>>(lists.begin(), lists.end()));
  std::erase_if(ranked,
                [&](const RankedSuspect& fault) { return 2 * fault.tests <= lists.size(); });
  return ranked;
}

bool is_fault_of_extension(const RankedSuspect& ranked) {
  const faults::Fault* const fault = faults::find_fault(ranked.suspect.fault);
  return fault != nullptr && fault->folder != "core";
}

Cause cause_of(const Group& group) {
  Cause cause;
  for (const Member* member : group.members) {
    cause.tests.push_back(member->record->result.heading.name);
    cause.is_core |= member->evidence.is_core;
    cause.tests_of_extensions += is_of_extension(member) ? 1U : 0U;
  }
  // A test with facts of its own may fail for a second reason too, so the plainest is taken.
  const Member* example = std::ranges::min(group.members, {}, [](const Member* member) {
    const FailedTest& test = member->evidence;
    return std::tuple(!test.is_reduced(), !test.is_core, test.calls.size(), test.facts.size());
  });
  cause.example = example->record->result.heading.name;
  if (example->evidence.is_reduced()) cause.reduced = example->evidence;
  return cause;
}

void tell_records(const Group& group, const Cause& cause, std::span<const RankedSuspect> faults) {
  for (const Member* member : group.members) {
    judge::Record& record = *member->record;
    record.cause = cause.summary;
    record.has_core_cause = cause.is_core && is_of_extension(member);
    for (const RankedSuspect& fault : faults) {
      for (const judge::Suspect& own : record.result.outcome.suspects) {
        if (own.fault == fault.suspect.fault) record.suspects.push_back(own);
      }
    }
  }
}

}  // namespace

Findings find_causes(judge::Records& records, const Evidence& evidence) {
  std::vector<Member> members;
  for (judge::Record& record : records) {
    if (record.status.fails_run() && record.status.is_unexpected_failure()) {
      members.push_back(member_of(record, evidence));
    }
  }
  const PassingIndex passing(evidence.passed);
  Findings findings{.out_of_time = evidence.out_of_time};
  for (const Group& group : group_failures(members, passing)) {
    Cause& cause = findings.causes.emplace_back(cause_of(group));
    cause.summary = summary_of(group, members, passing);
    std::vector<RankedSuspect> faults = faults_of(group, evidence);
    if (cause.is_core) std::erase_if(faults, is_fault_of_extension);
    if (!faults.empty()) cause.fault = faults.front();
    tell_records(group, cause, faults);
  }
  std::ranges::sort(findings.causes, [](const Cause& a, const Cause& b) {
    return std::forward_as_tuple(b.tests.size(), a.tests[0]) <
           std::forward_as_tuple(a.tests.size(), b.tests[0]);
  });

  std::vector<std::span<const judge::Suspect>> lists;
  lists.reserve(members.size());
  for (const Member& member : members) lists.emplace_back(member.record->suspects);
  findings.suspects = rank_suspects(lists);
  return findings;
}

}  // namespace pixtex::triage
