#include <algorithm>
#include <utility>

#include "pixtex/tokens.h"
#include "triage/calls.h"
#include "triage/images.h"
#include "triage/passes.h"

namespace pixtex::triage {
namespace {

// More than two steps of an 8-bit colour.
constexpr double kRounding = 0.01;

struct Setting {
  std::string_view parameter;
  double value;
};

// Gives the line's call these arguments. False if it has them already, or the failure then changes.
bool attempt_arguments(Search& search, std::size_t index, std::initializer_list<Setting> settings) {
  Candidate candidate = search.candidate();
  bool has_changed = false;
  for (const auto& [parameter, value] : settings) {
    double* given = argument(*call_in(candidate.lines[index].step), parameter);
    if (given != nullptr) has_changed |= std::exchange(*given, value) != value;
  }
  return has_changed && search.attempt(std::move(candidate));
}

void use_plain_encoding(Search& search, std::size_t index) {
  const auto [format, type] = search.candidate().lines[index].layout->encoding;
  // Unsigned bytes are as plain as floats, but a bug may be in either alone.
  if (!holds_colors(format) ||
      attempt_arguments(search, index, {{"format", GL_RGBA}, {"type", GL_FLOAT}}) ||
      format == model::PixelFormat::kRgba || type == model::PixelType::kFloat) {
    return;
  }
  if (!attempt_arguments(search, index, {{"type", GL_FLOAT}}) && bit_fields(type).empty()) {
    attempt_arguments(search, index, {{"format", GL_RGBA}});
  }
}

}  // namespace

bool allow_rounding(Search& search) {
  Candidate candidate = search.candidate();
  cases::Tolerance& tolerance = candidate.tolerance;
  tolerance.absolute = std::max(tolerance.absolute, kRounding);
  for (std::uint32_t& ulp : tolerance.ulp) ulp = std::max(ulp, 1U);
  return search.attempt(std::move(candidate));
}

void use_plain_formats(Search& search, bool may_change_precision) {
  if (search.candidate().framebuffer.order != cases::Framebuffer{}.order) {
    Candidate candidate = search.candidate();
    candidate.framebuffer.order = cases::Framebuffer{}.order;
    search.attempt(std::move(candidate));
  }
  if (search.candidate().framebuffer.is_top_down) {
    Candidate candidate = search.candidate();
    candidate.framebuffer.is_top_down = false;
    search.attempt(std::move(candidate));
  }
  if (may_change_precision && search.candidate().framebuffer.format != image::Format::kRgba8) {
    Candidate candidate = search.candidate();
    candidate.framebuffer.format = image::Format::kRgba8;
    for (std::uint32_t& ulp : candidate.tolerance.ulp) ulp = std::min(ulp, 1U);
    search.attempt(std::move(candidate));
  }
  for (std::size_t index = 0; index < search.candidate().lines.size(); ++index) {
    const Line& line = search.candidate().lines[index];
    if (call_in(line.step) == nullptr || must_fail(*call_in(line.step))) continue;
    // A map has no format to change, and the tolerance of data is counted in its type.
    if (line.layout && !calls(line.step, {"glPixelMap", "glGetPixelMap"}) &&
        (may_change_precision || !checks_pixels(line.step))) {
      use_plain_encoding(search, index);
    }
    if (may_change_precision) attempt_arguments(search, index, {{"internalformat", GL_RGBA8}});
  }
}

}  // namespace pixtex::triage
