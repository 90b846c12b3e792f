#include "report/verdict_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "files/text.h"

namespace pixtex::report {

std::vector<std::string> names_of(const std::vector<image::Format>& formats) {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const image::Format format : formats) names.emplace_back(image::name_of(format));
  return names;
}

std::vector<std::string> scope_lines(const judge::Scope& scope) {
  std::vector<std::string> formats;
  if (!scope.formats.empty()) {
    formats.push_back(fmt::format("for {}", fmt::join(names_of(scope.formats), ", ")));
  }
  if (!scope.untested_formats.empty()) {
    formats.push_back(
        fmt::format("no test ran on {}", fmt::join(names_of(scope.untested_formats), ", ")));
  }
  std::vector<std::string> lines;
  if (!formats.empty()) lines.push_back(fmt::to_string(fmt::join(formats, " only: ")));
  if (!scope.missing_extensions.empty()) {
    lines.push_back(fmt::format("without {}", fmt::join(scope.missing_extensions, ", ")));
  }
  if (!scope.known_flakes.empty()) {
    lines.push_back("with " + files::counted(scope.known_flakes.size(), "known flake"));
  }
  std::size_t beyond = 0;
  for (const judge::Tally& limit : scope.beyond_limits) beyond += limit.tests;
  if (beyond > 0) {
    lines.push_back(fmt::format("{} beyond its limits{} {}", files::counted(beyond, "test"),
                                scope.beyond_limits.size() > 1 ? ", such as:" : ":",
                                scope.beyond_limits.front().key));
  }
  return lines;
}

std::string limits_text(const driver::Capabilities& capabilities) {
  std::vector<std::string> limits;
  limits.reserve(capabilities.limits.size());
  for (const auto& [name, values] : capabilities.limits) {
    limits.push_back(
        fmt::format("{} {:g}", name.substr(name.find('_') + 1), fmt::join(values, " ")));
  }
  return fmt::to_string(fmt::join(limits, ", "));
}

}  // namespace pixtex::report
