#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "api/token_name.h"
#include "faults/conditions.h"
#include "reference/pixels.h"
#include "tokens/pixel_tokens.h"
#include "triage/facts.h"

namespace pixtex::triage {
namespace {

using variants::Job;

class FactList {
 public:
  void add(bool holds, std::string_view words) {
    if (holds) facts_.emplace(words);
  }
  // `names` has one for each value of the enumeration, in its order.
  template <typename Enum>
  void add(std::string_view start, Enum value, const std::vector<std::string_view>& names) {
    facts_.insert(fmt::format("{}{}", start, names.at(static_cast<std::size_t>(value))));
  }
  Facts take() { return std::move(facts_); }

 private:
  Facts facts_;
};

bool has_fraction(float value) { return value != std::floor(value); }

void add_values(const model::SourceImage& image, FactList& list) {
  constexpr int kMostLookedAt = 64;
  const model::Extent& size = image.layout.size;
  bool has_low = false;
  bool has_high = false;
  bool has_special = false;
  for (int y = 0; y < size[1]; y += size[1] / kMostLookedAt + 1) {
    for (int x = 0; x < size[0]; x += size[0] / kMostLookedAt + 1) {
      const reference::Group group = reference::unpack(image, {x, y});
      const auto* color = std::get_if<model::Color>(&group);
      for (const float value : (color != nullptr ? *color : model::Color{}).components) {
        has_low |= value < 0;
        has_high |= value > 1;
        has_special |= !std::isfinite(value);
      }
    }
  }
  list.add(has_low, "values below 0");
  list.add(has_high, "values above 1");
  list.add(has_low || has_high, "values outside [0, 1]");
  list.add(has_special, "infinities or NaNs");
}

model::Buffer buffer_of(const Job& job) {
  if (const auto* region = std::get_if<model::FramebufferRegion>(job.source)) return region->buffer;
  if (faults::has_format<model::PixelFormat::kDepthComponent>(job)) return model::Buffer::kDepth;
  return faults::has_format<model::PixelFormat::kStencilIndex>(job) ? model::Buffer::kStencil
                                                                    : model::Buffer::kColor;
}

void add_source(const Job& job, FactList& list) {
  list.add("pixels of ", buffer_of(job), {"colour", "depth", "stencil"});
  list.add(buffer_of(job) != model::Buffer::kColor, "pixels of depth or stencil");
  const model::Extent size = size_of(*job.source);
  for (const int bound : {1, 4, 16, 64, 256, 1024}) {
    list.add(size[0] > bound, fmt::format("a width over {}", bound));
    list.add(size[1] > bound, fmt::format("a height over {}", bound));
  }
  const model::SourceImage* image = faults::image_of(job);
  if (image == nullptr || image->data == nullptr) return;
  const auto [format, type] = image->layout.encoding;
  for (const std::uint32_t token : {tokens::token_of(format), tokens::token_of(type)}) {
    list.add(true, fmt::format("{} pixels", api::token_name(token)));
  }
  list.add(!bit_fields(type).empty(), "a packed type");
  list.add(is_signed_integer(type), "a signed type");
  if ((is_float(type) || is_signed_integer(type)) && image->layout.length > 0) {
    add_values(*image, list);
  }
}

void add_table(const model::ColorTable& table, std::string_view name, FactList& list) {
  if (!table.entries) return;
  list.add(true, name);
  list.add(true, "a colour table");
  list.add("a table indexed by ", table.index_mode == model::IndexMode::kBits, {"value", "bits"});
  list.add(table.entries->format.base != model::BaseFormat::kRgba, "a table that is not RGBA");
}

void add_transfer(const Job& job, FactList& list) {
  const model::TransferState& transfer = job.state.transfer;
  FactList own;
  own.add(faults::has_transfer_scale_bias(job), "pixel transfer's scale or bias");
  own.add(transfer.depth_scale != 1 || transfer.depth_bias != 0, "a depth scale or bias");
  own.add(transfer.index_shift != 0 || transfer.index_offset != 0, "an index shift or offset");
  own.add(transfer.map_color, "the colour maps");
  own.add(transfer.map_stencil, "the stencil map");
  own.add(faults::has_color_matrix(job), "a colour matrix");
  own.add(!transfer.post_matrix.is_identity(), "a scale or bias after the colour matrix");
  add_table(transfer.color_table, "the first colour table", own);
  add_table(transfer.post_convolution_table, "the post-convolution table", own);
  add_table(transfer.post_matrix_table, "the post-matrix table", own);
  for (const std::string& fact : own.take()) {
    list.add(true, fact);
    list.add(true, "a pixel transfer operation");
  }
}

void add_rectangle(const Job& job, FactList& list) {
  const model::DrawState& state = job.state;
  list.add(true, "a pixel rectangle");
  list.add(faults::is_zoomed(job), "a zoom other than 1");
  list.add(faults::is_mirrored(job), "a negative zoom");
  list.add(std::ranges::any_of(state.zoom, has_fraction), "a fractional zoom");
  list.add(has_fraction(state.raster.x) || has_fraction(state.raster.y),
           "a raster position between pixels");
  list.add(state.raster.x < 0 || state.raster.y < 0, "a raster position outside the window");
  if (!faults::texgen_is_on(job)) return;
  list.add(true, "pixel texturing under either enable");
  list.add(faults::by_sgix(job), "pixel texturing under the SGIX enable");
  list.add(faults::by_sgis(job), "pixel texturing under the SGIS enable");
  list.add(faults::takes_raster_color(job), "fragment colour from the raster position");
  list.add(faults::by_bits(job), "texture coordinates from bit patterns");
  list.add(faults::lambda_is_alpha(job), "lambda from alpha");
}

void add_sampler(const Job& job, FactList& list) {
  const model::Texture& texture = *job.state.texture;
  const model::Sampler& sampler = texture.sampler;
  list.add(faults::has_mipmaps(job), "mipmaps");
  if (faults::has_mipmaps(job)) {
    list.add("", sampler.mipmap_filter, {"one level", "the nearest level", "a mix of two levels"});
  }
  list.add(
      sampler.min_lod != model::Sampler{}.min_lod || sampler.max_lod != model::Sampler{}.max_lod,
      "a clamp on lambda");
  list.add(sampler.border_color != model::Color{}, "a border colour");
  list.add(texture.base().border != 0, "a texture border");
  const bool has_one_texel = texture.base().size == model::Extent{1, 1, 1, 1};
  list.add(!has_one_texel, "a texture of several texels");
  for (int axis = 0; axis < texture.base().dimensions; ++axis) {
    const model::Wrap wrap = sampler.wrap[static_cast<std::size_t>(axis)];
    if (has_one_texel && wrap != model::Wrap::kClamp) continue;
    list.add("wrapping by ", wrap, {"GL_REPEAT", "GL_CLAMP", "GL_CLAMP_TO_EDGE"});
  }
  if (has_one_texel) return;
  list.add(faults::may_filter<model::Filter::kLinear>(job), "a linear filter");
  list.add(sampler.mag_filter == model::Filter::kNearest, "nearest magnification");
}

void add_texturing(const Job& job, FactList& list) {
  const model::Texture& texture = *job.state.texture;
  const auto& [base, resolution] = texture.base().format;
  list.add(true, "texturing");
  list.add(true, fmt::format("a {}D texture", texture.base().dimensions));
  list.add("texels of ", base,
           {"alpha", "luminance", "luminance and alpha", "intensity", "RGB", "RGBA"});
  list.add(resolution.is_float, "float texels");
  list.add(std::ranges::max(resolution.bits) > 8, "texels of over 8 bits");
  list.add(faults::has_scale_bias(job), "a texture's scale or bias");
  list.add(texture.post_filter.scale != model::ScaleBias{}.scale, "a texture's scale");
  list.add(texture.post_filter.bias != model::ScaleBias{}.bias, "a texture's bias");
  add_table(job.state.texture_table, "the texture colour table", list);
  list.add("the environment ", job.state.environment.function,
           {"GL_REPLACE", "GL_MODULATE", "GL_DECAL", "GL_BLEND"});
  add_sampler(job, list);
}

void add_fragment_operations(const model::FragmentState& state, FactList& list) {
  list.add(state.alpha_test.enabled, "the alpha test");
  list.add(state.stencil_test.enabled, "the stencil test");
  list.add(state.depth_test.enabled, "the depth test");
  list.add(state.blend.enabled, "blending");
  const bool is_masked = state.color_mask != model::FragmentState{}.color_mask;
  list.add(is_masked, "a colour mask");
  list.add(state.alpha_test.enabled || state.stencil_test.enabled || state.depth_test.enabled ||
               state.blend.enabled || is_masked,
           "a per-fragment operation");
}

}  // namespace

Facts draw_facts(const Job& job) {
  if (job.operation == variants::Operation::kReadTexels) return {};
  FactList list;
  if (job.source != nullptr) {
    add_source(job, list);
    add_transfer(job, list);
  }
  if (faults::loads_texels(job) || faults::loads_table(job)) return list.take();
  list.add("", job.operation,
           {"drawn pixels", "copied pixels", "a bitmap", "points", "polygons", "pixels read back"});
  if (faults::is_read(job)) return list.take();
  if (faults::is_rectangle(job)) add_rectangle(job, list);
  if (faults::is_textured(job)) add_texturing(job, list);
  add_fragment_operations(job.state.fragment, list);
  return list.take();
}

}  // namespace pixtex::triage
