// Where the vertex arrays lie, and which are enabled. [core.array-state]
#include "gl/commands.h"
#include "gl/queries.h"
#include "tokens/vertex_tokens.h"

namespace pixtex::gl {
namespace {

void set_array(Context& gl, ArrayName name, VertexArray array) {
  gl.require_outside_primitive();
  const GLenum error =
      tokens::array_error(GL_VERTEX_ARRAY + name, array.size, array.type, array.stride);
  require(error == GL_NO_ERROR, error);
  require(array.count >= 0, GL_INVALID_VALUE);
  array.is_enabled = gl.arrays[name].is_enabled;
  gl.arrays[name] = array;
}

void switch_array(Context& gl, GLenum token, bool is_enabled) {
  gl.require_outside_primitive();
  require(gl.arrays.named(token) != nullptr, GL_INVALID_ENUM);
  gl.arrays.named(token)->is_enabled = is_enabled;
}

// The tokens that ask for an array's size, type, stride and count; 0 where there is none.
constexpr std::array<GLenum, 4> kArrayQueries[] = {
    {GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE, GL_VERTEX_ARRAY_COUNT_EXT},
    {0, GL_NORMAL_ARRAY_TYPE, GL_NORMAL_ARRAY_STRIDE, GL_NORMAL_ARRAY_COUNT_EXT},
    {GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE, GL_COLOR_ARRAY_COUNT_EXT},
    {0, GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_STRIDE, GL_INDEX_ARRAY_COUNT_EXT},
    {GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_STRIDE,
     GL_TEXTURE_COORD_ARRAY_COUNT_EXT},
    {0, 0, GL_EDGE_FLAG_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY_COUNT_EXT},
};

}  // namespace

void glVertexPointer(Context& gl, GLint size, GLenum type, GLsizei stride, const void* pointer) {
  set_array(gl, kVertices, {size, type, stride, 0, pointer});
}
void glVertexPointerEXT(Context& gl, GLint size, GLenum type, GLsizei stride, GLsizei count,
                        const void* pointer) {
  set_array(gl, kVertices, {size, type, stride, count, pointer});
}

void glColorPointer(Context& gl, GLint size, GLenum type, GLsizei stride, const void* pointer) {
  set_array(gl, kColors, {size, type, stride, 0, pointer});
}
void glColorPointerEXT(Context& gl, GLint size, GLenum type, GLsizei stride, GLsizei count,
                       const void* pointer) {
  set_array(gl, kColors, {size, type, stride, count, pointer});
}

void glTexCoordPointer(Context& gl, GLint size, GLenum type, GLsizei stride, const void* pointer) {
  set_array(gl, kCoordinates, {size, type, stride, 0, pointer});
}
void glTexCoordPointerEXT(Context& gl, GLint size, GLenum type, GLsizei stride, GLsizei count,
                          const void* pointer) {
  set_array(gl, kCoordinates, {size, type, stride, count, pointer});
}

void glNormalPointer(Context& gl, GLenum type, GLsizei stride, const void* pointer) {
  set_array(gl, kNormals, {3, type, stride, 0, pointer});
}
void glNormalPointerEXT(Context& gl, GLenum type, GLsizei stride, GLsizei count,
                        const void* pointer) {
  set_array(gl, kNormals, {3, type, stride, count, pointer});
}

void glIndexPointer(Context& gl, GLenum type, GLsizei stride, const void* pointer) {
  set_array(gl, kIndices, {1, type, stride, 0, pointer});
}
void glIndexPointerEXT(Context& gl, GLenum type, GLsizei stride, GLsizei count,
                       const void* pointer) {
  set_array(gl, kIndices, {1, type, stride, count, pointer});
}

void glEdgeFlagPointer(Context& gl, GLsizei stride, const void* pointer) {
  set_array(gl, kEdgeFlags, {1, GL_UNSIGNED_BYTE, stride, 0, pointer});
}
void glEdgeFlagPointerEXT(Context& gl, GLsizei stride, GLsizei count, const GLboolean* pointer) {
  set_array(gl, kEdgeFlags, {1, GL_UNSIGNED_BYTE, stride, count, pointer});
}

void glEnableClientState(Context& gl, GLenum array) { switch_array(gl, array, true); }
void glDisableClientState(Context& gl, GLenum array) { switch_array(gl, array, false); }

// [core.interleaved-arrays]
void glInterleavedArrays(Context& gl, GLenum format, GLsizei stride, const void* pointer) {
  gl.require_outside_primitive();
  const tokens::Interleaving interleaving = known(tokens::interleaving(format));
  require(stride >= 0, GL_INVALID_VALUE);
  for (VertexArray& array : gl.arrays) array.is_enabled = false;
  for (const tokens::Interleaving::Part& part : interleaving.parts) {
    const auto* first =
        pointer != nullptr ? static_cast<const std::byte*>(pointer) + part.offset : nullptr;
    *gl.arrays.named(part.array) = {part.size, part.type, stride > 0 ? stride : interleaving.stride,
                                    0,         first,     true};
  }
}

void glGetPointerv(Context& gl, GLenum pname, void** pointer) {
  gl.require_outside_primitive();
  const VertexArray* array = gl.arrays.named(pname - GL_VERTEX_ARRAY_POINTER + GL_VERTEX_ARRAY);
  const bool is_unset = pname == GL_FEEDBACK_BUFFER_POINTER || pname == GL_SELECTION_BUFFER_POINTER;
  require(array != nullptr || is_unset, GL_INVALID_ENUM);
  require(pointer != nullptr, GL_INVALID_VALUE);
  *pointer = is_unset ? nullptr : const_cast<void*>(array->pointer);
}

std::optional<Answer> query_vertex_arrays(Context& gl, GLenum pname) {
  if (const VertexArray* array = gl.arrays.named(pname)) return array->is_enabled;
  for (std::size_t i = 0; i < gl.arrays.size() && pname != 0; ++i) {
    const auto [size, type, stride, count] = kArrayQueries[i];
    if (pname == size) return gl.arrays[i].size;
    if (pname == type) return gl.arrays[i].type;
    if (pname == stride) return gl.arrays[i].stride;
    if (pname == count) return gl.arrays[i].count;
  }
  return std::nullopt;
}

}  // namespace pixtex::gl
