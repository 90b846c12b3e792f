#include "gl/queries.h"

#include "gl/commands.h"

namespace pixtex::gl {
namespace {

std::optional<Answer> query_enables(Context& gl, GLenum pname) {
  if (const auto enabled = gl.state.enables.find(pname)) return *enabled;
  return std::nullopt;
}

std::optional<Answer> query_objects_and_stacks(Context& gl, GLenum pname) {
  const TextureBindings& bound = gl.state.texture.bound;
  switch (pname) {
    case GL_TEXTURE_BINDING_1D: return bound[0]->name;
    case GL_TEXTURE_BINDING_2D: return bound[1]->name;
    case GL_TEXTURE_BINDING_3D: return bound[2]->name;
    case GL_TEXTURE_4D_BINDING_SGIS: return bound[3]->name;
    case GL_ATTRIB_STACK_DEPTH: return gl.attribute_stack.size();
    case GL_CLIENT_ATTRIB_STACK_DEPTH: return gl.client_attribute_stack.size();
    case GL_LIST_BASE: return gl.state.list_base;
    case GL_LIST_INDEX: return gl.open_list ? gl.open_list->name : 0;
    case GL_LIST_MODE: return gl.open_list ? gl.open_list->mode : 0;
    default: return std::nullopt;
  }
}

// [core.limits]
std::optional<Answer> query_limits(Context& /*gl*/, GLenum pname) {
  switch (pname) {
    case GL_MAX_TEXTURE_SIZE:
    case GL_MAX_3D_TEXTURE_SIZE:
    case GL_MAX_4D_TEXTURE_SIZE_SGIS: return model::kMaxTextureSize;
    case GL_MAX_MODELVIEW_STACK_DEPTH:
    case GL_MAX_PROJECTION_STACK_DEPTH:
    case GL_MAX_TEXTURE_STACK_DEPTH:
    case GL_MAX_COLOR_MATRIX_STACK_DEPTH:
    case GL_MAX_ATTRIB_STACK_DEPTH:
    case GL_MAX_CLIENT_ATTRIB_STACK_DEPTH: return kMaxStackDepth;
    case GL_MAX_ELEMENTS_VERTICES:
    case GL_MAX_ELEMENTS_INDICES: return 1 << 16;  // only advice: more work as well
    case GL_MAX_LIST_NESTING: return kMaxListNesting;
    case GL_MAX_PIXEL_MAP_TABLE: return kMaxPixelMapSize;
    case GL_MAX_VIEWPORT_DIMS:
      return Answer(model::kMaxFramebufferSize, model::kMaxFramebufferSize);
    case GL_ALIASED_POINT_SIZE_RANGE: return Answer(1, kMaxPointSize);
    case GL_SUBPIXEL_BITS: return kSubpixelBits;
    default: return std::nullopt;
  }
}

// [core.strings]
const char* string_named(const Context& gl, GLenum name) {
  switch (name) {
    case GL_VENDOR: return "pixtex";
    case GL_RENDERER: return gl.options.renderer.c_str();
    case GL_VERSION: return "1.2 pixtex";
    case GL_EXTENSIONS: return gl.extensions.c_str();
    default: throw Error{GL_INVALID_ENUM};
  }
}

}  // namespace

int component_size(const StoredImage& stored, GLenum component) {
  if (!stored.image) return 0;
  using model::BaseFormat;
  const auto& [base, resolution] = stored.image->format;
  const bool is_rgb = base == BaseFormat::kRgb || base == BaseFormat::kRgba;
  const bool is_intensity = base == BaseFormat::kIntensity;
  if (component < model::kAlpha) return is_rgb ? resolution.bits[component] : 0;
  if (component == model::kAlpha) return is_intensity ? 0 : resolution.bits[model::kAlpha];
  const bool asks_for_intensity = component == GL_TEXTURE_INTENSITY_SIZE - GL_TEXTURE_RED_SIZE;
  return !is_rgb && is_intensity == asks_for_intensity ? resolution.bits[model::kRed] : 0;
}

const GLubyte* glGetString(Context& gl, GLenum name) {
  gl.require_outside_primitive();
  return reinterpret_cast<const GLubyte*>(string_named(gl, name));
}

Answer glGet(Context& gl, GLenum pname) {
  gl.require_outside_primitive();
  for (const auto part :
       {query_pixel_modes, query_pixel_maps, query_enables, query_fragment_operations,
        query_buffers, query_matrices, query_vertices, query_vertex_arrays, query_raster_modes,
        query_objects_and_stacks, query_limits}) {
    if (auto answer = part(gl, pname)) return *std::move(answer);
  }
  return gl.variable(Commands::kGet, pname).get(gl, GL_NONE);
}

}  // namespace pixtex::gl
