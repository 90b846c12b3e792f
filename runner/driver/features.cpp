#include "driver/features.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "api/registry.h"

namespace pixtex::driver {
namespace {

struct Promotion {
  std::string_view extension;
  std::string_view to;
};

// From the appendices of the OpenGL specifications. gl.xml does not record these.
constexpr auto kPromotions = std::to_array<Promotion>({
    {"GL_ARB_color_buffer_float", "GL_VERSION_3_0"},
    {"GL_ARB_framebuffer_object", "GL_VERSION_3_0"},
    {"GL_ARB_half_float_pixel", "GL_VERSION_3_0"},
    {"GL_ARB_texture_float", "GL_VERSION_3_0"},
    {"GL_ARB_window_pos", "GL_VERSION_1_4"},
    {"GL_EXT_bgra", "GL_VERSION_1_2"},
    {"GL_EXT_blend_color", "GL_ARB_imaging"},
    {"GL_EXT_blend_color", "GL_VERSION_1_4"},
    {"GL_EXT_blend_minmax", "GL_ARB_imaging"},
    {"GL_EXT_blend_minmax", "GL_VERSION_1_4"},
    {"GL_EXT_blend_subtract", "GL_ARB_imaging"},
    {"GL_EXT_blend_subtract", "GL_VERSION_1_4"},
    {"GL_EXT_color_subtable", "GL_ARB_imaging"},
    {"GL_EXT_copy_texture", "GL_VERSION_1_1"},
    {"GL_EXT_packed_pixels", "GL_VERSION_1_2"},
    {"GL_EXT_subtexture", "GL_VERSION_1_1"},
    {"GL_EXT_texture", "GL_VERSION_1_1"},
    {"GL_EXT_texture3D", "GL_VERSION_1_2"},
    {"GL_EXT_texture_object", "GL_VERSION_1_1"},
    {"GL_SGIS_texture_edge_clamp", "GL_VERSION_1_2"},
    {"GL_SGIS_texture_lod", "GL_VERSION_1_2"},
    {"GL_SGI_color_matrix", "GL_ARB_imaging"},
    {"GL_SGI_color_table", "GL_ARB_imaging"},
});

// 102 for a text that starts with 1, the separator and 2. 0 if it starts with no version.
int parse_version(std::string_view text, char separator) {
  const char* const end = text.data() + text.size();
  std::uint8_t major = 0;
  std::uint8_t minor = 0;
  const auto [next, error] = std::from_chars(text.data(), end, major);
  if (error != std::errc{} || next == end || *next != separator) return 0;
  if (std::from_chars(next + 1, end, minor).ec != std::errc{}) return 0;
  return 100 * major + minor;
}

}  // namespace

Features::Features(std::string_view version, std::string_view extensions)
    : version_(parse_version(version, '.')), extensions_(extensions) {
  std::replace_if(
      extensions_.begin(), extensions_.end(), [](char c) { return c == '\n' || c == '\t'; }, ' ');
}

bool Features::advertises(std::string_view feature) const {
  constexpr std::string_view kPrefix = "GL_VERSION_";
  if (!feature.starts_with(kPrefix)) return api::has_word(extensions_, feature);
  const int wanted = parse_version(feature.substr(kPrefix.size()), '_');
  return wanted > 0 && version_ >= wanted;
}

bool Features::supplies(std::string_view feature) const {
  const std::vector<std::string_view> suppliers = suppliers_of(feature);
  return std::any_of(suppliers.begin(), suppliers.end(),
                     [&](std::string_view supplier) { return advertises(supplier); });
}

std::optional<Skip> Features::unmet(const cases::Heading& heading) const {
  for (const std::string& feature : heading.requirements) {
    if (!supplies(feature)) return Skip{Skip::Kind::kFeature, feature};
  }
  return std::nullopt;
}

std::vector<std::string_view> suppliers_of(std::string_view feature) {
  std::vector<std::string_view> suppliers = {feature};
  for (const Promotion& promotion : kPromotions) {
    if (promotion.extension == feature) suppliers.push_back(promotion.to);
  }
  return suppliers;
}

std::string_view providers_of(const api::Command& command) {
  // Two drafts set their parameters through these.
  if (command.providers != "GL_SGIS_pixel_texture") return command.providers;
  return "GL_SGIS_pixel_texture GL_SGIX_pixel_texture_bits GL_SGIX_pixel_texture_lod";
}

}  // namespace pixtex::driver
