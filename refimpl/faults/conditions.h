// The code paths that a driver is likely to keep apart, and so to get wrong one at a time.
#pragma once

#include <algorithm>
#include <array>

#include "variants/altered_pipeline.h"

namespace pixtex::faults {

// The faults are written in the reference's words.
using namespace reference;
using variants::Job;
using variants::Operation;

// Null unless the pixels come from the program's memory.
inline const SourceImage* image_of(const Job& job) { return std::get_if<SourceImage>(job.source); }

inline bool is_draw(const Job& job) { return job.operation == Operation::kDrawPixels; }
inline bool is_copy(const Job& job) { return job.operation == Operation::kCopyPixels; }
inline bool is_rectangle(const Job& job) { return is_draw(job) || is_copy(job); }
inline bool is_bitmap(const Job& job) { return job.operation == Operation::kBitmap; }
inline bool is_point(const Job& job) { return job.operation == Operation::kPoint; }
inline bool is_triangle(const Job& job) { return job.operation == Operation::kTriangle; }
inline bool is_geometry(const Job& job) { return is_point(job) || is_triangle(job); }
inline bool is_read(const Job& job) { return job.operation == Operation::kReadPixels; }
inline bool loads_texels(const Job& job) { return job.operation == Operation::kLoadTexels; }
inline bool loads_table(const Job& job) { return job.operation == Operation::kLoadTable; }

template <PixelFormat... kFormats>
bool has_format(const Job& job) {
  const SourceImage* image = image_of(job);
  return image != nullptr && ((image->layout.encoding.format == kFormats) || ...);
}

template <PixelType... kTypes>
bool has_type(const Job& job) {
  const SourceImage* image = image_of(job);
  return image != nullptr && ((image->layout.encoding.type == kTypes) || ...);
}

template <int kPixels>
bool is_wider_than(const Job& job) {
  return job.source != nullptr && size_of(*job.source)[0] > kPixels;
}

inline bool is_zoomed(const Job& job) { return job.state.zoom != DrawState{}.zoom; }
inline bool is_mirrored(const Job& job) { return job.state.zoom[0] < 0 || job.state.zoom[1] < 0; }

inline bool on_floats(const Job& job) { return job.state.format().is_float; }
inline bool on_fixed_point(const Job& job) { return !on_floats(job); }
inline bool on_deep_color(const Job& job) { return job.state.format().bits[kRed] > 8; }
template <int kRedBits, bool kIsFloat>
bool on_framebuffer(const Job& job) {
  return job.state.format().bits[kRed] == kRedBits && on_floats(job) == kIsFloat;
}
inline constexpr auto on_rgb565 = on_framebuffer<5, false>;
inline constexpr auto on_rgb10_a2 = on_framebuffer<10, false>;
inline constexpr auto on_s10e5 = on_framebuffer<16, true>;
inline constexpr auto on_rgba32f = on_framebuffer<32, true>;

// Whether either extension's switch is on, whatever is being drawn.
inline bool texgen_is_on(const Job& job) {
  return job.state.texgen.extension != PixelTexture::kOff;
}
inline bool texgen_is_off(const Job& job) { return !texgen_is_on(job); }
inline bool has_texgen(const Job& job) { return is_rectangle(job) && texgen_is_on(job); }
inline bool by_sgix(const Job& job) { return job.state.texgen.extension == PixelTexture::kSgix; }
inline bool by_sgis(const Job& job) { return job.state.texgen.extension == PixelTexture::kSgis; }

inline bool is_textured(const Job& job) { return job.state.texture.has_value(); }
inline bool is_untextured(const Job& job) { return !is_textured(job); }
inline bool is_pixel_textured(const Job& job) { return has_texgen(job) && is_textured(job); }

inline bool by_bits(const Job& job) {
  return is_pixel_textured(job) &&
         job.state.texgen.coordinate_source == CoordinateSource::kBitPattern;
}
inline bool by_value(const Job& job) { return is_pixel_textured(job) && !by_bits(job); }
inline bool lambda_is_alpha(const Job& job) {
  return is_pixel_textured(job) && job.state.texgen.lambda_source == LambdaSource::kAlpha;
}
inline bool lambda_is_zero(const Job& job) {
  return is_pixel_textured(job) && !lambda_is_alpha(job);
}

inline bool takes_raster_color(const Job& job) {
  const PixelTexgen& texgen = job.state.texgen;
  return texgen.rgb_source == ColorSource::kRasterPosition ||
         texgen.alpha_source == ColorSource::kRasterPosition;
}

template <int... kDimensions>
bool has_dimensions(const Job& job) {
  return is_textured(job) && ((job.state.texture->base().dimensions == kDimensions) || ...);
}

template <BaseFormat... kBases>
bool has_base(const Job& job) {
  return is_textured(job) && ((job.state.texture->base().format.base == kBases) || ...);
}

template <TextureFunction kFunction>
bool has_function(const Job& job) {
  return is_textured(job) && job.state.environment.function == kFunction;
}

template <Filter kFilter>
bool may_filter(const Job& job) {
  const auto& texture = job.state.texture;
  return texture &&
         (texture->sampler.mag_filter == kFilter || texture->sampler.min_filter == kFilter);
}

inline bool has_mipmaps(const Job& job) {
  return is_textured(job) && job.state.texture->levels.size() > 1;
}
inline bool has_float_texels(const Job& job) {
  return is_textured(job) && job.state.texture->base().format.resolution.is_float;
}
inline bool has_scale_bias(const Job& job) {
  return is_textured(job) && !job.state.texture->post_filter.is_identity();
}
inline bool has_texture_table(const Job& job) {
  return is_textured(job) && job.state.texture_table.entries;
}
inline bool has_transfer_scale_bias(const Job& job) {
  return !job.state.transfer.scale_bias.is_identity();
}
inline bool has_color_matrix(const Job& job) {
  return job.state.transfer.color_matrix != kIdentityMatrix;
}
inline bool is_blended(const Job& job) { return job.state.fragment.blend.enabled; }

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
inline constexpr auto has_bits_table = has_table_in<IndexMode::kBits>;
inline constexpr auto has_arith_table = has_table_in<IndexMode::kArithmetic>;
inline bool has_table(const Job& job) { return has_bits_table(job) || has_arith_table(job); }

// `kTable` is a gl::Table.
template <int kTable>
bool uses_table(const Job& job) {
  return tables_of(job)[kTable]->entries != nullptr;
}

}  // namespace pixtex::faults
