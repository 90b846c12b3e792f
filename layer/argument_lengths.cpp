#include "layer/argument_lengths.h"

#include <algorithm>

namespace pixtex::layer {

int parameter_length(GLenum name) {
  switch (name) {
    case GL_AMBIENT:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_COLOR:
    case GL_COLOR_TABLE_BIAS:
    case GL_COLOR_TABLE_SCALE:
    case GL_CONVOLUTION_BORDER_COLOR:
    case GL_CONVOLUTION_FILTER_BIAS:
    case GL_CONVOLUTION_FILTER_SCALE:
    case GL_DIFFUSE:
    case GL_EMISSION:
    case GL_EYE_PLANE:
    case GL_FOG_COLOR:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_OBJECT_PLANE:
    case GL_PATCH_DEFAULT_OUTER_LEVEL:
    case GL_POSITION:
    case GL_POST_TEXTURE_FILTER_BIAS_SGIX:
    case GL_POST_TEXTURE_FILTER_SCALE_SGIX:
    case GL_SPECULAR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_TEXTURE_SWIZZLE_RGBA: return 4;
    case GL_COLOR_INDEXES:
    case GL_POINT_DISTANCE_ATTENUATION:
    case GL_SPOT_DIRECTION: return 3;
    case GL_PATCH_DEFAULT_INNER_LEVEL: return 2;
    default: return 1;
  }
}

int list_offset_size(GLenum type) {
  // From GL_BYTE to GL_FLOAT, and then GL_2_BYTES to GL_4_BYTES.
  constexpr std::array kSizes = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4};
  return type - GL_BYTE < kSizes.size() ? kSizes[type - GL_BYTE] : 0;
}

std::int64_t map_length(GLenum target, GLint u_stride, GLint u_order, GLint v_stride,
                        GLint v_order) {
  // Colour, index, normal, four sizes of texture coordinates and two of vertices.
  constexpr std::array kSizes = {4, 1, 3, 1, 2, 3, 4, 3, 4};
  const GLenum kind = target - (target < GL_MAP2_COLOR_4 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
  if (kind >= kSizes.size() || std::min(u_order, v_order) < 1) return 0;
  if (std::min(u_stride, v_stride) < kSizes[kind]) return 0;
  return std::int64_t{u_stride} * (u_order - 1) + std::int64_t{v_stride} * (v_order - 1) +
         kSizes[kind];
}

bool is_proxy(GLenum target) {
  switch (target) {
    case GL_PROXY_COLOR_TABLE:
    case GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE:
    case GL_PROXY_POST_CONVOLUTION_COLOR_TABLE:
    case GL_PROXY_TEXTURE_1D:
    case GL_PROXY_TEXTURE_1D_ARRAY:
    case GL_PROXY_TEXTURE_2D:
    case GL_PROXY_TEXTURE_2D_ARRAY:
    case GL_PROXY_TEXTURE_3D:
    case GL_PROXY_TEXTURE_4D_SGIS:
    case GL_PROXY_TEXTURE_COLOR_TABLE_SGI:
    case GL_PROXY_TEXTURE_CUBE_MAP:
    case GL_PROXY_TEXTURE_CUBE_MAP_ARRAY:
    case GL_PROXY_TEXTURE_RECTANGLE: return true;
    default: return false;
  }
}

}  // namespace pixtex::layer
