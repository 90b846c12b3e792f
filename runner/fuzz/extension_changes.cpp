// Random changes to the state of each extension that the fast path implements.
#include <algorithm>
#include <array>
#include <string_view>

#include "fast/pipeline.h"
#include "fuzz/author.h"

namespace pixtex::fuzz {
namespace {

void set_texgen_parameter(Author& author, double pname, double usual, double other) {
  author.call(author.one_in(2) ? "glPixelTexGenParameteriSGIS" : "glPixelTexGenParameterfSGIS",
              {pname, author.one_in(4) ? other : usual});
}

void change_sgix_texgen(Author& author) {
  if (author.one_in(3)) return author.toggle(GL_PIXEL_TEX_GEN_SGIX);
  author.call("glPixelTexGenSGIX", {author.among({GL_NONE, GL_ALPHA, GL_RGB, GL_RGBA})});
}

void change_sgis_texgen(Author& author) {
  if (author.one_in(3)) return author.toggle(GL_PIXEL_TEXTURE_SGIS);
  set_texgen_parameter(
      author,
      author.between(GL_PIXEL_FRAGMENT_RGB_SOURCE_SGIS, GL_PIXEL_FRAGMENT_ALPHA_SOURCE_SGIS),
      GL_CURRENT_RASTER_COLOR, GL_PIXEL_GROUP_COLOR_SGIS);
}

void change_coordinate_source(Author& author) {
  set_texgen_parameter(author, GL_COLOR_TO_TEXTURE_COORD_SGIX, GL_COLOR_BIT_PATTERN_SGIX,
                       GL_COLOR_VALUE_SGIX);
}

void change_lambda_source(Author& author) {
  set_texgen_parameter(author, GL_PIXEL_TEX_GEN_LAMBDA_SOURCE_SGIX, GL_ALPHA, GL_ZERO);
}

void change_scale_or_bias(Author& author) {
  const bool is_scale = author.one_in(2);
  author.call("glTexParameterfv",
              {texture_target(author),
               is_scale ? GL_POST_TEXTURE_FILTER_SCALE_SGIX : GL_POST_TEXTURE_FILTER_BIAS_SGIX},
              is_scale ? author.numbers(4, -1, 2) : author.numbers(4, -0.5, 0.5));
}

void change_index_mode(Author& author) {
  change_color_table(author);
  author.call("glColorTableParameterivSGI", {author.table_target, GL_COLOR_TABLE_INDEX_MODE_SGIX},
              {author.one_in(4) ? double{GL_COLOR_TABLE_ARITH_SGIX} : GL_COLOR_TABLE_BITS_SGIX});
}

struct ExtensionChange {
  std::string_view extension;
  void (*change)(Author&);
};

constexpr auto kExtensionChanges = std::to_array<ExtensionChange>({
    {"GL_SGIX_pixel_texture", change_sgix_texgen},
    {"GL_SGIS_pixel_texture", change_sgis_texgen},
    {"GL_SGIX_pixel_texture_bits", change_coordinate_source},
    {"GL_SGIX_pixel_texture_lod", change_lambda_source},
    {"GL_SGIX_texture_scale_bias", change_scale_or_bias},
    {"GL_SGIX_color_table_index_mode", change_index_mode},
});

constexpr bool has_a_change(std::string_view extension) {
  return std::any_of(kExtensionChanges.begin(), kExtensionChanges.end(),
                     [&](const ExtensionChange& row) { return row.extension == extension; });
}

static_assert(std::all_of(fast::kExtensions.begin(), fast::kExtensions.end(), has_a_change),
              "the fast path implements an extension that the fuzzer never uses");

}  // namespace

void change_extension(Author& author) { author.among(kExtensionChanges).change(author); }

}  // namespace pixtex::fuzz
