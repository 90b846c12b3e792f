// Changes to the program's GL state that are undone at the end of a scope. PushAttrib will not do:
// its stack is the program's, and may be full.
#pragma once

#include <functional>
#include <vector>

#include "layer/driver.h"

namespace pixtex::layer {

enum class Direction : std::uint8_t { kUnpack, kPack };

// The PixelStore state of one direction. The defaults suit tightly packed floats.
struct Storage {
  GLint swap_bytes = 0;
  GLint lsb_first = 0;
  GLint row_length = 0;
  GLint image_height = 0;
  GLint skip_pixels = 0;
  GLint skip_rows = 0;
  GLint skip_images = 0;
  GLint alignment = 4;
};

// What SGIS_texture4D adds to that, which the layer keeps.
struct VolumeStorage {
  GLint skip_volumes = 0;
  GLint image_depth = 0;
};

Storage storage_of(const Driver& gl, Direction direction);

class ScopedState {
 public:
  explicit ScopedState(const Driver& gl) : gl_(gl) {}
  ScopedState(const ScopedState&) = delete;
  ScopedState& operator=(const ScopedState&) = delete;
  ~ScopedState();

  void set_storage(Direction direction, const Storage& storage);
  // As set_storage, and pointers are to memory, not into a buffer object.
  void use_memory(Direction direction, const Storage& storage = {});
  // No scale, bias or colour map.
  void stop_transfer();
  void stop_clamp(GLenum stage);
  void activate_unit(int unit);
  void bind_texture(GLenum target, GLuint name);
  // Of the texture that is bound to the active unit.
  void set_texture_parameter(GLenum target, GLenum name, GLint value);
  void bind_read_buffer(GLuint name);
  void set_matrix_mode(GLenum mode);
  void use_program(GLuint program);

  // Nothing will be undone.
  void dismiss() { undo_.clear(); }

 private:
  template <typename Value, typename Setter>
  void change(Value from, Value to, Setter set) {
    if (from == to) return;
    undo_.emplace_back([=] { set(from); });
    set(to);
  }

  const Driver& gl_;
  std::vector<std::function<void()>> undo_;
};

}  // namespace pixtex::layer
