#include "judge/scope.h"

#include <map>
#include <set>

namespace pixtex::judge {

Scope scope_of(const std::string& subject, std::span<const Record* const> tests,
               const driver::Features& features) {
  using Kind = driver::Skip::Kind;
  Scope scope;
  std::map<image::Format, bool> has_run;
  std::set<std::string> present;
  std::set<std::string> missing;
  std::vector<std::string> beyond_limits;
  for (const Record* test : tests) {
    const Result& result = test->result;
    const bool ran = test->status.actual != Status::kSkip;
    if (result.format) has_run[*result.format] |= ran;
    for (const std::string& feature : result.heading.requirements) {
      if (feature == subject) continue;
      if (!features.supplies(feature)) missing.insert(feature);
      if (ran && !feature.starts_with("GL_VERSION_")) present.insert(feature);
    }
    if (is_failure(test->status.actual) && !test->status.fails_verdict()) {
      scope.known_flakes.push_back(result.heading.name);
    }
    if (!result.outcome.skip) continue;
    const Kind kind = result.outcome.skip->kind;
    if (kind == Kind::kFeature || kind == Kind::kStageTable) {
      if (result.outcome.skip->subject != subject) missing.insert(result.outcome.skip->subject);
    } else if (kind != Kind::kFormat && kind != Kind::kColorRange) {
      beyond_limits.push_back(test->reason);
    }
  }
  for (const auto& [format, ran] : has_run) {
    (ran ? scope.formats : scope.untested_formats).push_back(format);
  }
  scope.extensions.assign(present.begin(), present.end());
  scope.missing_extensions.assign(missing.begin(), missing.end());
  scope.beyond_limits = tally(beyond_limits);
  return scope;
}

}  // namespace pixtex::judge
