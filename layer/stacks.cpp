// The colour matrix stack, and the layer's part of the attribute stacks.
#include "layer/commands.h"
#include "layer/imaging.h"

namespace pixtex::layer {
namespace {

bool is_in_color_mode(const Context& context) {
  return context.has_named_color_matrix && context.gl.integer(GL_MATRIX_MODE) == kColorMatrixMode;
}

std::map<TextureKey, TextureParameters> all_texture_parameters(const Context& context) {
  std::map<TextureKey, TextureParameters> all;
  for (const auto& [key, texture] : context.default_textures) all[key] = texture.parameters;
  for (const auto& [key, texture] : context.group->textures) all[key] = texture.parameters;
  return all;
}

// The texture group holds the parameters of the bound textures, which the driver has bound again.
void restore_texture_parameters(Context& context, SavedAttributes& saved) {
  if (!context.has_texture_state()) return;
  const int units = context.gl.integer(GL_MAX_TEXTURE_UNITS);
  for (int unit = 0; unit < units; ++unit) {
    ScopedState state(context.gl);
    state.activate_unit(unit);
    for (const GLenum target : kTextureTargets) {
      if (TextureState* texture = context.find_texture(target)) {
        texture->parameters = saved.textures[{context.gl.bound_texture(target), target}];
      }
    }
  }
}

void restore_attributes(Context& context, GLbitfield mask, SavedAttributes& saved) {
  if ((mask & GL_PIXEL_MODE_BIT) != 0) context.pixel = saved.pixel;
  if ((mask & GL_ENABLE_BIT) != 0) {
    // SGIX_pixel_texture puts its enable in the pixel group alone.
    context.pixel.is_sgis_on = saved.pixel.is_sgis_on;
    context.pixel.is_table_on = saved.pixel.is_table_on;
    for (const auto& [index, unit] : saved.units) context.units.try_emplace(index);
    for (auto& [index, unit] : context.units) {
      unit.is_4d_on = saved.units[index].is_4d_on;
      unit.is_table_on = saved.units[index].is_table_on;
    }
  }
  if ((mask & GL_TEXTURE_BIT) != 0) {
    context.units = saved.units;
    restore_texture_parameters(context, saved);
  }
}

}  // namespace

void choose_color_matrix(Context& context, GLenum /*mode*/) {
  context.has_named_color_matrix = true;
  context.gl.MatrixMode(kColorMatrixMode);
}

// The stack of a program matrix may be only one deep.
void push_matrix(Context& context) {
  if (!is_in_color_mode(context)) return context.gl.PushMatrix();
  if (context.pushed_color_matrices.size() + 1 == kColorMatrixStackDepth) {
    return context.raise(GL_STACK_OVERFLOW);
  }
  context.pushed_color_matrices.push_back(color_matrix(context));
}

void pop_matrix(Context& context) {
  if (!is_in_color_mode(context)) return context.gl.PopMatrix();
  if (context.pushed_color_matrices.empty()) return context.raise(GL_STACK_UNDERFLOW);
  context.gl.LoadMatrixf(context.pushed_color_matrices.back().data());
  context.pushed_color_matrices.pop_back();
}

void push_attrib(Context& context, GLbitfield mask) {
  if (context.is_in_use) {
    SavedAttributes saved{context.pixel, context.units};
    if ((mask & GL_TEXTURE_BIT) != 0) saved.textures = all_texture_parameters(context);
    context.attribute_stack.push({mask, std::move(saved)});
  } else {
    context.attribute_stack.follow_push(mask);
  }
  context.gl.PushAttrib(mask);
}

void pop_attrib(Context& context) {
  if (!context.is_in_use) {
    context.attribute_stack.follow_pop();
    return context.gl.PopAttrib();
  }
  auto top = context.attribute_stack.pop();
  context.gl.PopAttrib();
  if (top) restore_attributes(context, top->mask, top->state);
}

void push_client_attrib(Context& context, GLbitfield mask) {
  if (context.is_in_use) {
    context.client_attribute_stack.push({mask, context.volume_storage});
  } else {
    context.client_attribute_stack.follow_push(mask);
  }
  context.gl.PushClientAttrib(mask);
}

void pop_client_attrib(Context& context) {
  context.vertex_arrays.note_change();
  if (!context.is_in_use) {
    context.client_attribute_stack.follow_pop();
  } else if (const auto top = context.client_attribute_stack.pop()) {
    if ((top->mask & GL_CLIENT_PIXEL_STORE_BIT) != 0) context.volume_storage = top->state;
  }
  context.gl.PopClientAttrib();
}

}  // namespace pixtex::layer
