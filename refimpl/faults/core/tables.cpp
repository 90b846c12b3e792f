// The colour tables.
#include "faults/call.h"
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {}  // namespace

void add_core_tables(Catalog& add) {
  // Loading and lookup.
  add.pixels(
      "table.index-truncated", "a table's index were truncated, not rounded", {has_arith_table},
      index_as(IndexMode::kArithmetic, [](const Component& c) {
        return static_cast<std::uint64_t>(clamp_to_unit(c.value) * static_cast<float>(c.width - 1));
      }));
  add.pixels(
      "table.index-times-width",
      "a component were multiplied by the table's width, not by one less", {has_arith_table},
      index_as(IndexMode::kArithmetic, [](const Component& c) {
        return static_cast<std::uint64_t>(clamp_to_unit(c.value) * static_cast<float>(c.width));
      }));
  add.pixels("table.infinity-reads-first",
             "a huge value overflowed to a negative index, and read a table's first entry",
             {has_arith_table},
             index_as(IndexMode::kArithmetic, [](const Component& c) -> std::uint64_t {
               return c.value * static_cast<float>(c.width - 1) >= 0x1p31F
                          ? 0
                          : nearest_entry(c.value, c.width);
             }));
  add.pixels(
      "table.luminance-by-red", "red alone indexed a luminance or intensity table", {has_table},
      [](Job& job) {
        edit_tables(job, [](Color color, const ColorTable& table, const ColorFormat& format) {
          const BaseFormat base = table.entries->format.base;
          const bool is_grey =
              has_color(base) && base != BaseFormat::kRgb && base != BaseFormat::kRgba;
          return look_up(is_grey ? combine(all(color[kRed]), color) : color, table, format);
        });
      });
  add.pixels(
      "table.missing-alpha-is-one", "a table without alpha set alpha to 1", {has_table},
      [](Job& job) {
        edit_tables(job, [](Color color, const ColorTable& table, const ColorFormat& format) {
          return look_up(has_alpha(table.entries->format.base) ? color : combine(color, all(1)),
                         table, format);
        });
      });
  add.pixels("table.floats-clamped", "the entries of a float table were clamped to [0, 1]",
             {loads_table}, before(&Stages::to_texel, clamped));
  add.pixels("table.load-bias-first", "a table's own bias were added before its scale",
             {loads_table},
             instead_of(&Stages::table_scale_bias, [](Color color, const ScaleBias& s) {
               return s.is_identity() ? color : (color + s.bias) * s.scale;
             }));
  add.pixels("table.load-through-transfer",
             "the pixel transfer's scale and bias applied to a table's entries",
             {loads_table,
              [](const Job&) { return !context().state.pixel.transfer.scale_bias.is_identity(); }},
             before(&Stages::table_scale_bias, [](Color color) {
               return scale_and_bias_components(color, context().state.pixel.transfer.scale_bias);
             }));
  add.pixels("table.first-two-swapped", "the post-convolution table came before the colour table",
             {uses_table<gl::kColorTable>, uses_table<gl::kPostConvolutionTable>}, [](Job& job) {
               std::swap(job.state.transfer.color_table, job.state.transfer.post_convolution_table);
             });
  add.pixels("table.post-convolution-skipped", "the post-convolution table needed a convolution",
             {uses_table<gl::kPostConvolutionTable>},
             [](Job& job) { job.state.transfer.post_convolution_table = {}; });

  // Their state.
  add.state("table-state.sub-table-at-zero", "ColorSubTable always started at the first entry",
            {{"glColorSubTable"}}, [](Call& call) {
              call.arguments[1] = std::min(call.arguments[1], 0.0);
              call.run();
            });
  add.state("table-state.any-width", "a table whose width is no power of two raised no error",
            {{"glColorTable"}}, swap_error(GL_INVALID_VALUE, GL_NO_ERROR));
  add.state("table-state.not-in-enable-group", "the enable group did not hold COLOR_TABLE",
            {{"glPopAttrib"}}, switch_in_groups(GL_COLOR_TABLE, GL_PIXEL_MODE_BIT));
}

}  // namespace pixtex::faults
