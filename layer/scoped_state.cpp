#include "layer/scoped_state.h"

namespace pixtex::layer {
namespace {

struct StorageField {
  GLint Storage::*member;
  GLenum unpack;
  GLenum pack;

  [[nodiscard]] GLenum name(Direction direction) const {
    return direction == Direction::kPack ? pack : unpack;
  }
};

constexpr auto kStorageFields = std::to_array<StorageField>({
    {&Storage::swap_bytes, GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES},
    {&Storage::lsb_first, GL_UNPACK_LSB_FIRST, GL_PACK_LSB_FIRST},
    {&Storage::row_length, GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH},
    {&Storage::image_height, GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT},
    {&Storage::skip_pixels, GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS},
    {&Storage::skip_rows, GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS},
    {&Storage::skip_images, GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES},
    {&Storage::alignment, GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT},
});

}  // namespace

Storage storage_of(const Driver& gl, Direction direction) {
  Storage storage;
  for (const StorageField& field : kStorageFields) {
    storage.*field.member = gl.integer(field.name(direction));
  }
  return storage;
}

ScopedState::~ScopedState() {
  for (; !undo_.empty(); undo_.pop_back()) undo_.back()();
}

void ScopedState::set_storage(Direction direction, const Storage& storage) {
  for (const StorageField& field : kStorageFields) {
    const GLenum name = field.name(direction);
    change(gl_.integer(name), storage.*field.member, std::bind_front(gl_.PixelStorei, name));
  }
}

void ScopedState::use_memory(Direction direction, const Storage& storage) {
  set_storage(direction, storage);
  const bool packs = direction == Direction::kPack;
  change(gl_.integer(packs ? GL_PIXEL_PACK_BUFFER_BINDING : GL_PIXEL_UNPACK_BUFFER_BINDING), 0,
         std::bind_front(gl_.BindBuffer, packs ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER));
}

void ScopedState::stop_transfer() {
  const auto set = [&](std::initializer_list<GLenum> names, float value) {
    for (const GLenum name : names) {
      change(gl_.floats(name)[0], value, std::bind_front(gl_.PixelTransferf, name));
    }
  };
  set({GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE}, 1);
  set({GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS, GL_MAP_COLOR}, 0);
}

void ScopedState::stop_clamp(GLenum stage) {
  change(gl_.integer(stage), GL_FALSE, std::bind_front(gl_.ClampColor, stage));
}

void ScopedState::activate_unit(int unit) {
  change(gl_.integer(GL_ACTIVE_TEXTURE), GL_TEXTURE0 + unit, gl_.ActiveTexture);
}

void ScopedState::bind_texture(GLenum target, GLuint name) {
  change(gl_.bound_texture(target), name, std::bind_front(gl_.BindTexture, target));
}

void ScopedState::set_texture_parameter(GLenum target, GLenum name, GLint value) {
  change(gl_.texture_integer(target, name), value,
         std::bind_front(gl_.TexParameteri, driver_target(target), name));
}

void ScopedState::bind_read_buffer(GLuint name) {
  change<GLuint>(gl_.integer(GL_COPY_READ_BUFFER), name,
                 std::bind_front(gl_.BindBuffer, GL_COPY_READ_BUFFER));
}

void ScopedState::set_matrix_mode(GLenum mode) {
  change<GLenum>(gl_.integer(GL_MATRIX_MODE), mode, gl_.MatrixMode);
}

void ScopedState::use_program(GLuint program) {
  change<GLuint>(gl_.integer(GL_CURRENT_PROGRAM), program, gl_.UseProgram);
}

}  // namespace pixtex::layer
