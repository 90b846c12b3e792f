#include "triage/cause_summary.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <tuple>

#include "judge/tally.h"
#include "triage/symptoms.h"

namespace pixtex::triage {
namespace {

constexpr std::size_t kMostConditions = 4;
constexpr std::size_t kMostSymptoms = 2;

std::string in_words(const std::vector<std::string>& items) {
  if (items.size() < 2) return fmt::to_string(fmt::join(items, ""));
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

// Each is the fact that rules out most of the other tests that those before it leave.
std::vector<std::string> conditions_of(const Group& group, std::span<const Member> all,
                                       const PassingIndex& passing) {
  const auto others_with = [&](const std::set<std::string>& facts) {
    std::size_t count = passing.tests_with(facts).size();
    for (const Member& member : all) count += std::ranges::includes(member.evidence.facts, facts);
    return count - std::min(count, group.members.size());
  };
  // A fact that is a little less sharp will do, if it is in plainer words.
  const auto cost_of = [&](const std::string& fact, std::size_t others) {
    const double handicap = passing.is_of_draws(fact) ? 1 : 1.5;
    return std::tuple(handicap * static_cast<double>(others + 1), fact.size());
  };
  std::set<std::string> chosen;
  std::vector<std::string> conditions;
  const std::size_t least = others_with(group.facts);
  for (std::size_t left = others_with(chosen); conditions.size() < kMostConditions;) {
    if (4 * (left - least) <= std::max(least, group.members.size())) break;
    const std::string* best = nullptr;
    std::size_t best_left = left;
    for (const std::string& fact : group.facts) {
      std::set<std::string> more = chosen;
      more.insert(fact);
      const std::size_t others = others_with(more);
      if (others < left && (best == nullptr || cost_of(fact, others) < cost_of(*best, best_left))) {
        best = &fact;
        best_left = others;
      }
    }
    if (best == nullptr) break;
    chosen.insert(*best);
    conditions.push_back(*best);
    left = best_left;
  }
  return conditions;
}

// Those of more than half of the members that were looked at most closely, in their own order.
std::vector<std::string> common_symptoms(const Group& group) {
  std::vector<const Member*> members = group.members;
  const auto is_reduced = [](const Member* member) { return member->evidence.is_reduced(); };
  if (std::ranges::any_of(members, is_reduced)) std::erase_if(members, std::not_fn(is_reduced));
  std::vector<std::string> common;
  for (const Member* member : members) {
    for (const std::string& symptom : member->evidence.symptoms) {
      if (common.size() == kMostSymptoms || std::ranges::count(common, symptom) > 0) continue;
      const auto sharing = std::ranges::count_if(members, [&](const Member* other) {
        return std::ranges::count(other->evidence.symptoms, symptom) > 0;
      });
      if (2 * sharing > std::ssize(members)) common.push_back(symptom);
    }
  }
  // Once a test is cut down to one pixel, a shift looks as if that were missing.
  if (std::ranges::any_of(common, is_displacement)) std::erase(common, kNothingDrawn);
  return common;
}

std::string kinds_of(const Group& group) {
  std::vector<std::string> kinds;
  kinds.reserve(group.members.size());
  for (const Member* member : group.members) kinds.push_back(member->evidence.kind);
  const std::vector<judge::Tally> tallies = judge::tally(kinds);
  std::string text = tallies[0].key;
  if (tallies.size() > 1 && 4 * tallies[1].tests >= kinds.size()) text += " or " + tallies[1].key;
  if (!text.empty() && !text.starts_with("gl")) {
    text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
  }
  return text;
}

// Empty unless all the members are tests of one case.
std::string case_of(const Group& group) {
  const std::filesystem::path& file = group.members[0]->record->result.heading.file;
  const bool is_shared = std::ranges::all_of(group.members, [&](const Member* member) {
    return member->record->result.heading.file == file;
  });
  return is_shared ? (file.parent_path().filename() / file.filename()).string() : "";
}

}  // namespace

std::string summary_of(const Group& group, std::span<const Member> all,
                       const PassingIndex& passing) {
  std::string summary = kinds_of(group);
  const std::vector<std::string> conditions = conditions_of(group, all, passing);
  if (!conditions.empty()) {
    summary += ", only with " + in_words(conditions);
  } else if (const std::string file = case_of(group); !file.empty()) {
    summary += ", in " + file;
  }
  for (const std::string& symptom : common_symptoms(group)) summary += "; " + symptom;
  return summary;
}

}  // namespace pixtex::triage
