#include "layer/context.h"

#include <cstdio>

#include "api/registry.h"

namespace pixtex::layer {
namespace {

constexpr std::array kLayerExtensions = {
    "GL_EXT_color_subtable",      "GL_SGIS_pixel_texture",      "GL_SGIX_color_table_index_mode",
    "GL_SGIX_pixel_texture",      "GL_SGIX_pixel_texture_bits", "GL_SGIX_pixel_texture_lod",
    "GL_SGIX_texture_scale_bias", "GL_SGI_color_matrix",        "GL_SGI_color_table",
    "GL_SGI_texture_color_table",
};

}  // namespace

Context::Context(const Lookup& lookup, std::shared_ptr<ShareGroup> share_group)
    : gl(lookup),
      group(std::move(share_group)),
      extensions(reinterpret_cast<const char*>(gl.GetString(GL_EXTENSIONS))) {
  for (const char* name : kLayerExtensions) {
    if (api::has_word(extensions, name)) continue;
    added_extensions.push_back(name);
    if (!extensions.ends_with(' ')) extensions += ' ';
    extensions += name;
  }
}

void Context::raise(GLenum code) {
  const GLenum earlier = is_in_primitive ? GL_NO_ERROR : gl.GetError();
  if (error == GL_NO_ERROR) error = earlier != GL_NO_ERROR ? earlier : code;
}

void Context::warn(const std::string& cause) {
  if (std::exchange(has_warned, true)) return;
  std::fprintf(stderr, "pixtex layer: drawing without the extensions, because %s\n", cause.c_str());
}

TextureState& Context::texture(GLenum target) {
  const GLuint name = gl.bound_texture(target);
  return (name == 0 ? default_textures : group->textures)[{name, target}];
}

TextureState* Context::find_texture(GLenum target) {
  if (!has_texture_state()) return nullptr;
  const GLuint name = gl.bound_texture(target);
  TextureStates& states = name == 0 ? default_textures : group->textures;
  const auto found = states.find({name, target});
  return found != states.end() ? &found->second : nullptr;
}

std::shared_ptr<ShareGroup> make_share_group() { return std::make_shared<ShareGroup>(); }

std::shared_ptr<Context> make_context(const Lookup& driver, std::shared_ptr<ShareGroup> group) {
  // A context may end between Begin and End, when there is no driver left to give state back to.
  return {new Context(driver, std::move(group)), [](Context* context) {
            if (context->draw_loan) context->draw_loan->forgive();
            delete context;
          }};
}

}  // namespace pixtex::layer
