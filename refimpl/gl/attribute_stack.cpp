// [core.attribute-stack]
#include "gl/commands.h"

namespace pixtex::gl {
namespace {

// The group holds the bindings, the bound objects' parameters and the texture colour table.
// [SGI_texture_color_table.attrib]
void restore_textures(Context& gl, const SavedAttributes& saved) {
  gl.state.texture = saved.state.texture;
  gl.tables[kTextureTable] = saved.texture_table;
  for (std::size_t i = 0; i < saved.texture_parameters.size(); ++i) {
    auto& bound = gl.state.texture.bound[i];
    bound->parameters = saved.texture_parameters[i];
    // An object that has been deleted since gives way to the default one.
    const auto named = gl.shared->textures.find(bound->name);
    if (named == gl.shared->textures.end() || named->second != bound)
      bound = gl.default_textures[i];
  }
}

void restore_attributes(Context& gl, const SavedAttributes& saved) {
  const auto restore = [&](GLbitfield group, auto State::*member) {
    if ((saved.groups & group) != 0) gl.state.*member = saved.state.*member;
  };
  restore(GL_CURRENT_BIT, &State::current);
  restore(GL_PIXEL_MODE_BIT, &State::pixel);
  restore(GL_COLOR_BUFFER_BIT, &State::color);
  restore(GL_DEPTH_BUFFER_BIT, &State::depth);
  restore(GL_STENCIL_BUFFER_BIT, &State::stencil);
  restore(GL_VIEWPORT_BIT, &State::viewport);
  restore(GL_POLYGON_BIT, &State::polygon);
  restore(GL_SCISSOR_BIT, &State::scissor);
  restore(GL_TRANSFORM_BIT, &State::matrix_mode);
  restore(GL_LIGHTING_BIT, &State::shade_model);
  restore(GL_POINT_BIT, &State::point_size);
  restore(GL_LIST_BIT, &State::list_base);
  restore(GL_HINT_BIT, &State::hints);
#define PIXTEX_RESTORE(folder, Own, name)                                \
  if ((saved.groups & static_cast<GLbitfield>(model::Own::kGroup)) != 0) \
    static_cast<model::Own&>(gl.state.extensions) = saved.state.extensions;
  PIXTEX_EXTENSIONS(PIXTEX_RESTORE)
#undef PIXTEX_RESTORE
  if ((saved.groups & GL_TEXTURE_BIT) != 0) restore_textures(gl, saved);
  gl.state.enables.restore(saved.state.enables, saved.groups);
}

}  // namespace

void glPushAttrib(Context& gl, GLbitfield mask) {
  submit(gl, [=](Context& gl) {
    require(gl.attribute_stack.size() < kMaxStackDepth, GL_STACK_OVERFLOW);
    SavedAttributes saved{
        .groups = mask, .state = gl.state, .texture_table = gl.tables[kTextureTable]};
    for (std::size_t i = 0; i < saved.texture_parameters.size(); ++i) {
      saved.texture_parameters[i] = gl.state.texture.bound[i]->parameters;
    }
    gl.attribute_stack.push_back(std::move(saved));
  });
}

void glPopAttrib(Context& gl) {
  submit(gl, [](Context& gl) {
    require(!gl.attribute_stack.empty(), GL_STACK_UNDERFLOW);
    restore_attributes(gl, gl.attribute_stack.back());
    gl.attribute_stack.pop_back();
  });
}

void glPushClientAttrib(Context& gl, GLbitfield mask) {
  gl.require_outside_primitive();
  require(gl.client_attribute_stack.size() < kMaxStackDepth, GL_STACK_OVERFLOW);
  gl.client_attribute_stack.push_back({mask, gl.stores, gl.arrays});
}

void glPopClientAttrib(Context& gl) {
  gl.require_outside_primitive();
  require(!gl.client_attribute_stack.empty(), GL_STACK_UNDERFLOW);
  const SavedClientState& saved = gl.client_attribute_stack.back();
  if ((saved.groups & GL_CLIENT_PIXEL_STORE_BIT) != 0) gl.stores = saved.stores;
  if ((saved.groups & GL_CLIENT_VERTEX_ARRAY_BIT) != 0) gl.arrays = saved.arrays;
  gl.client_attribute_stack.pop_back();
}

}  // namespace pixtex::gl
