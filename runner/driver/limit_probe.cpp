#include "driver/limit_probe.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "case/element.h"
#include "model/framebuffer.h"

namespace pixtex::driver {
namespace {

// The argument for the parameter with this name in gl.xml. 0 if there is none.
std::int64_t argument(const cases::Call& call, std::string_view name) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const auto* number = std::get_if<double>(&call.arguments[i]);
    if (number != nullptr && call.command->parameters[i].name == name) return std::llround(*number);
  }
  return 0;
}

bool defines_texture(const cases::Call& call) {
  return call.command->name.starts_with("glTexImage") ||
         call.command->name.starts_with("glCopyTexImage");
}

bool defines_table(const cases::Call& call) {
  return call.command->core_name == "glColorTable" || call.command->core_name == "glCopyColorTable";
}

struct TextureLimit {
  GLenum target;
  std::string_view name;
  GLenum query;
  int least;  // that any driver must have
};

constexpr auto kTextureLimits = std::to_array<TextureLimit>({
    {GL_TEXTURE_1D, "1D", GL_MAX_TEXTURE_SIZE, 64},
    {GL_TEXTURE_2D, "2D", GL_MAX_TEXTURE_SIZE, 64},
    {GL_TEXTURE_3D, "3D", GL_MAX_3D_TEXTURE_SIZE, 16},
    {GL_TEXTURE_4D_SGIS, "4D", GL_MAX_4D_TEXTURE_SIZE_SGIS, 16},
});

// Null for a proxy, which stores nothing and may be asked about any size.
const TextureLimit* texture_limit_of(const cases::Call& call) {
  const auto* limit = std::find_if(kTextureLimits.begin(), kTextureLimits.end(),
                                   [target = argument(call, "target")](const TextureLimit& row) {
                                     return row.target == target;
                                   });
  return limit != kTextureLimits.end() ? limit : nullptr;
}

// GL_MAX_TEXTURE_SIZE has to hold for 2D, so a 1D texture may be wider. Only the proxy can tell.
bool proxy_takes_1d(const EntryPoints& gl, double width) {
  if (width > std::numeric_limits<GLsizei>::max()) return false;
  PIXTEX_GL(gl, glTexImage1D)
  (GL_PROXY_TEXTURE_1D, 0, GL_RGBA, static_cast<GLsizei>(width), 0, GL_RGBA, GL_FLOAT, nullptr);
  std::array<GLint, 16> taken{};
  PIXTEX_GL(gl, glGetTexLevelParameteriv)(GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH, taken.data());
  return taken[0] == width;
}

void check_texture_size(const EntryPoints& gl, const cases::Call& call) {
  const TextureLimit* limit = texture_limit_of(call);
  if (limit == nullptr) return;
  const std::int64_t side = std::max({argument(call, "width"), argument(call, "height"),
                                      argument(call, "depth"), argument(call, "size4d")}) -
                            2 * argument(call, "border");
  const double base_side =
      std::ldexp(static_cast<double>(side), static_cast<int>(argument(call, "level")));
  if (base_side <= limit->least) return;
  if (const int largest = gl.integer(limit->query); largest > 0 && base_side > largest) {
    if (limit->target == GL_TEXTURE_1D && proxy_takes_1d(gl, base_side)) return;
    throw Unavailable(fmt::format("{} texture larger than the driver's {}", limit->name, largest));
  }
}

void check_pixel_map_size(const EntryPoints& gl, const cases::Call& call) {
  constexpr int kLeast = 32;
  const std::int64_t size = argument(call, "mapsize");
  if (size <= kLeast) return;
  if (const int largest = gl.integer(GL_MAX_PIXEL_MAP_TABLE); largest > 0 && size > largest) {
    throw Unavailable(fmt::format("pixel map larger than the driver's {}", largest));
  }
}

void check_scale_bias_range(const EntryPoints& gl, const cases::Call& call) {
  const std::int64_t name = argument(call, "pname");
  const bool is_scale = name == GL_POST_TEXTURE_FILTER_SCALE_SGIX;
  if (!is_scale && name != GL_POST_TEXTURE_FILTER_BIAS_SGIX) return;
  const auto* input = std::get_if<cases::Input>(&call.arguments.back());
  if (input == nullptr || !input->bytes) return;

  // A driver that writes no range is not excused anything.
  constexpr float kLargest = std::numeric_limits<float>::max();
  std::array<GLfloat, 16> range = {-kLargest, kLargest};
  PIXTEX_GL(gl, glGetFloatv)
  (is_scale ? GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX : GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX,
   range.data());
  for (const double element : cases::elements_of(input->type, *input->bytes)) {
    const double value = std::clamp<double>(element, -kLargest, kLargest);
    if (value < std::min(range[0], 0.0F) || value > std::max(range[1], 1.0F)) {
      throw Unavailable(fmt::format("{} outside the driver's range [{}, {}]",
                                    is_scale ? "scale" : "bias", range[0], range[1]));
    }
  }
}

bool names_any(const cases::Call& call, std::initializer_list<GLenum> tokens) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const auto* number = std::get_if<double>(&call.arguments[i]);
    if (number != nullptr && call.command->parameters[i].scalar == api::Scalar::kEnum &&
        std::find(tokens.begin(), tokens.end(), *number) != tokens.end()) {
      return true;
    }
  }
  return false;
}

void check_depth_and_stencil(const EntryPoints& gl, const cases::Call& call) {
  if (names_any(call, {GL_DEPTH_TEST, GL_DEPTH_COMPONENT, GL_DEPTH, GL_DEPTH_BITS}) &&
      gl.integer(GL_DEPTH_BITS) != model::kDepthBits) {
    throw Unavailable(fmt::format("no {}-bit depth buffer", model::kDepthBits));
  }
  if (names_any(call, {GL_STENCIL_TEST, GL_STENCIL_INDEX, GL_STENCIL, GL_STENCIL_BITS}) &&
      gl.integer(GL_STENCIL_BITS) != model::kStencilBits) {
    throw Unavailable(fmt::format("no {}-bit stencil buffer", model::kStencilBits));
  }
}

// A table's limit has no query, and asking a proxy would change the proxy's state.
void check_table_size(const cases::Call& call, const Observation& seen) {
  const int least = argument(call, "target") == GL_TEXTURE_COLOR_TABLE_SGI ? 256 : 32;
  const std::int64_t width = argument(call, "width");
  if (width > least && seen.errors == std::vector<std::uint32_t>{GL_TABLE_TOO_LARGE}) {
    throw Unavailable(fmt::format("colour table of {} entries too large for the driver", width));
  }
}

// A sized internal format, by the bits of its first component.
struct SizedFormat {
  GLenum token;
  std::string_view name;
  int bits;
  GLenum texture_query;
  GLenum table_query;
};

#define PIXTEX_SIZED(token, component, bits)                                              \
  SizedFormat {                                                                           \
    token, #token, bits, GL_TEXTURE_##component##_SIZE, GL_COLOR_TABLE_##component##_SIZE \
  }
#define PIXTEX_SIZES(base, component)                                               \
  PIXTEX_SIZED(base##4, component, 4), PIXTEX_SIZED(base##8, component, 8),         \
      PIXTEX_SIZED(base##12, component, 12), PIXTEX_SIZED(base##16, component, 16), \
      PIXTEX_SIZED(base##16F_ARB, component, 16), PIXTEX_SIZED(base##32F_ARB, component, 32)
constexpr std::array kSizedFormats = {
    PIXTEX_SIZES(GL_RGBA, RED),
    PIXTEX_SIZES(GL_RGB, RED),
    PIXTEX_SIZES(GL_ALPHA, ALPHA),
    PIXTEX_SIZES(GL_LUMINANCE, LUMINANCE),
    PIXTEX_SIZES(GL_INTENSITY, INTENSITY),
    PIXTEX_SIZED(GL_R3_G3_B2, RED, 3),
    PIXTEX_SIZED(GL_RGB5, RED, 5),
    PIXTEX_SIZED(GL_RGB10, RED, 10),
    PIXTEX_SIZED(GL_RGBA2, RED, 2),
    PIXTEX_SIZED(GL_RGB5_A1, RED, 5),
    PIXTEX_SIZED(GL_RGB10_A2, RED, 10),
    PIXTEX_SIZED(GL_LUMINANCE4_ALPHA4, LUMINANCE, 4),
    PIXTEX_SIZED(GL_LUMINANCE6_ALPHA2, LUMINANCE, 6),
    PIXTEX_SIZED(GL_LUMINANCE8_ALPHA8, LUMINANCE, 8),
    PIXTEX_SIZED(GL_LUMINANCE12_ALPHA4, LUMINANCE, 12),
    PIXTEX_SIZED(GL_LUMINANCE12_ALPHA12, LUMINANCE, 12),
    PIXTEX_SIZED(GL_LUMINANCE16_ALPHA16, LUMINANCE, 16),
    PIXTEX_SIZED(GL_LUMINANCE_ALPHA16F_ARB, LUMINANCE, 16),
    PIXTEX_SIZED(GL_LUMINANCE_ALPHA32F_ARB, LUMINANCE, 32),
};
#undef PIXTEX_SIZES
#undef PIXTEX_SIZED

// 0 if the driver does not say.
int stored_bits(const EntryPoints& gl, const cases::Call& call, const SizedFormat& format) {
  const auto target = static_cast<GLenum>(argument(call, "target"));
  std::array<GLint, 16> bits{};
  if (defines_table(call)) {
    const auto get = reinterpret_cast<PFNGLGETCOLORTABLEPARAMETERIVSGIPROC>(
        gl.resolve(*api::find_command("glGetColorTableParameterivSGI")));
    get(target, format.table_query, bits.data());
  } else if (texture_limit_of(call) != nullptr) {
    const auto level = static_cast<GLint>(argument(call, "level"));
    PIXTEX_GL(gl, glGetTexLevelParameteriv)(target, level, format.texture_query, bits.data());
  }
  return gl.take_errors().empty() ? bits[0] : 0;
}

void check_resolution(const EntryPoints& gl, const cases::Call& call) {
  const std::int64_t token = argument(call, "internalformat");
  for (const SizedFormat& format : kSizedFormats) {
    if (format.token != token) continue;
    if (const int bits = stored_bits(gl, call, format); bits > 0 && bits < format.bits) {
      throw Unavailable(fmt::format("{} {} stored with only {} bits", format.name,
                                    defines_table(call) ? "table" : "texture", bits));
    }
  }
}

}  // namespace

void LimitProbe::check_ahead(const cases::Call& call) const {
  if (!call.errors.empty() || !call.error_is_readable) return;
  const std::string_view name = call.command->name;
  if (defines_texture(call)) check_texture_size(gl_, call);
  if (name.starts_with("glPixelMap")) check_pixel_map_size(gl_, call);
  if (name.starts_with("glTexParameter")) check_scale_bias_range(gl_, call);
  check_depth_and_stencil(gl_, call);
}

void LimitProbe::check_outcome(const cases::Call& call, const Observation& seen) {
  if (!call.errors.empty() || !call.error_is_readable) return;
  if (defines_table(call)) check_table_size(call, seen);
  if (!seen.errors.empty()) return;
  if (call.command->name == "glNewList") is_only_compiling_ = argument(call, "mode") == GL_COMPILE;
  if (call.command->name == "glEndList") is_only_compiling_ = false;
  if (!is_only_compiling_ && (defines_texture(call) || defines_table(call))) {
    check_resolution(gl_, call);
  }
}

}  // namespace pixtex::driver
