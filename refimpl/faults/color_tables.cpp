// The colour tables and SGIX_color_table_index_mode, in the pixels.
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {

template <typename JobType>
auto tables_of(JobType& job) {
  auto& transfer = job.state.transfer;
  return std::array{&transfer.color_table, &transfer.post_convolution_table,
                    &transfer.post_matrix_table, &job.state.texture_table};
}

template <IndexMode kMode>
bool has_table_in(const Job& job) {
  const auto tables = tables_of(job);
  return std::any_of(tables.begin(), tables.end(), [](const ColorTable* table) {
    return table->entries && table->index_mode == kMode;
  });
}
constexpr Condition has_bits_table = has_table_in<IndexMode::kBits>;
constexpr Condition has_arith_table = has_table_in<IndexMode::kArithmetic>;
bool has_table(const Job& job) { return has_bits_table(job) || has_arith_table(job); }

template <gl::Table kTable>
bool uses_table(const Job& job) {
  return tables_of(job)[kTable]->entries != nullptr;
}

void edit_tables(Job& job, const Stage<look_up>::Function& stage) {
  Stages& stages = job.stages;
  for (auto* slot : {&stages.color_table, &stages.post_convolution_table, &stages.post_matrix_table,
                     &stages.texture_table}) {
    *slot = [stage](Color color, const ColorTable& table, const ColorFormat& format) {
      return table.entries ? stage(color, table, format) : color;
    };
  }
}

// One component on its way into a table.
struct Component {
  float value;
  std::uint64_t pattern;
  int bits;
  std::uint64_t width;  // of the table

  [[nodiscard]] std::uint64_t top_bits(std::uint64_t of) const { return (of * width) >> bits; }
};

// Each table in that mode takes its index from `index_of`.
variants::Alteration index_as(IndexMode mode, std::uint64_t (*index_of)(const Component&)) {
  return [=](Job& job) {
    edit_tables(job, [=](Color color, const ColorTable& table, const ColorFormat& format) {
      if (table.index_mode != mode) return look_up(color, table, format);
      const std::vector<Color>& entries = table.entries->texels;
      // The value that picks the same entry in the other mode.
      const Color picks = each_channel([&](Channel c) {
        const std::uint64_t index =
            index_of({color[c], bit_pattern(color, c, format), format.bits[c], entries.size()});
        return static_cast<float>(index) /
               static_cast<float>(std::max<std::size_t>(entries.size() - 1, 1));
      });
      const Color replaced = look_up(picks, {table.entries}, format);
      const BaseFormat base = table.entries->format.base;
      return combine(has_color(base) ? replaced : color, has_alpha(base) ? replaced : color);
    });
  };
}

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

void add_bits_index_faults(Catalog& add) {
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
}

void add_index_mode_gaps(Catalog& add) {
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
}

void add_lookup_faults(Catalog& add) {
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
             {loads_table}, [](Job& job) {
               edit_input(job.stages.to_texel, [](Color entry) { return clamp_to_unit(entry); });
             });
  add.pixels("table.load-bias-first", "a table's own bias were added before its scale",
             {loads_table}, [](Job& job) {
               job.stages.table_scale_bias = [](Color color, const ScaleBias& s) {
                 return s.is_identity() ? color : (color + s.bias) * s.scale;
               };
             });
  add.pixels("table.load-through-transfer",
             "the pixel transfer's scale and bias applied to a table's entries",
             {loads_table,
              [](const Job&) { return !context().state.pixel.transfer.scale_bias.is_identity(); }},
             [](Job& job) {
               edit_input(job.stages.table_scale_bias, [](Color color) {
                 return scale_and_bias_components(color, context().state.pixel.transfer.scale_bias);
               });
             });
  add.pixels("table.first-two-swapped", "the post-convolution table came before the colour table",
             {uses_table<gl::kColorTable>, uses_table<gl::kPostConvolutionTable>}, [](Job& job) {
               std::swap(job.state.transfer.color_table, job.state.transfer.post_convolution_table);
             });
  add.pixels("table.post-convolution-skipped", "the post-convolution table needed a convolution",
             {uses_table<gl::kPostConvolutionTable>},
             [](Job& job) { job.state.transfer.post_convolution_table = {}; });
}

}  // namespace

void add_color_tables(Catalog& add) {
  add_bits_index_faults(add);
  add_index_mode_gaps(add);
  add_lookup_faults(add);
}

}  // namespace pixtex::faults
