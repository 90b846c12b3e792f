// Unpacking, the pixel transfer operations, zoom and copies.
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {

constexpr Condition has_indices = has_format<PixelFormat::kColorIndex>;

// The pixels that are drawn are read from the framebuffer as it is by then.
void copy_in_place(Job& job) {
  const auto& region = std::get<FramebufferRegion>(*job.source);
  // The reference asks for the zoom of a row, and then for that of each of its columns.
  struct Cursor {
    int row = 0;
    int column = 0;
    int columns_left = 0;
  };
  const auto cursor = std::make_shared<Cursor>();
  job.stages.zoom = [=](int n, auto... rest) {
    const Range range = zoom(n, rest...);
    if (cursor->columns_left == 0) {
      *cursor = {n, 0, range.first < range.end ? region.rect.width : 0};
    } else {
      *cursor = {cursor->row, n, cursor->columns_left - 1};
    }
    return range;
  };
  edit_input(job.stages.transfer_scale_bias, [=](Color read_first) {
    const int x = region.rect.x + cursor->column;
    const int y = region.rect.y + cursor->row;
    return region.framebuffer->contains(x, y) ? stored_color(*region.framebuffer, x, y)
                                              : read_first;
  });
}

}  // namespace

void add_core_transfer(Catalog& add) {
  // Unpacking.
  add.pixels("unpack.no-alignment", "DrawPixels ignored UNPACK_ALIGNMENT",
             {is_draw,
              [](const Job& job) {
                const ImageLayout& layout = image_of(job)->layout;
                return layout.strides[0] > 0 && layout.strides[1] % layout.strides[0] != 0;
              }},
             with(edit_position, [](ImageLayout& layout, Extent&) {
               layout.strides[1] -= layout.strides[1] % layout.strides[0];
             }));
  add.pixels("unpack.signed-as-unsigned", "signed shorts were read as unsigned ones",
             {has_type<PixelType::kShort>}, with(edit_position, [](ImageLayout& layout, Extent&) {
               layout.encoding.type = PixelType::kUnsignedShort;
             }));
  add.pixels("unpack.1555-not-reversed",
             "UNSIGNED_SHORT_1_5_5_5_REV were read as UNSIGNED_SHORT_5_5_5_1",
             {has_type<PixelType::kUnsignedShort1555Rev>},
             with(edit_position, [](ImageLayout& layout, Extent&) {
               layout.encoding.type = PixelType::kUnsignedShort5551;
             }));
  add.pixels("unpack.no-lsb-first", "indices of type BITMAP ignored UNPACK_LSB_FIRST",
             {has_type<PixelType::kBitmap>},
             with(edit_position, [](ImageLayout& layout, Extent&) { layout.lsb_first = false; }));
  add.pixels("unpack.floats-clamped",
             "float pixels were clamped to [0, 1] before the scale and bias",
             {has_transfer_scale_bias, has_type<PixelType::kFloat>},
             before(&Stages::transfer_scale_bias, clamped));
  add.pixels("unpack.eight-bits-first", "pixels were cut to 8 bits before the scale and bias",
             {has_transfer_scale_bias, is_draw},
             before(&Stages::transfer_scale_bias,
                    per_component([](float x) { return std::nearbyint(x * 255) / 255; })));
  add.pixels("unpack.denormals-are-zero", "denormal halves were flushed to zero",
             {is_rectangle, on_s10e5},
             before(&Stages::transfer_scale_bias,
                    per_component([](float x) { return std::abs(x) < 0x1p-14F ? x * 0 : x; })));

  // The transfer operations.
  add.pixels("transfer.indices-scaled", "the colour scale and bias applied to colour indices",
             {has_indices, has_transfer_scale_bias}, [](Job& job) {
               edit_output(job.stages.index_maps, [&](Color color) {
                 return scale_and_bias_components(color, job.state.transfer.scale_bias);
               });
             });
  add.pixels("transfer.indices-mapped", "the colour-to-colour maps applied to colour indices",
             {has_indices, [](const Job& job) { return job.state.transfer.map_color; }},
             [](Job& job) {
               edit_output(job.stages.index_maps,
                           [&](Color color) { return color_maps(color, job.state.transfer); });
             });
  add.pixels("transfer.indices-skip-table", "colour indices skipped the colour table",
             {has_indices,
              [](const Job& job) { return job.state.transfer.color_table.entries != nullptr; }},
             [](Job& job) { job.state.transfer.color_table = {}; });
  add.pixels("transfer.offset-before-shift", "the index offset were added before the shift",
             {has_indices},
             instead_of(&Stages::index_arithmetic, [](double index, PixelTransfer state) {
               index += std::exchange(state.index_offset, 0);
               return index_arithmetic(index, state);
             }));
  add.pixels("transfer.clamped-before-matrix",
             "colours were clamped to [0, 1] before the colour matrix", {has_color_matrix},
             before(&Stages::color_matrix, clamped));
  add.pixels("transfer.matrix-transposed", "the colour matrix were transposed", {has_color_matrix},
             [](Job& job) {
               const Matrix given = job.state.transfer.color_matrix;
               for (std::size_t i = 0; i < given.size(); ++i)
                 job.state.transfer.color_matrix[i] = given[i % 4 * 4 + i / 4];
             });
  add.pixels("transfer.post-matrix-needs-matrix",
             "the post-matrix scale and bias did nothing while the colour matrix is the identity",
             {[](const Job& job) {
               return !has_color_matrix(job) && !job.state.transfer.post_matrix.is_identity();
             }},
             [](Job& job) { job.state.transfer.post_matrix = {}; });
  add.pixels("transfer.not-on-copy-tex",
             "copies into a texture skipped the pixel transfer's scale and bias",
             {has_transfer_scale_bias, loads_texels,
              [](const Job& job) { return image_of(job) == nullptr; }},
             [](Job& job) { job.state.transfer.scale_bias = {}; });
  add.pixels("transfer.twice-on-copy",
             "CopyPixels scaled and biased twice, as a read and as a draw",
             {has_transfer_scale_bias, is_copy}, [](Job& job) {
               edit_input(job.stages.transfer_scale_bias, [&](Color color) {
                 return scale_and_bias_components(color, job.state.transfer.scale_bias);
               });
             });
  add.pixels(
      "transfer.luminance-read-is-red", "ReadPixels gave red alone as luminance", {is_read},
      instead_of(&Stages::finish_read, [](Color color, PixelFormat, const ColorFormat& format) {
        return finish_read(color, PixelFormat::kRgba, format);
      }));

  // Copies and zoom.
  add.pixels("copy.in-place", "a copy that overlaps its source read what it had just written",
             {is_copy}, copy_in_place);
  add.pixels("copy.in-place-when-mirrored",
             "an overlapping copy with a negative zoom read what it had just written",
             {is_copy, is_mirrored}, copy_in_place);
  add.pixels("copy.in-place-when-pixel-textured",
             "an overlapping, pixel-textured copy read what it had just written",
             {is_copy, is_pixel_textured}, copy_in_place);
  add.pixels("zoom.mirror-off-by-one", "a negative zoom started one pixel too far along",
             {is_rectangle, is_mirrored},
             instead_of(&Stages::zoom, [](int n, float raster, float factor, int size) {
               return zoom(n, factor < 0 ? raster + 1 : raster, factor, size);
             }));
  add.pixels("zoom.edges-truncated", "the edges of a zoomed pixel were truncated to whole pixels",
             {is_rectangle, is_zoomed},
             instead_of(&Stages::zoom, [](int n, float raster, float factor, int size) {
               return zoom(n, raster - 0.499F, factor, size);
             }));
}

}  // namespace pixtex::faults
