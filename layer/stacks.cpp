// The colour matrix stack, and the layer's part of the attribute stack.
#include "layer/commands.h"
#include "layer/imaging.h"

namespace pixtex::layer {
namespace {

bool is_in_color_mode(const Context& context) {
  return context.has_named_color_matrix && context.gl.integer(GL_MATRIX_MODE) == kColorMatrixMode;
}

std::map<TextureKey, ScaleBias> all_post_filters(const Context& context) {
  std::map<TextureKey, ScaleBias> all;
  for (const auto& [key, texture] : context.default_textures) all[key] = texture.post_filter;
  for (const auto& [key, texture] : context.group->textures) all[key] = texture.post_filter;
  return all;
}

// The texture group holds the parameters of the bound textures, which the driver has bound again.
void restore_post_filters(Context& context, SavedAttributes& saved) {
  if (!context.has_texture_state()) return;
  const int units = context.gl.integer(GL_MAX_TEXTURE_UNITS);
  for (int unit = 0; unit < units; ++unit) {
    Loan loan(context.gl);
    loan.activate_unit(unit);
    for (const GLenum target : kTextureTargets) {
      if (TextureState* texture = context.find_texture(target)) {
        texture->post_filter = saved.post_filters[{context.gl.bound_texture(target), target}];
      }
    }
  }
}

void restore_attributes(Context& context, SavedAttributes& saved) {
  if ((saved.mask & GL_PIXEL_MODE_BIT) != 0) context.pixel = saved.pixel;
  if ((saved.mask & GL_ENABLE_BIT) != 0) {
    // SGIX_pixel_texture puts its enable in the pixel group alone.
    context.pixel.is_sgis_on = saved.pixel.is_sgis_on;
    context.pixel.is_table_on = saved.pixel.is_table_on;
    for (auto& [index, unit] : context.units) unit.is_table_on = saved.units[index].is_table_on;
  }
  if ((saved.mask & GL_TEXTURE_BIT) != 0) {
    context.units = saved.units;
    restore_post_filters(context, saved);
  }
}

}  // namespace

void matrix_mode(Context& context, GLenum mode) {
  if (mode != GL_COLOR) return context.gl.MatrixMode(mode);
  submit(context, [](Context& now) {
    now.has_named_color_matrix = true;
    now.gl.MatrixMode(kColorMatrixMode);
  });
}

// The stack of a program matrix may be only one deep.
void push_matrix(Context& context) {
  submit(context, [](Context& now) {
    if (!is_in_color_mode(now)) return now.gl.PushMatrix();
    if (now.pushed_color_matrices.size() + 1 == kColorMatrixStackDepth) {
      return now.raise(GL_STACK_OVERFLOW);
    }
    now.pushed_color_matrices.push_back(color_matrix(now));
  });
}

void pop_matrix(Context& context) {
  submit(context, [](Context& now) {
    if (!is_in_color_mode(now)) return now.gl.PopMatrix();
    if (now.pushed_color_matrices.empty()) return now.raise(GL_STACK_UNDERFLOW);
    now.gl.LoadMatrixf(now.pushed_color_matrices.back().data());
    now.pushed_color_matrices.pop_back();
  });
}

void push_attrib(Context& context, GLbitfield mask) {
  submit(context, [mask](Context& now) {
    SavedAttributes saved{mask, now.pixel, now.units};
    if ((mask & GL_TEXTURE_BIT) != 0) saved.post_filters = all_post_filters(now);
    if (now.accepts([&] { now.gl.PushAttrib(mask); }))
      now.attribute_stack.push_back(std::move(saved));
  });
}

void pop_attrib(Context& context) {
  submit(context, [](Context& now) {
    now.gl.PopAttrib();
    if (now.attribute_stack.empty()) return;
    restore_attributes(now, now.attribute_stack.back());
    now.attribute_stack.pop_back();
  });
}

}  // namespace pixtex::layer
