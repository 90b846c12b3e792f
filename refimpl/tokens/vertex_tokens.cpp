#include "tokens/vertex_tokens.h"

#include <pixtex/tokens.h>

#include "tokens/token_map.h"

namespace pixtex::tokens {
namespace {

// The number of values of each array, in the order of memory.
struct InterleavedSizes {
  int coordinates;
  int color;
  int normal;
  int vertex;
  std::uint32_t color_type = GL_FLOAT;
};

constexpr Meaning<InterleavedSizes> kInterleavedFormats[] = {
    {GL_V2F, {0, 0, 0, 2}},
    {GL_V3F, {0, 0, 0, 3}},
    {GL_C4UB_V2F, {0, 4, 0, 2, GL_UNSIGNED_BYTE}},
    {GL_C4UB_V3F, {0, 4, 0, 3, GL_UNSIGNED_BYTE}},
    {GL_C3F_V3F, {0, 3, 0, 3}},
    {GL_N3F_V3F, {0, 0, 3, 3}},
    {GL_C4F_N3F_V3F, {0, 4, 3, 3}},
    {GL_T2F_V3F, {2, 0, 0, 3}},
    {GL_T4F_V4F, {4, 0, 0, 4}},
    {GL_T2F_C4UB_V3F, {2, 4, 0, 3, GL_UNSIGNED_BYTE}},
    {GL_T2F_C3F_V3F, {2, 3, 0, 3}},
    {GL_T2F_N3F_V3F, {2, 0, 3, 3}},
    {GL_T2F_C4F_N3F_V3F, {2, 4, 3, 3}},
    {GL_T4F_C4F_N3F_V4F, {4, 4, 3, 4}},
};

}  // namespace

int array_type_size(std::uint32_t type) {
  switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE: return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT: return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT: return 4;
    case GL_DOUBLE: return 8;
    default: return 0;
  }
}

std::uint32_t array_error(std::uint32_t array, int size, std::uint32_t type, int stride) {
  // Every array takes these four. Colours take any type, normals BYTE, and indices UNSIGNED_BYTE.
  const bool is_common =
      type == GL_SHORT || type == GL_INT || type == GL_FLOAT || type == GL_DOUBLE;
  const bool is_own =
      array == GL_COLOR_ARRAY ? array_type_size(type) > 0
      : array == GL_NORMAL_ARRAY
          ? type == GL_BYTE
          : type == GL_UNSIGNED_BYTE && (array == GL_INDEX_ARRAY || array == GL_EDGE_FLAG_ARRAY);
  if (!is_common && !is_own) return GL_INVALID_ENUM;
  const int least = array == GL_COLOR_ARRAY ? 3 : array == GL_VERTEX_ARRAY ? 2 : 1;
  return size < least || size > 4 || stride < 0 ? GL_INVALID_VALUE : GL_NO_ERROR;
}

std::optional<Interleaving> interleaving(std::uint32_t format) {
  const auto sizes = value_of(kInterleavedFormats, format);
  if (!sizes) return std::nullopt;
  Interleaving result;
  const auto append = [&](std::uint32_t array, int size, std::uint32_t type) {
    if (size > 0) result.parts.push_back({array, size, type, result.stride});
    result.stride += size * array_type_size(type);
  };
  append(GL_TEXTURE_COORD_ARRAY, sizes->coordinates, GL_FLOAT);
  append(GL_COLOR_ARRAY, sizes->color, sizes->color_type);
  append(GL_NORMAL_ARRAY, sizes->normal, GL_FLOAT);
  append(GL_VERTEX_ARRAY, sizes->vertex, GL_FLOAT);
  return result;
}

}  // namespace pixtex::tokens
