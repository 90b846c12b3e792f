#include "legal_drivers/limits.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <set>

#include "gl/entry_points.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::legal {
namespace {

constexpr GLenum kNoSuchToken = 0x7FFF;
constexpr int kTooLarge = 1 << 17;  // for the reference too

// The values of the tokens that only the extensions bring which the driver lacks.
std::set<double> unknown_tokens(const Driver& driver) {
  std::set<double> unknown;
  for (const api::Token& token : api::tokens()) {
    for (const std::string_view extension : driver.lacks) {
      if (api::has_word(token.providers, extension)) unknown.insert(token.value);
    }
  }
  for (const api::Token& token : api::tokens()) {
    if (has_any(driver, token.providers)) unknown.erase(token.value);
  }
  return unknown;
}

void refuse_unknown_tokens(const Driver& driver, Call& call) {
  static const std::set<double> kUnknown = unknown_tokens(driver);
  for (std::size_t i = 0; i < call.command.parameters.size(); ++i) {
    const api::Parameter& parameter = call.command.parameters[i];
    const bool is_token =
        parameter.scalar == api::Scalar::kEnum || parameter.name == "internalformat";
    if (is_token && kUnknown.contains(call.arguments[i])) call.arguments[i] = kNoSuchToken;
  }
}

void store_eight_bits(Call& call) {
  static const std::map<model::BaseFormat, GLenum> kEightBits = {
      {model::BaseFormat::kAlpha, GL_ALPHA8},
      {model::BaseFormat::kLuminance, GL_LUMINANCE8},
      {model::BaseFormat::kLuminanceAlpha, GL_LUMINANCE8_ALPHA8},
      {model::BaseFormat::kIntensity, GL_INTENSITY8},
      {model::BaseFormat::kRgb, GL_RGB8},
      {model::BaseFormat::kRgba, GL_RGBA8}};
  double* const token = call.argument("internalformat");
  if (token == nullptr || *token < 0) return;
  const auto format = tokens::internal_format(static_cast<GLenum>(*token));
  if (!format) return;
  const auto& bits = format->resolution.bits;
  if (*std::max_element(bits.begin(), bits.end()) > 8) *token = kEightBits.at(format->base);
}

bool defines_texture(const Call& call) {
  return call.command.name.starts_with("glTexImage") ||
         call.command.name.starts_with("glCopyTexImage");
}

// Offers each side of a texture, without its border, and replaces those that `is_refused`.
void refuse_sides(Call& call, int replacement, const std::function<bool(double)>& is_refused) {
  const double borders = 2 * *call.argument("border");
  for (const char* name : {"width", "height", "depth", "size4d"}) {
    double* const side = call.argument(name);
    if (side == nullptr || *side <= borders || !is_refused(*side - borders)) continue;
    *side = replacement + borders;
    call.inputs = {};
  }
}

void refuse_large_images(const Limits& limits, Call& call) {
  const std::string_view name = call.command.core_name;
  if (defines_texture(call)) {
    const int largest = call.argument("size4d") != nullptr  ? limits.texture_4d
                        : call.argument("depth") != nullptr ? limits.texture_3d
                                                            : limits.texture;
    const double at_level = largest / std::exp2(*call.argument("level"));
    refuse_sides(call, kTooLarge, [&](double side) { return side > at_level; });
  } else if (name == "glColorTable" || name == "glCopyColorTable") {
    const double target = *call.argument("target");
    const bool of_texels =
        target == GL_TEXTURE_COLOR_TABLE_SGI || target == GL_PROXY_TEXTURE_COLOR_TABLE_SGI;
    double& width = *call.argument("width");
    if (width <= (of_texels ? limits.texture_table : limits.table)) return;
    if (!std::has_single_bit(static_cast<unsigned>(width))) return;
    width = kTooLarge;
    call.inputs = {};
  } else if (double* size = call.argument("mapsize"); size != nullptr && *size > limits.pixel_map) {
    *size = 0;
  }
}

}  // namespace

bool has_any(const Driver& driver, std::string_view features) {
  const auto has = [&](std::string_view feature) {
    return api::has_word(features, feature) &&
           std::find(driver.lacks.begin(), driver.lacks.end(), feature) == driver.lacks.end();
  };
  const auto bundled = api::bundled_extensions();
  return has("GL_VERSION_1_0") || has("GL_VERSION_1_1") || has("GL_VERSION_1_2") ||
         std::any_of(bundled.begin(), bundled.end(), has);
}

void narrow_request(const Driver& driver, Call& call) {
  refuse_unknown_tokens(driver, call);
  if (driver.stores_eight_bits) store_eight_bits(call);
  if (defines_texture(call) && !has_any(driver, "GL_ARB_texture_non_power_of_two")) {
    refuse_sides(call, -1,
                 [](double side) { return !std::has_single_bit(static_cast<unsigned>(side)); });
  }
  if (driver.limits) refuse_large_images(*driver.limits, call);
}

void narrow_answer(const Limits& limits, Call& call) {
  const auto answer = [&](double first, std::optional<double> second = {}) {
    GLint is_answered = 0;  // and not refused, as between Begin and End
    gl::entry::glGetIntegerv(GL_MAX_LIST_NESTING, &is_answered);
    if (is_answered == 0) return;
    call.answer(0, first);
    if (second) call.answer(1, *second);
  };
  switch (static_cast<GLenum>(call.arguments[0])) {
    case GL_MAX_VIEWPORT_DIMS: return answer(limits.framebuffer, limits.framebuffer);
    case GL_MAX_TEXTURE_SIZE: return answer(limits.texture);
    case GL_MAX_3D_TEXTURE_SIZE: return answer(limits.texture_3d);
    case GL_MAX_4D_TEXTURE_SIZE_SGIS: return answer(limits.texture_4d);
    case GL_MAX_PIXEL_MAP_TABLE: return answer(limits.pixel_map);
    case GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX:
    case GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX:
      return answer(limits.least_scale_or_bias, limits.greatest_scale_or_bias);
    default: return;
  }
}

}  // namespace pixtex::legal
