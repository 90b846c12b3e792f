#include "layer/context.h"

#include <algorithm>
#include <cstdio>

#include "api/registry.h"
#include "layer/entry_points.h"

namespace pixtex::layer {
namespace {

constexpr std::array kLayerExtensions = {
    "GL_EXT_color_subtable",      "GL_SGIS_pixel_texture",      "GL_SGIX_color_table_index_mode",
    "GL_SGIX_pixel_texture",      "GL_SGIX_pixel_texture_bits", "GL_SGIX_pixel_texture_lod",
    "GL_SGIX_texture_scale_bias", "GL_SGI_color_matrix",        "GL_SGI_color_table",
    "GL_SGI_texture_color_table", "GL_SGIS_texture4D",
};

}  // namespace

Context::Context(Lookup driver, std::shared_ptr<ShareGroup> share_group)
    : lookup(std::move(driver)),
      driver_entry_points(kCommands),
      group(std::move(share_group)),
      extensions(reinterpret_cast<const char*>(gl.GetString(GL_EXTENSIONS))) {
  if (!extensions.ends_with(' ')) extensions += ' ';
  for (const char* name : kLayerExtensions) {
    if (api::has_word(extensions, name)) continue;
    added_extensions.push_back(name);
    extensions.append(name).append(" ");
  }
}

void Context::raise(GLenum code) {
  const GLenum earlier = gl.GetError();
  if (error == GL_NO_ERROR) error = earlier != GL_NO_ERROR ? earlier : code;
}

void Context::run_out_of_memory() {
  // GetError has to come to the layer.
  group->is_in_use = true;
  raise(GL_OUT_OF_MEMORY);
}

bool Context::refuses_in_primitive() {
  // Any query is that error there, and writes nothing.
  GLint mode = -1;
  gl.GetIntegerv(GL_LIST_MODE, &mode);
  const bool refuses = mode == -1;
  if (is_in_use) is_in_primitive = refuses;
  if (!refuses) primitive_state.reset();
  return refuses;
}

void Context::warn(const std::string& message) {
  if (warnings.insert(message).second) std::fprintf(stderr, "pixtex layer: %s\n", message.c_str());
}

// Once its name is taken again, a deleted texture cannot be told from the new one.
TextureStates& Context::states_holding(const TextureKey& bound) {
  if (bound.first == 0) return default_textures;
  TextureStates& deleted = group->deleted_textures;
  if (deleted.contains(bound) && gl.IsTexture(bound.first) == GL_FALSE) return deleted;
  deleted.erase(bound);
  return group->textures;
}

TextureState& Context::texture(GLenum target) {
  const TextureKey key{gl.bound_texture(target), target};
  return states_holding(key)[key];
}

TextureState* Context::find_texture(GLenum target) {
  if (!has_texture_state()) return nullptr;
  const TextureKey key{gl.bound_texture(target), target};
  TextureStates& states = states_holding(key);
  const auto found = states.find(key);
  return found != states.end() ? &found->second : nullptr;
}

bool is_added(std::string_view name) {
  const api::Command* const command = api::find_command(name);
  return command != nullptr && std::ranges::any_of(kLayerExtensions, [&](const char* extension) {
           return api::has_word(command->providers, extension);
         });
}

std::shared_ptr<ShareGroup> make_share_group() { return std::make_shared<ShareGroup>(); }

std::shared_ptr<Context> make_context(const Lookup& driver, std::shared_ptr<ShareGroup> group) {
  // A context may end between Begin and End, when there is no driver left to give state back to.
  return {new Context(driver, std::move(group)), [](Context* context) {
            if (context->primitive_state) context->primitive_state->dismiss();
            delete context;
          }};
}

}  // namespace pixtex::layer
