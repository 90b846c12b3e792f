// When the layer has a part in a command. hooks.txt names one of these functions for each, and it
// is given the command's arguments.
#pragma once

#include "layer/context.h"
#include "layer/wide_texture.h"

namespace pixtex::layer {

struct Role {
  Need need;
  // The layer's function runs even before the extensions are in use, to follow the driver.
  bool is_watched = false;
};

// Whether it is a target, a capability or a parameter that the layer adds.
constexpr bool is_layer_token(GLenum token) {
  const auto is_within = [token](GLenum first, GLenum last) {
    return token >= first && token <= last;
  };
  return is_within(GL_COLOR_MATRIX_SGI, GL_PROXY_TEXTURE_COLOR_TABLE_SGI) ||
         is_within(GL_COLOR_TABLE_SGI, GL_POST_COLOR_MATRIX_COLOR_TABLE_SGI) ||
         is_within(GL_PACK_SKIP_VOLUMES_SGIS, GL_PIXEL_TEX_GEN_SGIX) ||
         is_within(GL_POST_TEXTURE_FILTER_BIAS_SGIX, GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX) ||
         token == GL_TEXTURE_4D_BINDING_SGIS || token == GL_PIXEL_TEX_GEN_MODE_SGIX ||
         token == GL_PIXEL_TEXTURE_SGIS;
}

namespace role {

constexpr Role extension_if(bool is_extension, Need otherwise = Need::kNever) {
  return {is_extension ? Need::kAlways : otherwise};
}

Role extension(const Context& /*context*/, auto... /*arguments*/) { return {Need::kAlways}; }
Role in_use(const Context& /*context*/, auto... /*arguments*/) { return {Need::kOnceInUse}; }
Role geometry(const Context& /*context*/, auto... /*arguments*/) { return {Need::kForGeometry}; }
Role watched(const Context& /*context*/, auto... /*arguments*/) { return {Need::kOnceInUse, true}; }

Role by_token(const Context& /*context*/, GLenum token, auto... /*rest*/) {
  return extension_if(is_layer_token(token));
}

inline Role matrix_mode(const Context& /*context*/, GLenum mode) {
  return extension_if(mode == GL_COLOR);
}

Role texture_parameter(const Context& /*context*/, GLenum target, GLenum name, auto /*values*/) {
  return extension_if(is_layer_token(target) || is_layer_token(name));
}

Role image_1d(const Context& context, GLenum target, GLint level, GLint internal_format,
              GLsizei width, GLint border, auto... /*image*/) {
  return extension_if(is_wide(context, {target, level, internal_format, width, border}),
                      Need::kOnceInUse);
}

inline Role copy_1d(const Context& context, GLenum target, GLint level, GLenum internal_format,
                    GLint /*x*/, GLint /*y*/, GLsizei width, GLint border) {
  return image_1d(context, target, level, static_cast<GLint>(internal_format), width, border);
}

Role level_query(const Context& /*context*/, GLenum target, GLint /*level*/, GLenum name,
                 auto... /*rest*/) {
  return extension_if(is_layer_token(target) || is_layer_token(name), Need::kOnceInUse);
}

Role query(const Context& context, GLenum name, auto /*values*/) {
  if (name == GL_NUM_EXTENSIONS) return watched(context);
  const bool may_differ = name == GL_MATRIX_MODE || name == GL_LIST_INDEX || name == GL_LIST_MODE;
  return may_differ ? in_use(context) : by_token(context, name);
}

}  // namespace role
}  // namespace pixtex::layer
