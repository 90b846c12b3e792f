// A display list keeps the elements that a draw takes from the vertex arrays. They are recorded as
// the commands that they stand for: OpenGL 1.2.1, 2.8.
#pragma once

#include <optional>
#include <vector>

#include "layer/driver.h"

namespace pixtex::layer {

// One that is enabled.
struct VertexArray {
  GLenum name;  // GL_COLOR_ARRAY
  GLenum unit;  // of texture coordinates
  GLint size;
  GLenum type;
  GLint stride;
  GLuint buffer;
  const void* pointer;
};

// The arrays as the driver had them at the Begin that was recorded last.
struct VertexArrayCache {
  bool has_ever_changed = false;
  std::optional<std::vector<VertexArray>> arrays;

  void note_change() {
    has_ever_changed = true;
    arrays.reset();
  }
};

inline bool is_primitive_mode(GLenum mode) { return mode <= GL_PATCHES; }

// To be called before a recorded Begin reaches the driver, which may answer no query after it.
void prepare_array_elements(Context& context);

void record_array_element(Context& context, GLint index);
void record_draw_arrays(Context& context, GLenum mode, GLint first, GLsizei count);
void record_draw_elements(Context& context, GLenum mode, GLsizei count, GLenum type,
                          const void* indices);
void record_draw_range_elements(Context& context, GLenum mode, GLuint start, GLuint end,
                                GLsizei count, GLenum type, const void* indices);
void record_multi_draw_arrays(Context& context, GLenum mode, const GLint* firsts,
                              const GLsizei* counts, GLsizei draws);
void record_multi_draw_elements(Context& context, GLenum mode, const GLsizei* counts, GLenum type,
                                const void* const* indices, GLsizei draws);

}  // namespace pixtex::layer
