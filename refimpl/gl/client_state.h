// The state that stays with the program: no display list holds it, and PushClientAttrib saves it.
#pragma once

#include <array>
#include <cstdint>

#include "gl/error.h"
#include "model/image_layout.h"

namespace pixtex::gl {

struct PixelStores {
  model::PixelStore pack;
  model::PixelStore unpack;
};

struct VertexArray {
  GLint size;
  GLenum type = GL_FLOAT;
  GLsizei stride = 0;
  GLsizei count = 0;  // EXT_vertex_array's promise of static elements, which is only reported
  const void* pointer = nullptr;
  bool is_enabled = false;
};

// In the order of their tokens, from GL_VERTEX_ARRAY.
enum ArrayName : std::uint8_t { kVertices, kNormals, kColors, kIndices, kCoordinates, kEdgeFlags };

struct VertexArrays : std::array<VertexArray, 6> {
  VertexArrays() : array{{{4}, {3}, {4}, {1}, {4}, {1, GL_UNSIGNED_BYTE}}} {}

  // Null for a token that names no array.
  VertexArray* named(GLenum token) {
    return token - GL_VERTEX_ARRAY < size() ? &(*this)[token - GL_VERTEX_ARRAY] : nullptr;
  }
};

struct SavedClientState {
  GLbitfield groups;
  PixelStores stores;
  VertexArrays arrays;
};

}  // namespace pixtex::gl
