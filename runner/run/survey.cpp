#include "run/survey.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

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
  const auto& observed = std::get<driver::Observations>(attempt.outcome);
  return observed.broken ? observed.broken : observed.skipped;
}

std::string ask_limit(Worker& worker, const LimitQuery& query, image::Format format) {
  const cases::Call call{
      .command = api::find_command("glGetFloatv"),
      .arguments = {static_cast<double>(api::find_token(query.name)->value),
                    cases::Output{cases::ElementType::kFloat, query.count * sizeof(float)}}};
  const Attempt attempt = worker.play({.framebuffer = {format}, .steps = {{.action = call}}});
  if (const auto obstacle = obstacle_in(attempt)) return *obstacle;
  const driver::Observation& seen = std::get<driver::Observations>(attempt.outcome).steps.front();
  if (!seen.errors.empty()) return fmt::format("the query raises error {:#06x}", seen.errors[0]);
  return fmt::format("{:.8g}", fmt::join(seen.returned, ", "));
}

}  // namespace

Survey survey(Worker& worker, const driver::Features& features) {
  Survey found;
  std::optional<image::Format> usable;
  for (const image::Format format : image::kFormats) {
    if (const auto obstacle = obstacle_in(worker.play({.framebuffer = {format}}))) {
      found.missing_formats[format] = *obstacle;
    } else if (!usable || format == image::Format::kRgba8) {
      usable = format;
    }
  }
  for (const LimitQuery& query : kLimitQueries) {
    if (!usable || !features.supplies(query.feature)) continue;
    found.limits.push_back({std::string(query.name), ask_limit(worker, query, *usable)});
  }
  return found;
}

}  // namespace pixtex::run
