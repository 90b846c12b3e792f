#include "triage/grouping.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "triage/symptoms.h"

namespace pixtex::triage {
namespace {

// Groups that are less alike than this stay apart, though no passing test tells against them.
constexpr double kLeastLikeness = 0.15;
// The passing tests that a join may take in for each failing one, at a likeness of 0 and of 1.
constexpr double kPassesIfUnlike = 0.5;
constexpr double kPassesIfAlike = 64;
// A symptom says more of a cause than a fact that is as rare.
constexpr double kWeightOfSymptom = 1.5;

struct Cluster {
  Group group;
  std::size_t passes = 0;      // the passing tests that have all of its facts
  std::vector<float> profile;  // the sum of its members' traits
  std::map<std::string, std::size_t> telling_symptoms;  // with the members that have each
};

// Numbers the facts, symptoms and cases of the failures, and weighs each by its rarity.
class Traits {
 public:
  Traits(const std::vector<const Member*>& members, const PassingIndex& passing) {
    std::map<std::string, double> counts;
    for (const Member* member : members) {
      for (const std::string& fact : member->evidence.facts) ++counts[fact];
      for (const std::string& symptom : symptoms_in(*member)) ++counts[symptom];
    }
    const auto failures = static_cast<double>(members.size());
    const auto tests = failures + static_cast<double>(passing.tests_with({}).size());
    for (const Member* member : members) {
      for (const std::string& fact : member->evidence.facts) {
        if (traits_.contains(fact)) continue;
        const auto passes = static_cast<double>(passing.tests_with({fact}).size());
        add(fact, std::log((tests + 1) / (counts[fact] + passes)));
      }
      for (const std::string& symptom : symptoms_in(*member)) {
        add(symptom, kWeightOfSymptom * std::log((failures + 1) / counts[symptom]));
      }
    }
  }

  void add_to(std::vector<float>& profile, const Member& member) const {
    profile.resize(traits_.size());
    const auto count = [&](const std::string& name) {
      const auto [index, weight] = traits_.at(name);
      profile[index] += weight;
    };
    std::ranges::for_each(member.evidence.facts, count);
    std::ranges::for_each(symptoms_in(member), count);
  }

 private:
  static std::vector<std::string> symptoms_in(const Member& member) {
    std::vector<std::string> symptoms = member.evidence.symptoms;
    symptoms.insert(symptoms.end(), {member.evidence.kind, member.record->result.heading.file});
    return symptoms;
  }

  void add(const std::string& name, double weight) {
    traits_.try_emplace(name, traits_.size(), static_cast<float>(weight));
  }

  std::map<std::string, std::pair<std::size_t, float>> traits_;
};

// The cosine of the two profiles.
double likeness(const Cluster& a, const Cluster& b) {
  const auto dot = [](const Cluster& x, const Cluster& y) {
    return std::inner_product(x.profile.begin(), x.profile.end(), y.profile.begin(), 0.0);
  };
  return dot(a, b) / std::sqrt(dot(a, a) * dot(b, b));
}

// Whether most of each show one symptom that points to a call, a place or a message.
bool share_telling_symptom(const Cluster& a, const Cluster& b) {
  return std::ranges::any_of(a.telling_symptoms, [&](const auto& symptom) {
    const auto of_b = b.telling_symptoms.find(symptom.first);
    return of_b != b.telling_symptoms.end() && 2 * symptom.second > a.group.members.size() &&
           2 * of_b->second > b.group.members.size();
  });
}

std::set<std::string> common_facts(const Group& a, const Group& b) {
  std::set<std::string> facts;
  std::ranges::set_intersection(a.facts, b.facts, std::inserter(facts, facts.end()));
  return facts;
}

// Two groups have one cause if what they share is enough to fail a test. So each passing test that
// has the shared facts, and not those of one group, tells against it; and each failure of the other
// group tells for it. Below 1, they are joined.
double cost_of_joining(const Cluster& a, const Cluster& b, const PassingIndex& passing) {
  const double alike = share_telling_symptom(a, b) ? (1 + likeness(a, b)) / 2 : likeness(a, b);
  if (!(alike >= kLeastLikeness)) return INFINITY;
  const std::size_t passes = passing.tests_with(common_facts(a.group, b.group)).size();
  const auto failures = static_cast<double>(a.group.members.size() + b.group.members.size());
  const auto against = [&](const Cluster& one, const Cluster& other) {
    return (static_cast<double>(passes - one.passes) + 1) /
           std::sqrt(failures * static_cast<double>(other.group.members.size()));
  };
  return std::max(against(a, b), against(b, a)) /
         (kPassesIfUnlike * std::pow(kPassesIfAlike / kPassesIfUnlike, alike));
}

// Joins the cheapest pair for as long as there is one.
void join_clusters(std::vector<Cluster>& clusters, const PassingIndex& passing) {
  const std::size_t count = clusters.size();
  std::vector<double> costs(count * count, INFINITY);
  const auto weigh = [&](std::size_t i, std::size_t j) {
    const bool exist = !clusters[i].group.members.empty() && !clusters[j].group.members.empty();
    costs[std::min(i, j) * count + std::max(i, j)] =
        exist && i != j ? cost_of_joining(clusters[i], clusters[j], passing) : INFINITY;
  };
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) weigh(i, j);
  }
  while (count > 0) {
    const auto best = static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
    if (costs[best] >= 1) break;
    Cluster& kept = clusters[best / count];
    const Cluster gone = std::exchange(clusters[best % count], {});
    kept.group.facts = common_facts(kept.group, gone.group);
    kept.passes = passing.tests_with(kept.group.facts).size();
    std::ranges::copy(gone.group.members, std::back_inserter(kept.group.members));
    std::ranges::transform(kept.profile, gone.profile, kept.profile.begin(), std::plus());
    for (const auto& [symptom, members] : gone.telling_symptoms)
      kept.telling_symptoms[symptom] += members;
    for (std::size_t other = 0; other < count; ++other) {
      weigh(best / count, other);
      weigh(best % count, other);
    }
  }
  std::erase_if(clusters, [](const Cluster& cluster) { return cluster.group.members.empty(); });
}

std::vector<Cluster> cluster_reduced(const std::vector<const Member*>& members,
                                     const PassingIndex& passing) {
  const Traits traits(members, passing);
  std::map<std::pair<std::string, std::set<std::string>>, Cluster> by_facts;
  for (const Member* member : members) {
    Cluster& cluster = by_facts[{member->evidence.kind, member->evidence.facts}];
    cluster.group.members.push_back(member);
    traits.add_to(cluster.profile, *member);
    for (const std::string& symptom : member->evidence.symptoms) {
      if (is_telling(symptom)) ++cluster.telling_symptoms[symptom];
    }
  }
  std::vector<Cluster> clusters;
  for (auto& [key, cluster] : by_facts) {
    cluster.group.facts = key.second;
    cluster.passes = passing.tests_with(key.second).size();
    clusters.push_back(std::move(cluster));
  }
  join_clusters(clusters, passing);
  return clusters;
}

bool has_crashed(const Member& member) {
  return member.record->result.outcome.status != judge::Status::kFail;
}

// Of those whose facts the unreduced test has, the one that fewest tests with its facts escape.
Cluster* likeliest_cluster(std::vector<Cluster>& clusters, const Member& member) {
  Cluster* best = nullptr;
  const auto escapes = [](const Cluster& cluster) {
    return static_cast<double>(cluster.passes + 1) /
           static_cast<double>(cluster.group.members.size());
  };
  for (Cluster& cluster : clusters) {
    const bool fails_alike = std::ranges::any_of(cluster.group.members, [&](const Member* other) {
      return member.evidence.kind == kWrongResult || other->evidence.kind == member.evidence.kind;
    });
    if (fails_alike && !member.evidence.facts.empty() &&
        std::ranges::includes(member.evidence.facts, cluster.group.facts) &&
        (best == nullptr || escapes(cluster) < escapes(*best))) {
      best = &cluster;
    }
  }
  return best;
}

// For a test of which little is known: its kind of failure, and what the driver said or else its
// case. A reason, as a crash has, says enough alone.
std::pair<std::string, std::string> outward_signs(const Member& member) {
  const judge::Record& record = *member.record;
  const std::string said = stderr_symptom(record.result.log);
  const bool says_enough =
      !said.empty() || (!record.reason.empty() && record.status.actual != judge::Status::kTimeout);
  return {member.evidence.kind, says_enough ? said : record.result.heading.file.string()};
}

}  // namespace

std::vector<Group> group_failures(std::span<const Member> members, const PassingIndex& passing) {
  std::vector<const Member*> reduced;
  for (const Member& member : members) {
    if (member.evidence.is_reduced() && !has_crashed(member)) reduced.push_back(&member);
  }
  std::vector<Cluster> clusters = cluster_reduced(reduced, passing);

  std::map<std::pair<std::string, std::string>, Group> by_signs;
  for (const Member& member : members) {
    if (member.evidence.is_reduced() && !has_crashed(member)) continue;
    if (Cluster* cluster = has_crashed(member) ? nullptr : likeliest_cluster(clusters, member)) {
      cluster->group.members.push_back(&member);
      continue;
    }
    Group& group = by_signs[outward_signs(member)];
    // The facts of a test that was not reduced are not known to be needed.
    if (member.evidence.is_reduced()) {
      group.facts = group.facts.empty() ? member.evidence.facts
                                        : common_facts(group, {.facts = member.evidence.facts});
    }
    group.members.push_back(&member);
  }

  std::vector<Group> groups;
  groups.reserve(clusters.size());
  for (Cluster& cluster : clusters) groups.push_back(std::move(cluster.group));
  for (auto& [signs, group] : by_signs) groups.push_back(std::move(group));
  for (Group& group : groups) std::ranges::sort(group.members);
  return groups;
}

}  // namespace pixtex::triage
