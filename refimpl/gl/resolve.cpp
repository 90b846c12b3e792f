#include "gl/resolve.h"

#include <algorithm>

#include "extensions/pixel_texture/commands.h"
#include "gl/meanings.h"

namespace pixtex::gl {
namespace {

// [SGI_color_table.empty]
model::ColorTable active_table(const Context& gl, Table table) {
  const auto& image = gl.tables[table].image;
  const bool active =
      gl.state.enables[token_of(kTableTargets, table)] && image && !image->texels.empty();
  return {active ? image : nullptr, gl.state.extensions.index_modes[table]};
}

bool is_one_texel(const model::TexelImage& image) {
  for (int axis = 0; axis < image.dimensions; ++axis) {
    if (image.inner_size(axis) > 1) return false;
  }
  return true;
}

// Each side is halved, and rounded down. [ARB_texture_non_power_of_two.mipmaps]
bool is_next_level(const StoredImage& level, const StoredImage& previous) {
  if (!level.image || level.internal_format != previous.internal_format) return false;
  for (int axis = 0; axis < level.image->dimensions; ++axis) {
    const int halved = std::max(previous.image->inner_size(axis) / 2, 1);
    if (level.image->inner_size(axis) != halved) return false;
  }
  return level.image->border == previous.image->border;
}

// [core.completeness] [core.base-and-max-level]
std::optional<model::Texture> complete_texture(const TextureObject& object) {
  const TextureParameters& parameters = object.parameters;
  int level = parameters.base_level;
  if (level >= model::kMaxLevels) return std::nullopt;
  const auto& base = object.levels[level].image;
  if (!base) return std::nullopt;
  for (int axis = 0; axis < base->dimensions; ++axis) {
    if (base->inner_size(axis) == 0) return std::nullopt;
  }

  model::Texture texture{{base}, parameters.sampler, parameters.post_filter};
  // [ruling.texture-4d] [ruling.texture-4d-complete]
  if (object.dimensions == 4) texture.sampler.mipmap_filter = model::MipmapFilter::kNone;
  if (texture.sampler.mipmap_filter == model::MipmapFilter::kNone) return texture;

  if (level > parameters.max_level) return std::nullopt;
  // A level's size limit halves with each level, so one texel is reached before they run out.
  for (; level < parameters.max_level && !is_one_texel(*texture.levels.back()); ++level) {
    if (!is_next_level(object.levels[level + 1], object.levels[level])) return std::nullopt;
    texture.levels.push_back(object.levels[level + 1].image);
  }
  return texture;
}

// The enabled target with the most dimensions decides. [core.texture-priority]
std::optional<model::Texture> enabled_texture(const State& state) {
  for (int dimensions = 4; dimensions >= 1; --dimensions) {
    if (state.enables[token_of(kTextureTargets, dimensions)]) {
      return complete_texture(*state.texture.bound[dimensions - 1]);
    }
  }
  return std::nullopt;
}

}  // namespace

model::TransferState transfer_state(const Context& gl) {
  return {gl.state.pixel.transfer,       gl.maps,
          active_table(gl, kColorTable), active_table(gl, kPostConvolutionTable),
          gl.matrices.color.back(),      active_table(gl, kPostMatrixTable),
          fragment_format(gl.format),    gl.state.extensions};
}

model::FragmentState fragment_state(const Context& gl) {
  const State& state = gl.state;
  const model::Rect bounds = gl.framebuffer.bounds();
  model::FragmentState fragment{
      .scissor = state.enables[GL_SCISSOR_TEST] ? intersection(state.scissor, bounds) : bounds,
      .alpha_test = state.color.alpha_test,
      .stencil_test = state.stencil.test,
      .depth_test = state.depth.test,
      .blend = state.color.blend,
      .color_mask = state.color.draw_buffer == GL_NONE ? model::ColorMask{} : state.color.mask,
      .clamps_color = gl.clamps_fragments && gl.format.is_float};
  fragment.alpha_test.enabled = state.enables[GL_ALPHA_TEST];
  fragment.stencil_test.enabled = state.enables[GL_STENCIL_TEST] && gl.options.has_stencil;
  fragment.depth_test.enabled = state.enables[GL_DEPTH_TEST] && gl.options.has_depth;
  fragment.blend.enabled = state.enables[GL_BLEND];
  return fragment;
}

model::DrawState draw_state(const Context& gl) {
  return {.transfer = transfer_state(gl),
          .raster = gl.state.current.raster,
          .zoom = gl.state.pixel.zoom,
          .texgen = pixel_texgen_of(gl.state),
          .texture = enabled_texture(gl.state),
          .texture_table = active_table(gl, kTextureTable),
          .environment = gl.state.texture.environment,
          .fragment = fragment_state(gl),
          .readings = gl.options.readings};
}

}  // namespace pixtex::gl
