#include "layer/vertex_arrays.h"

#include <algorithm>
#include <exception>
#include <limits>
#include <numeric>
#include <span>

#include "layer/context.h"
#include "layer/entry_points.h"

namespace pixtex::layer {
namespace {

// The names under which the driver tells of an array. GL_NONE where the answer is fixed.
struct ArrayQueries {
  GLenum name, size, type, stride, buffer, pointer;
};

#define PIXTEX_ARRAY(name, size, type) \
  ArrayQueries { name, size, type, name##_STRIDE, name##_BUFFER_BINDING, name##_POINTER }
constexpr ArrayQueries kTexCoordQueries =
    PIXTEX_ARRAY(GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE);
// The position completes a vertex, so it is last.
constexpr std::array kArrayQueries = {
    PIXTEX_ARRAY(GL_EDGE_FLAG_ARRAY, GL_NONE, GL_NONE),
    PIXTEX_ARRAY(GL_INDEX_ARRAY, GL_NONE, GL_INDEX_ARRAY_TYPE),
    PIXTEX_ARRAY(GL_FOG_COORD_ARRAY, GL_NONE, GL_FOG_COORD_ARRAY_TYPE),
    PIXTEX_ARRAY(GL_NORMAL_ARRAY, GL_NONE, GL_NORMAL_ARRAY_TYPE),
    PIXTEX_ARRAY(GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_SIZE,
                 GL_SECONDARY_COLOR_ARRAY_TYPE),
    PIXTEX_ARRAY(GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE),
    PIXTEX_ARRAY(GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE)};
#undef PIXTEX_ARRAY

// Calls `use` with a zero of the C type. False for the types after OpenGL 2.1.
template <typename Use>
bool with_element_type(GLenum type, Use use) {
  switch (type) {
    case GL_BYTE: use(GLbyte{}); return true;
    case GL_UNSIGNED_BYTE: use(GLubyte{}); return true;
    case GL_SHORT: use(GLshort{}); return true;
    case GL_UNSIGNED_SHORT: use(GLushort{}); return true;
    case GL_INT: use(GLint{}); return true;
    case GL_UNSIGNED_INT: use(GLuint{}); return true;
    case GL_FLOAT: use(GLfloat{}); return true;
    case GL_DOUBLE: use(GLdouble{}); return true;
    default: return false;
  }
}

// 0 if the layer cannot read it.
int element_size(GLenum type, GLint components) {
  int size = 0;
  with_element_type(type, [&](auto zero) { size = sizeof zero; });
  return components <= 4 ? size * components : 0;
}

VertexArray query_array(const Driver& gl, const ArrayQueries& queries, GLenum unit) {
  const GLint fixed_size = queries.name == GL_NORMAL_ARRAY ? 3 : 1;
  const GLint size = queries.size != GL_NONE ? gl.integer(queries.size) : fixed_size;
  const GLenum type = queries.type != GL_NONE ? gl.integer(queries.type) : GL_UNSIGNED_BYTE;
  GLint stride = gl.integer(queries.stride);
  if (stride == 0) stride = element_size(type, size);
  const GLuint buffer = gl.integer(queries.buffer);
  void* pointer = nullptr;
  gl.GetPointerv(queries.pointer, &pointer);
  return {queries.name, unit, size, type, stride, buffer, pointer};
}

// Under COMPILE_AND_EXECUTE, Mesa may execute an End late. Until then it refuses IsEnabled, but not
// GetIntegerv. A generic attribute is given as an array of no type, which cannot be read.
std::vector<VertexArray> query_arrays(const Driver& gl) {
  std::vector<VertexArray> arrays;
  const int units = gl.integer(GL_MAX_TEXTURE_COORDS);
  if (units == 0) return arrays;  // between Begin and End
  for (int i = gl.integer(GL_MAX_VERTEX_ATTRIBS) - 1; i >= 0; --i) {
    GLint is_on = GL_FALSE;
    gl.GetVertexAttribiv(i, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &is_on);
    if (is_on != GL_FALSE) return {VertexArray{}};
  }
  const GLenum active_unit = gl.integer(GL_CLIENT_ACTIVE_TEXTURE);
  for (int i = 0; i < units; ++i) {
    gl.ClientActiveTexture(GL_TEXTURE0 + i);
    if (gl.integer(GL_TEXTURE_COORD_ARRAY) == 0) continue;
    arrays.push_back(query_array(gl, kTexCoordQueries, GL_TEXTURE0 + i));
  }
  gl.ClientActiveTexture(active_unit);
  for (const ArrayQueries& queries : kArrayQueries) {
    if (gl.integer(queries.name) != 0) arrays.push_back(query_array(gl, queries, GL_NONE));
  }
  return arrays;
}

// OpenGL 1.2.1, table 2.6.
template <typename T>
float component_of(T value, bool is_normalized) {
  if (!is_normalized || std::is_floating_point_v<T>) return static_cast<float>(value);
  const double largest = std::numeric_limits<T>::max();
  return static_cast<float>(std::is_signed_v<T> ? (value + 0.5) / (largest + 0.5)
                                                : value / largest);
}

void record_attribute(Recorder& recorder, const VertexArray& array, const std::byte* element) {
  const bool is_normalized = array.name == GL_COLOR_ARRAY || array.name == GL_NORMAL_ARRAY ||
                             array.name == GL_SECONDARY_COLOR_ARRAY;
  Color values = {0, 0, 0, 1};
  with_element_type(array.type, [&](auto value) {
    for (int i = 0; i < array.size; ++i) {
      std::memcpy(&value, element + i * sizeof value, sizeof value);
      values[i] = component_of(value, is_normalized);
    }
  });
  const auto [x, y, z, w] =
      std::array{word_of(values[0]), word_of(values[1]), word_of(values[2]), word_of(values[3])};
  switch (array.name) {
    case GL_EDGE_FLAG_ARRAY:
      return recorder.append(Command::kEdgeFlag, {word_of<GLboolean>(values[0] != 0)});
    case GL_INDEX_ARRAY: return recorder.append(Command::kIndexf, {x});
    case GL_FOG_COORD_ARRAY: return recorder.append(Command::kFogCoordf, {x});
    case GL_NORMAL_ARRAY: return recorder.append(Command::kNormal3f, {x, y, z});
    case GL_SECONDARY_COLOR_ARRAY: return recorder.append(Command::kSecondaryColor3f, {x, y, z});
    case GL_COLOR_ARRAY: return recorder.append(Command::kColor4f, {x, y, z, w});
    case GL_TEXTURE_COORD_ARRAY:
      return recorder.append(Command::kMultiTexCoord4f, {word_of(array.unit), x, y, z, w});
    default: return recorder.append(Command::kVertex4f, {x, y, z, w});
  }
}

void record_elements(Context& context, const std::vector<VertexArray>& arrays,
                     std::span<const GLuint> indices) {
  if (indices.empty()) return;
  const auto [lowest, highest] = std::ranges::minmax(indices);
  std::vector<std::vector<std::byte>> copies;
  std::vector<const std::byte*> starts;  // of the lowest element
  for (const VertexArray& array : arrays) {
    const int size = element_size(array.type, array.size);
    if (size == 0 || (array.buffer == 0 && array.pointer == nullptr))
      return context.recorder.omit();
    starts.push_back(advanced(array.pointer, std::size_t{lowest} * array.stride));
    if (array.buffer == 0) continue;
    auto copy = read_buffer(context.gl, array.buffer, starts.back(),
                            std::size_t{highest - lowest} * array.stride + size);
    if (!copy) return context.recorder.omit();
    starts.back() = copies.emplace_back(std::move(*copy)).data();
  }
  for (const GLuint index : indices) {
    for (std::size_t i = 0; i < arrays.size(); ++i) {
      record_attribute(context.recorder, arrays[i],
                       starts[i] + std::size_t{index - lowest} * arrays[i].stride);
    }
  }
}

// `find_indices` fills in the `count` of them, or returns false.
template <typename FindIndices>
void record_primitive(Context& context, GLenum mode, GLsizei count, FindIndices find_indices) try {
  Recorder& recorder = context.recorder;
  if (count <= 0 || !is_primitive_mode(mode) || recorder.is_in_primitive()) {
    // This has the same error, if any, and reads nothing.
    return recorder.append(Command::kDrawArrays, {word_of(mode), 0, word_of(std::min(count, 0))});
  }
  const std::vector<VertexArray> arrays = query_arrays(context.gl);
  std::vector<GLuint> indices(arrays.empty() ? 0 : count);
  if (!indices.empty() && !find_indices(std::span(indices))) return recorder.omit();
  recorder.append(Command::kBegin, {word_of(mode)});
  record_elements(context, arrays, indices);
  recorder.append(Command::kEnd, {});
} catch (const std::exception&) {
  context.recorder.omit();
}

bool read_indices(const Driver& gl, GLenum type, const void* from, std::span<GLuint> indices) {
  if (gl.integer(GL_PRIMITIVE_RESTART) != 0) return false;
  std::optional<std::vector<std::byte>> copy;
  if (const GLuint buffer = gl.integer(GL_ELEMENT_ARRAY_BUFFER_BINDING)) {
    copy = read_buffer(gl, buffer, from, indices.size() * element_size(type, 1));
    from = copy ? copy->data() : nullptr;
  }
  return from != nullptr && with_element_type(type, [&](auto value) {
           for (std::size_t i = 0; i < indices.size(); ++i) {
             std::memcpy(&value, advanced(from, i * sizeof value), sizeof value);
             // NOLINTNEXTLINE(bugprone-signed-char-misuse): no index is of a signed type.
             indices[i] = static_cast<GLuint>(value);
           }
         });
}

bool executes(const Context& context) { return context.compilation->mode != GL_COMPILE; }

}  // namespace

void prepare_array_elements(Context& context) {
  VertexArrayCache& cache = context.vertex_arrays;
  if (!cache.has_ever_changed) {
    cache.arrays.emplace();
  } else if (executes(context)) {
    cache.arrays = query_arrays(context.gl);
  } else {
    cache.arrays.reset();
  }
}

void record_array_element(Context& context, GLint index) try {
  auto& arrays = context.vertex_arrays.arrays;
  if (!context.recorder.is_in_primitive()) arrays.reset();
  if (!arrays && !executes(context)) arrays = query_arrays(context.gl);
  // Between an executed Begin and End, neither the arrays nor a buffer's data can be asked for.
  const auto is_in_buffer = [](const VertexArray& array) { return array.buffer != 0; };
  if (index < 0 || !arrays || (executes(context) && std::ranges::any_of(*arrays, is_in_buffer))) {
    return context.recorder.omit();
  }
  record_elements(context, *arrays, std::array{static_cast<GLuint>(index)});
} catch (const std::exception&) {
  context.recorder.omit();
}

void record_draw_arrays(Context& context, GLenum mode, GLint first, GLsizei count) {
  record_primitive(context, mode, first < 0 ? -1 : count, [first](std::span<GLuint> indices) {
    std::iota(indices.begin(), indices.end(), static_cast<GLuint>(first));
    return true;
  });
}

void record_draw_elements(Context& context, GLenum mode, GLsizei count, GLenum type,
                          const void* indices) {
  if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT) {
    return context.recorder.append(Command::kDrawElements,
                                   {word_of(mode), word_of(count), word_of(type), 0});
  }
  record_primitive(context, mode, count, [&](std::span<GLuint> to) {
    return read_indices(context.gl, type, indices, to);
  });
}

void record_draw_range_elements(Context& context, GLenum mode, GLuint start, GLuint end,
                                GLsizei count, GLenum type, const void* indices) {
  record_draw_elements(context, mode, end < start ? -1 : count, type, indices);
}

void record_multi_draw_arrays(Context& context, GLenum mode, const GLint* firsts,
                              const GLsizei* counts, GLsizei draws) {
  if (draws <= 0) record_draw_arrays(context, mode, 0, draws);
  for (GLsizei i = 0; i < draws; ++i) record_draw_arrays(context, mode, firsts[i], counts[i]);
}

void record_multi_draw_elements(Context& context, GLenum mode, const GLsizei* counts, GLenum type,
                                const void* const* indices, GLsizei draws) {
  if (draws <= 0) record_draw_elements(context, mode, draws, type, nullptr);
  for (GLsizei i = 0; i < draws; ++i) {
    record_draw_elements(context, mode, counts[i], type, indices[i]);
  }
}

}  // namespace pixtex::layer
