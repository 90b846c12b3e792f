#include <bit>
#include <cmath>

#include "gl/commands.h"
#include "gl/queries.h"

namespace pixtex::gl {
namespace {

// The tokens run I_TO_I, S_TO_S, I_TO_R to I_TO_A, and R_TO_R to A_TO_A.
bool is_map(GLenum map) { return map >= GL_PIXEL_MAP_I_TO_I && map <= GL_PIXEL_MAP_A_TO_A; }
bool gives_colors(GLenum map) { return map >= GL_PIXEL_MAP_I_TO_R; }
bool takes_indices(GLenum map) { return map < GL_PIXEL_MAP_R_TO_R; }

template <typename Maps>
auto& color_map(Maps& maps, GLenum map) {
  return takes_indices(map) ? maps.index_to_color[map - GL_PIXEL_MAP_I_TO_R]
                            : maps.color_to_color[map - GL_PIXEL_MAP_R_TO_R];
}

std::vector<double> map_entries(const Context& gl, GLenum map) {
  const auto widen = [](const auto& entries) {
    return std::vector<double>(entries.begin(), entries.end());
  };
  if (map == GL_PIXEL_MAP_I_TO_I) return widen(gl.index_to_index);
  return gives_colors(map) ? widen(color_map(*gl.maps, map)) : widen(gl.maps->stencil_to_stencil);
}

// The low 32 bits of the nearest integer.
std::uint32_t index_from(double value) {
  if (!std::isfinite(value)) return 0;
  return static_cast<std::uint32_t>(
      static_cast<std::int64_t>(std::fmod(std::round(value), 0x1p32)));
}

template <typename T>
void store_map(Context& gl, GLenum map, const std::vector<T>& values) {
  const auto fill = [&](auto& entries, auto convert) {
    entries.resize(values.size());
    std::transform(values.begin(), values.end(), entries.begin(), convert);
  };
  auto maps = std::make_shared<model::PixelMaps>(*gl.maps);
  if (gives_colors(map)) {
    fill(color_map(*maps, map),
         [](T value) { return static_cast<float>(clamp_to_unit(normalized(value))); });
  } else if (map == GL_PIXEL_MAP_S_TO_S) {
    fill(maps->stencil_to_stencil, index_from);
  } else {
    fill(gl.index_to_index, [](T value) { return static_cast<float>(value); });
  }
  gl.maps = std::move(maps);
}

// [core.pixel-map-state]
template <typename T>
void set_map(Context& gl, GLenum map, GLsizei size, const T* values) {
  const bool is_readable =
      is_map(map) && size >= 1 && size <= kMaxPixelMapSize && values != nullptr;
  const std::vector<T> copy(values, values + (is_readable ? size : 0));
  submit(gl, [=](Context& gl) {
    require(is_map(map), GL_INVALID_ENUM);
    require(is_readable && (!takes_indices(map) || std::has_single_bit(copy.size())),
            GL_INVALID_VALUE);
    store_map(gl, map, copy);
  });
}

template <typename T>
void get_map(Context& gl, GLenum map, T* values) {
  gl.require_outside_primitive();
  require(is_map(map), GL_INVALID_ENUM);
  require(values != nullptr, GL_INVALID_VALUE);
  for (const double entry : map_entries(gl, map)) {
    if constexpr (std::is_floating_point_v<T>) {
      *values++ = static_cast<T>(entry);
    } else {
      const double scale = gives_colors(map) ? std::numeric_limits<T>::max() : 1;
      *values++ = static_cast<T>(index_from(entry * scale));
    }
  }
}

}  // namespace

void glPixelMapfv(Context& gl, GLenum map, GLsizei size, const GLfloat* values) {
  set_map(gl, map, size, values);
}
void glPixelMapuiv(Context& gl, GLenum map, GLsizei size, const GLuint* values) {
  set_map(gl, map, size, values);
}
void glPixelMapusv(Context& gl, GLenum map, GLsizei size, const GLushort* values) {
  set_map(gl, map, size, values);
}
void glGetPixelMapfv(Context& gl, GLenum map, GLfloat* values) { get_map(gl, map, values); }
void glGetPixelMapuiv(Context& gl, GLenum map, GLuint* values) { get_map(gl, map, values); }
void glGetPixelMapusv(Context& gl, GLenum map, GLushort* values) { get_map(gl, map, values); }

std::optional<Answer> query_pixel_maps(Context& gl, GLenum pname) {
  const GLenum map = pname - GL_PIXEL_MAP_I_TO_I_SIZE + GL_PIXEL_MAP_I_TO_I;
  if (!is_map(map)) return std::nullopt;
  return map_entries(gl, map).size();
}

}  // namespace pixtex::gl
