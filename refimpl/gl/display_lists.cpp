// [core.display-lists]
#include <cmath>
#include <cstring>

#include "gl/commands.h"

namespace pixtex::gl {
namespace {

constexpr GLsizei kMaxListsAtOnce = 1 << 20;

void run_list(Context& gl, GLuint name) {
  const auto found = gl.shared->lists.find(name);
  if (found == gl.shared->lists.end() || gl.list_nesting == kMaxListNesting) return;
  const std::shared_ptr<const DisplayList> list = found->second;
  ++gl.list_nesting;
  for (const auto& command : *list) catch_errors(gl, command);
  --gl.list_nesting;
}

template <typename T>
GLuint offset_at(const GLubyte* bytes, std::size_t index) {
  T value{};
  std::memcpy(&value, bytes + index * sizeof value, sizeof value);
  if constexpr (std::is_floating_point_v<T>) {
    return static_cast<GLuint>(nearest_int(std::trunc(value)));
  } else {
    return static_cast<GLuint>(std::int64_t{value});
  }
}

// The highest byte comes first.
template <std::size_t kBytes>
GLuint offset_in_bytes(const GLubyte* bytes, std::size_t index) {
  GLuint offset = 0;
  for (std::size_t i = 0; i < kBytes; ++i) offset = offset << 8 | bytes[index * kBytes + i];
  return offset;
}

using OffsetReader = GLuint (*)(const GLubyte*, std::size_t);

OffsetReader offset_reader(GLenum type) {
  switch (type) {
    case GL_BYTE: return offset_at<GLbyte>;
    case GL_UNSIGNED_BYTE: return offset_at<GLubyte>;
    case GL_SHORT: return offset_at<GLshort>;
    case GL_UNSIGNED_SHORT: return offset_at<GLushort>;
    case GL_INT:
    case GL_UNSIGNED_INT: return offset_at<GLuint>;
    case GL_FLOAT: return offset_at<GLfloat>;
    case GL_2_BYTES: return offset_in_bytes<2>;
    case GL_3_BYTES: return offset_in_bytes<3>;
    case GL_4_BYTES: return offset_in_bytes<4>;
    default: return nullptr;
  }
}

}  // namespace

void glNewList(Context& gl, GLuint name, GLenum mode) {
  gl.require_outside_primitive();
  require(name != 0, GL_INVALID_VALUE);
  require(mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE, GL_INVALID_ENUM);
  require(!gl.open_list, GL_INVALID_OPERATION);
  gl.open_list = {name, mode, {}};
}

void glEndList(Context& gl) {
  gl.require_outside_primitive();
  require(gl.open_list.has_value(), GL_INVALID_OPERATION);
  gl.shared->lists.insert_or_assign(
      gl.open_list->name, std::make_shared<DisplayList>(std::move(gl.open_list->commands)));
  gl.open_list.reset();
}

void glCallList(Context& gl, GLuint name) {
  submit_anywhere(gl, [=](Context& gl) { run_list(gl, name); });
}

void glCallLists(Context& gl, GLsizei n, GLenum type, const void* lists) {
  const OffsetReader read = offset_reader(type);
  const bool is_readable = n == 0 || (n > 0 && lists != nullptr);
  std::vector<GLuint> offsets(read != nullptr && is_readable ? static_cast<std::size_t>(n) : 0);
  for (std::size_t i = 0; i < offsets.size(); ++i)
    offsets[i] = read(static_cast<const GLubyte*>(lists), i);
  submit_anywhere(gl, [=](Context& gl) {
    require(read != nullptr, GL_INVALID_ENUM);
    require(is_readable, GL_INVALID_VALUE);
    const GLuint base = gl.state.list_base;
    for (const GLuint offset : offsets) run_list(gl, base + offset);
  });
}

void glListBase(Context& gl, GLuint base) {
  submit(gl, [=](Context& gl) { gl.state.list_base = base; });
}

GLuint glGenLists(Context& gl, GLsizei range) {
  gl.require_outside_primitive();
  require(range >= 0, GL_INVALID_VALUE);
  require(range <= kMaxListsAtOnce, GL_OUT_OF_MEMORY);
  if (range == 0) return 0;
  const auto count = static_cast<GLuint>(range);
  GLuint first = 1;
  for (const auto& [name, list] : gl.shared->lists) {
    if (name - first >= count) break;
    first = name + 1;
  }
  const auto empty = std::make_shared<const DisplayList>();
  for (GLuint i = 0; i < count; ++i) gl.shared->lists.emplace(first + i, empty);
  return first;
}

void glDeleteLists(Context& gl, GLuint first, GLsizei range) {
  gl.require_outside_primitive();
  require(range >= 0, GL_INVALID_VALUE);
  std::erase_if(gl.shared->lists, [&](const auto& list) {
    return list.first >= first && list.first - first < static_cast<GLuint>(range);
  });
}

GLboolean glIsList(Context& gl, GLuint name) {
  gl.require_outside_primitive();
  return gl.shared->lists.contains(name) ? GL_TRUE : GL_FALSE;
}

}  // namespace pixtex::gl
