// SGIX_color_table_index_mode.
#include "faults/call.h"
#include "faults/catalog.h"
#include "faults/stage_edits.h"
#include "gl/meanings.h"

namespace pixtex::faults {
namespace {

variants::Alteration bits_index_as(std::uint64_t (*index_of)(const Component&)) {
  return index_as(IndexMode::kBits, index_of);
}

void use_arithmetic(Job& job) {
  for (ColorTable* table : tables_of(job)) table->index_mode = IndexMode::kArithmetic;
}

template <gl::Table kTable>
void use_arithmetic_in(Job& job) {
  tables_of(job)[kTable]->index_mode = IndexMode::kArithmetic;
}

constexpr GLenum kIndexMode = GL_COLOR_TABLE_INDEX_MODE_SGIX;

IndexMode& index_mode_of(Context& gl, GLenum target) {
  return gl.state.extensions.index_modes[gl::table_named(target)];
}

void reset_index_mode(Call& call) {
  const GLenum target = call.token(0);
  if (!value_of(gl::kTableTargets, target)) return call.run();
  call.run_then([=](Context& gl) { index_mode_of(gl, target) = IndexMode::kArithmetic; });
}

}  // namespace

void add_index_mode_faults(Catalog& add) {
  // The index.
  add.pixels("index-mode.low-bits", "a table in bits mode took the lowest bits", {has_bits_table},
             bits_index_as([](const Component& c) { return c.pattern % c.width; }));
  add.pixels("index-mode.rounded", "a table in bits mode rounded the bits that it drops",
             {has_bits_table}, bits_index_as([](const Component& c) {
               return (c.pattern * c.width + (std::uint64_t{1} << (c.bits - 1))) >> c.bits;
             }));
  add.pixels(
      "index-mode.bits-replicated",
      "a table wider than the pattern filled the low bits with the high ones, not with zeros",
      {has_bits_table, on_fixed_point}, bits_index_as([](const Component& c) -> std::uint64_t {
        return c.width >> c.bits > 1
                   ? nearest_entry(decode(static_cast<std::uint32_t>(c.pattern), c.bits, false),
                                   c.width)
                   : c.top_bits(c.pattern);
      }));
  add.pixels("index-mode.wide-not-shifted",
             "a table wider than the pattern filled the high bits with zeros",
             {has_bits_table, on_fixed_point}, bits_index_as([](const Component& c) {
               return std::min(c.pattern, c.top_bits(c.pattern));
             }));
  add.pixels("index-mode.sign-dropped", "a table in bits mode left out the sign bit",
             {has_bits_table, on_floats}, bits_index_as([](const Component& c) {
               return c.top_bits(c.pattern % (std::uint64_t{1} << (c.bits - 1)));
             }));
  add.pixels("index-mode.zeros-merged", "negative zero read the entry of positive zero",
             {has_bits_table, on_floats, on_deep_color}, bits_index_as([](const Component& c) {
               return c.top_bits(c.value == 0 ? 0 : c.pattern);
             }));
  add.pixels("index-mode.nan-reads-first", "a NaN read the first entry of a table in bits mode",
             {has_bits_table, on_floats}, bits_index_as([](const Component& c) {
               return c.top_bits(std::isnan(c.value) ? 0 : c.pattern);
             }));
  add.pixels("index-mode.clamped-first",
             "floats were clamped to [0, 1] before a table took their bits",
             {has_bits_table, on_floats}, bits_index_as([](const Component& c) {
               return c.top_bits(encode(clamp_to_unit(c.value), c.bits, true));
             }));
  add.pixels("index-mode.binary32-bits",
             "a table took the bits of a 32-bit float on an s10e5 framebuffer",
             {has_bits_table, on_s10e5}, bits_index_as([](const Component& c) {
               return (encode(c.value, 32, true) * c.width) >> 32;
             }));
  add.pixels("index-mode.always-eight-bits",
             "a table took the bits of an 8-bit code on every fixed-point framebuffer",
             {has_bits_table, on_fixed_point}, bits_index_as([](const Component& c) {
               return (encode(c.value, 8, false) * c.width) >> 8;
             }));
  add.pixels("index-mode.truncated",
             "a component were truncated to the framebuffer's format before a table took its bits",
             {has_bits_table, on_fixed_point}, bits_index_as([](const Component& c) {
               const bool rounded_up =
                   c.pattern > 0 &&
                   decode(static_cast<std::uint32_t>(c.pattern), c.bits, false) > c.value;
               return c.top_bits(c.pattern - (rounded_up ? 1 : 0));
             }));
  add.pixels("index-mode.overflow-wraps",
             "a value above 1 wrapped round before a table took its bits",
             {has_bits_table, on_fixed_point}, bits_index_as([](const Component& c) {
               return c.top_bits(c.value > 1 ? encode(std::fmod(c.value, 1.0F), c.bits, false)
                                             : c.pattern);
             }));
  add.pixels("index-mode.red-width-for-all",
             "every channel had red's number of bits in a table's index",
             {has_bits_table, on_fixed_point}, [](Job& job) {
               edit_tables(job, [](Color color, const ColorTable& table, ColorFormat format) {
                 format.bits.fill(format.bits[kRed]);
                 return look_up(color, table, format);
               });
             });

  // Paths that lack the mode.
  add.pixels("index-mode.ignored", "COLOR_TABLE_BITS did nothing", {has_bits_table},
             use_arithmetic);
  add.pixels("index-mode.only-on-floats",
             "COLOR_TABLE_BITS did nothing on a fixed-point framebuffer",
             {has_bits_table, on_fixed_point}, use_arithmetic);
  add.pixels("index-mode.not-on-copy", "CopyPixels ignored COLOR_TABLE_BITS",
             {has_bits_table, is_copy}, use_arithmetic);
  add.pixels("index-mode.not-on-read", "ReadPixels ignored COLOR_TABLE_BITS",
             {has_bits_table, is_read}, use_arithmetic);
  add.pixels("index-mode.not-on-tex-image", "texture images ignored COLOR_TABLE_BITS",
             {has_bits_table, loads_texels}, use_arithmetic);
  add.pixels("index-mode.not-on-geometry",
             "geometry ignored COLOR_TABLE_BITS of the texture colour table",
             {has_bits_table, is_geometry, has_texture_table}, use_arithmetic);
  add.pixels("index-mode.not-for-indices",
             "colour indices ignored COLOR_TABLE_BITS after their lookup",
             {has_bits_table, has_format<PixelFormat::kColorIndex>}, use_arithmetic);
  add.pixels("index-mode.not-post-convolution",
             "the post-convolution table ignored COLOR_TABLE_BITS",
             {has_bits_table, uses_table<gl::kPostConvolutionTable>},
             use_arithmetic_in<gl::kPostConvolutionTable>);
  add.pixels("index-mode.not-post-matrix", "the post-matrix table ignored COLOR_TABLE_BITS",
             {has_bits_table, uses_table<gl::kPostMatrixTable>},
             use_arithmetic_in<gl::kPostMatrixTable>);
  add.pixels("index-mode.not-texture-table", "the texture colour table ignored COLOR_TABLE_BITS",
             {has_bits_table, has_texture_table}, use_arithmetic_in<gl::kTextureTable>);
  add.pixels("index-mode.stale", "a table kept the index mode with which it was first used",
             {has_table}, [first = gl::PerTable<std::optional<IndexMode>>()](Job& job) mutable {
               for (std::size_t i = 0; i < first.size(); ++i) {
                 ColorTable& table = *tables_of(job)[i];
                 if (table.entries)
                   first[i] = table.index_mode = first[i].value_or(table.index_mode);
               }
             });

  // Its state.
  constexpr Trigger kSet{"glColorTableParameter", kIndexMode};
  constexpr Trigger kGet{"glGetColorTableParameter", kIndexMode};
  add.state("index-mode-state.shared", "all colour tables shared one index mode", {kSet},
            [](Call& call) {
              call.run_then([target = call.token(0)](Context& gl) {
                gl.state.extensions.index_modes.fill(index_mode_of(gl, target));
              });
            });
  add.state("index-mode-state.texture-table-default",
            "the texture colour table started in bits mode",
            {kSet, kGet, {"glEnable", GL_TEXTURE_COLOR_TABLE_SGI}}, start_with([](Context& gl) {
              gl.state.extensions.index_modes[gl::kTextureTable] = IndexMode::kBits;
            }));
  add.state("index-mode-state.reset-by-load", "ColorTable reset the table's index mode",
            {{"glColorTable"}},
            [](Call& call) { call.name == "glColorTable" ? reset_index_mode(call) : call.run(); });
  add.state("index-mode-state.reset-by-copy", "CopyColorTable reset the table's index mode",
            {{"glCopyColorTable"}}, reset_index_mode);
  add.state("index-mode-state.no-float-form", "ColorTableParameterfv did not know the index mode",
            {{"glColorTableParameterfv", kIndexMode}}, reject_call);
  add.state("index-mode-state.no-integer-query",
            "GetColorTableParameteriv did not know the index mode",
            {{"glGetColorTableParameteriv", kIndexMode}}, reject_call);
  add.state("index-mode-state.errors-hidden", "a bad index mode or target raised no error", {kSet},
            hide_error);
  add.state("index-mode-state.bad-value-resets", "a bad value reset the colour table's index mode",
            {kSet}, when_refused([](Context& gl) {
              gl.state.extensions.index_modes[gl::kColorTable] = IndexMode::kArithmetic;
            }));
  add.state("index-mode-state.proxy-query",
            "the index mode of a proxy could be queried without an error", {kGet}, hide_error);
  add.state("index-mode-state.not-in-lists", "the index mode were not compiled into display lists",
            {kSet}, bypass_list);
  add.state("index-mode-state.inside-begin", "the index mode could be set between Begin and End",
            {kSet}, allow_inside_primitive);
  add.state("index-mode-state.not-restored", "PopAttrib did not restore the index modes",
            {{"glPopAttrib"}}, not_restored(&IndexModeState::index_modes));
  add.state(
      "index-mode-state.in-texture-group",
      "the index mode of the texture colour table were in the texture group", {{"glPopAttrib"}},
      after_pop([](Context& gl, const gl::State& before, const gl::SavedAttributes& pushed) {
        const gl::State& source = (pushed.groups & GL_TEXTURE_BIT) != 0 ? pushed.state : before;
        gl.state.extensions.index_modes[gl::kTextureTable] =
            source.extensions.index_modes[gl::kTextureTable];
      }));
}

}  // namespace pixtex::faults
