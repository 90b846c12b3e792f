#include "run/survey.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "pixtex/tokens.h"

namespace pixtex::run {
namespace {

struct LimitQuery {
  std::string_view name;
  std::string_view feature;
  std::size_t count = 1;
};

constexpr auto kLimitQueries = std::to_array<LimitQuery>({
    {"GL_MAX_VIEWPORT_DIMS", "GL_VERSION_1_0", 2},
    {"GL_DEPTH_BITS", "GL_VERSION_1_0"},
    {"GL_STENCIL_BITS", "GL_VERSION_1_0"},
    {"GL_MAX_TEXTURE_SIZE", "GL_VERSION_1_0"},
    {"GL_MAX_3D_TEXTURE_SIZE", "GL_EXT_texture3D"},
    {"GL_MAX_4D_TEXTURE_SIZE_SGIS", "GL_SGIS_texture4D"},
    {"GL_MAX_PIXEL_MAP_TABLE", "GL_VERSION_1_0"},
    {"GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX", "GL_SGIX_texture_scale_bias", 2},
    {"GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX", "GL_SGIX_texture_scale_bias", 2},
});

// Why the test did not run to its end.
std::optional<std::string> obstacle_in(const Attempt& attempt) {
  if (const auto* death = std::get_if<WorkerDeath>(&attempt.outcome)) return death->what;
  return std::get<driver::Observations>(attempt.outcome).obstacle();
}

// A driver that has broken down gets a new process: it is for the tests to show that.
Attempt play_survey(Worker& worker, Consistency& consistency, const cases::Test& test) {
  Attempt attempt = consistency.play(worker, test);
  const auto* observed = std::get_if<driver::Observations>(&attempt.outcome);
  return observed != nullptr && observed->broken ? consistency.play(worker, test) : attempt;
}

void ask_limits(Worker& worker, Consistency& consistency, const driver::Features& features,
                image::Format format, Survey& found) {
  cases::Test test{.framebuffer = {format}};
  std::vector<std::string> names;
  for (const LimitQuery& query : kLimitQueries) {
    if (!features.supplies(query.feature)) continue;
    names.emplace_back(query.name);
    // A call that names its errors is never skipped, as this one would be without a depth buffer.
    const cases::Call call{
        .command = api::find_command("glGetFloatv"),
        .arguments = {static_cast<double>(api::find_token(query.name)->value),
                      cases::Output{cases::ElementType::kFloat, query.count * sizeof(float)}},
        .errors = {GL_NO_ERROR}};
    test.steps.push_back({.action = call});
  }
  const Attempt attempt = play_survey(worker, consistency, test);
  const double unwritten = cases::unwritten_value(cases::ElementType::kFloat);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (const auto obstacle = obstacle_in(attempt)) {
      found.missing_limits[names[i]] = *obstacle;
      continue;
    }
    const driver::Observation& seen = std::get<driver::Observations>(attempt.outcome).steps[i];
    if (seen.errors.empty() &&
        std::count(seen.returned.begin(), seen.returned.end(), unwritten) > 0) {
      found.missing_limits[names[i]] = "the query gives no value";
    } else if (seen.errors.empty()) {
      found.capabilities.limits.push_back({names[i], seen.returned});
    } else {
      found.missing_limits[names[i]] =
          fmt::format("the query raises error {:#06x}", seen.errors[0]);
    }
  }
}

}  // namespace

Survey survey(Worker& worker, Consistency& consistency, const driver::Features& features) {
  Survey found;
  std::vector<image::Format>& formats = found.capabilities.formats;
  for (const image::Format format : image::kFormats) {
    const Attempt attempt = play_survey(worker, consistency, {.framebuffer = {format}});
    if (const auto obstacle = obstacle_in(attempt)) {
      found.missing_formats[format] = *obstacle;
    } else {
      formats.push_back(format);
    }
    const auto* death = std::get_if<WorkerDeath>(&attempt.outcome);
    if (death != nullptr && death->timed_out) return found;
  }
  if (formats.empty()) return found;
  const bool has_usual = !found.missing_formats.contains(image::Format::kRgba8);
  ask_limits(worker, consistency, features, has_usual ? image::Format::kRgba8 : formats.front(),
             found);
  consistency.note({.limits = found.capabilities.limits});
  return found;
}

}  // namespace pixtex::run
