// Images in the program's memory: OpenGL 1.2.1, 3.6.4 and 3.8.1.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "layer/scoped_state.h"

namespace pixtex::layer {

struct Extent {
  GLsizei width;
  GLsizei height = 1;
  GLsizei depth = 1;
  GLsizei size_4d = 1;
  int dimensions = 2;  // a 1D image is stored as a 2D one

  [[nodiscard]] std::array<int, 4> sides() const { return {width, height, depth, size_4d}; }
  [[nodiscard]] std::size_t rows() const { return std::size_t{1} * height * depth * size_4d; }
  [[nodiscard]] std::size_t count() const { return rows() * width; }
};

Extent extent_of(auto... sides) {
  Extent extent{sides...};
  extent.dimensions = sizeof...(sides) > 2 ? sizeof...(sides) : 2;
  return extent;
}

struct ClientImage {
  Extent extent;
  GLenum format;
  GLenum type;
  const void* pixels;

  // That this many pixels of a row take. 0 for a format and type that are in error.
  [[nodiscard]] std::size_t bytes_of(std::size_t count) const;
};

// Whether a format holds normalised colours: not indices, depth, stencil or integers.
bool is_color_format(GLenum format);
// Whether its groups are RGBA by the end of pixel transfer.
inline bool becomes_rgba(GLenum format) {
  return format == GL_COLOR_INDEX || is_color_format(format);
}

// A copy of the image as it lies under kPackedRows, with nothing skipped or swapped. Empty if it
// has no pixels to read. Nothing if it lies in a buffer object that cannot give them.
inline constexpr Storage kPackedRows{.alignment = 1};
std::optional<std::vector<std::byte>> packed_rows(const Context& context, const ClientImage& image);

// The rows of a 4D image's 2D slice (z, w) start this many rows into its memory.
std::size_t first_row(const Storage& storage, const VolumeStorage& volumes, const Extent& extent,
                      std::size_t z, std::size_t w);

// Nothing if the buffer is mapped or too small. It raises no error.
std::optional<std::vector<std::byte>> read_buffer(const Driver& gl, GLuint buffer,
                                                  const void* offset, std::size_t size);

// A pointer of GL's may be an offset into a buffer object, counted from null.
inline const std::byte* advanced(const void* pointer, std::size_t bytes) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return reinterpret_cast<const std::byte*>(reinterpret_cast<std::uintptr_t>(pointer) + bytes);
}

}  // namespace pixtex::layer
