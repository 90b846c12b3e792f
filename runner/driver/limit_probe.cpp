#include "driver/limit_probe.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "api/token_name.h"
#include "data/element.h"
#include "driver/framebuffer.h"
#include "driver/plain_state.h"
#include "model/framebuffer.h"
#include "tokens/pixel_tokens.h"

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
  std::string_view query;
  int least;  // that any driver must have
};

constexpr auto kTextureLimits = std::to_array<TextureLimit>({
    {GL_TEXTURE_1D, "1D", "GL_MAX_TEXTURE_SIZE", 64},
    {GL_TEXTURE_2D, "2D", "GL_MAX_TEXTURE_SIZE", 64},
    {GL_TEXTURE_3D, "3D", "GL_MAX_3D_TEXTURE_SIZE", 16},
    {GL_TEXTURE_4D_SGIS, "4D", "GL_MAX_4D_TEXTURE_SIZE_SGIS", 16},
});

// Null for a proxy, which stores nothing and may be asked about any size.
const TextureLimit* texture_limit_of(const cases::Call& call) {
  const auto* limit = std::find_if(kTextureLimits.begin(), kTextureLimits.end(),
                                   [target = argument(call, "target")](const TextureLimit& row) {
                                     return row.target == target;
                                   });
  return limit != kTextureLimits.end() ? limit : nullptr;
}

// 0 if the driver writes nothing.
int level_parameter(const EntryPoints& gl, GLenum target, GLint level, GLenum name) {
  GLint value = 0;
  gl.ask({"glGetTexLevelParameteriv", name}, std::as_writable_bytes(std::span(&value, 1)),
         [&](void* answer) {
           PIXTEX_GL(gl, glGetTexLevelParameteriv)
           (target, level, name, static_cast<GLint*>(answer));
         });
  return value;
}

// GL_MAX_TEXTURE_SIZE has to hold for 2D, so a 1D texture may be wider. Only the proxy can tell.
bool proxy_takes_1d(const EntryPoints& gl, double width) {
  if (width > std::numeric_limits<GLsizei>::max()) return false;
  PIXTEX_GL(gl, glTexImage1D)
  (GL_PROXY_TEXTURE_1D, 0, GL_RGBA, static_cast<GLsizei>(width), 0, GL_RGBA, GL_FLOAT, nullptr);
  const bool is_taken =
      !gl.was_refused({"glTexImage1D", GL_PROXY_TEXTURE_1D}, {GL_INVALID_VALUE}) &&
      level_parameter(gl, GL_PROXY_TEXTURE_1D, 0, GL_TEXTURE_WIDTH) == width;
  // A width that is no power of two may be refused for that alone.
  gl.note({.thing = fmt::format("1D texture of {} texels", width), .is_granted = is_taken});
  return is_taken;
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
  if (const double largest = gl.limit(limit->query)[0]; largest > 0 && base_side > largest) {
    if (limit->target == GL_TEXTURE_1D && proxy_takes_1d(gl, base_side)) return;
    throw Unavailable(Skip::Kind::kTextureSize, limit->name, {largest});
  }
}

void check_pixel_map_size(const EntryPoints& gl, const cases::Call& call) {
  constexpr int kLeast = 32;
  const std::int64_t size = argument(call, "mapsize");
  if (size <= kLeast) return;
  if (const double largest = gl.limit("GL_MAX_PIXEL_MAP_TABLE")[0];
      largest > 0 && static_cast<double>(size) > largest) {
    throw Unavailable(Skip::Kind::kPixelMapSize, "", {largest});
  }
}

// A case that wants an overflow pushes this often first.
void check_stack_depth(const EntryPoints& gl) {
  constexpr int kDeepest = 128;
  if (const double depth = gl.limit("GL_MAX_ATTRIB_STACK_DEPTH")[0]; depth > kDeepest)
    throw Unavailable(Skip::Kind::kStackDepth, "", {depth});
}

void check_scale_bias_range(const EntryPoints& gl, const cases::Call& call) {
  const std::int64_t name = argument(call, "pname");
  const bool is_scale = name == GL_POST_TEXTURE_FILTER_SCALE_SGIX;
  if (!is_scale && name != GL_POST_TEXTURE_FILTER_BIAS_SGIX) return;
  const auto* input = std::get_if<cases::Input>(&call.arguments.back());
  if (input == nullptr || !input->bytes) return;

  constexpr double kLargest = std::numeric_limits<float>::max();
  const std::vector<double> range = gl.range(is_scale ? "GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX"
                                                      : "GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX");
  for (const double element : cases::elements_of(input->type, *input->bytes)) {
    const double value = std::clamp(element, -kLargest, kLargest);
    if (value < std::min(range[0], 0.0) || value > std::max(range[1], 1.0)) {
      throw Unavailable(Skip::Kind::kRange, is_scale ? "scale" : "bias", range);
    }
  }
}

void check_point_size(const EntryPoints& gl, const cases::Call& call) {
  const double size = std::get<double>(call.arguments[0]);
  if (size <= 1) return;
  // Before OpenGL 1.2 only smooth points have a range, and the others reach at least as far.
  const std::vector<double> range =
      gl.range(gl.features().advertises("GL_VERSION_1_2") ? "GL_ALIASED_POINT_SIZE_RANGE"
                                                          : "GL_POINT_SIZE_RANGE");
  if (size > range[1]) throw Unavailable(Skip::Kind::kRange, "point size", range);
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

void check_buffer(const EntryPoints& gl, const cases::Framebuffer& framebuffer,
                  std::string_view buffer, GLenum query, int bits) {
  const bool has_it = gl.integer(query) == bits;
  gl.note({fmt::format("{}-bit {} buffer with an {}", bits, buffer, describe(framebuffer)),
           framebuffer.width, framebuffer.height, has_it});
  if (!has_it) throw Unavailable(Skip::Kind::kBuffer, buffer, {1.0 * bits});
}

// A table's limit has no query, and asking a proxy would change the proxy's state.
void check_table_size(const EntryPoints& gl, const cases::Call& call, const Observation& seen) {
  const auto target = static_cast<GLenum>(argument(call, "target"));
  const auto format = static_cast<GLenum>(argument(call, "internalformat"));
  const auto width = static_cast<int>(argument(call, "width"));
  if (width <= (target == GL_TEXTURE_COLOR_TABLE_SGI ? 256 : 32)) return;
  const bool is_refused = seen.errors == std::vector<std::uint32_t>{GL_TABLE_TOO_LARGE};
  gl.note({fmt::format("size of {} in {}", api::token_name(target), api::token_name(format)), width,
           1, !is_refused});
  if (is_refused) throw Unavailable(Skip::Kind::kTableSize, "", {1.0 * width});
}

// Where the size tokens of textures and of tables have a format's first component.
GLenum first_component(model::BaseFormat base) {
  switch (base) {
    case model::BaseFormat::kAlpha: return GL_TEXTURE_ALPHA_SIZE - GL_TEXTURE_RED_SIZE;
    case model::BaseFormat::kLuminance:
    case model::BaseFormat::kLuminanceAlpha: return GL_TEXTURE_LUMINANCE_SIZE - GL_TEXTURE_RED_SIZE;
    case model::BaseFormat::kIntensity: return GL_TEXTURE_INTENSITY_SIZE - GL_TEXTURE_RED_SIZE;
    default: return 0;
  }
}

// 0 if the driver does not say.
int stored_bits(const EntryPoints& gl, const cases::Call& call, GLenum component) {
  const auto target = static_cast<GLenum>(argument(call, "target"));
  if (!defines_table(call)) {
    if (texture_limit_of(call) == nullptr) return 0;
    return level_parameter(gl, target, static_cast<GLint>(argument(call, "level")),
                           GL_TEXTURE_RED_SIZE + component);
  }
  const auto get = reinterpret_cast<PFNGLGETCOLORTABLEPARAMETERIVSGIPROC>(
      gl.resolve(*api::find_command("glGetColorTableParameterivSGI")));
  const GLenum name = GL_COLOR_TABLE_RED_SIZE + component;
  GLint bits = 0;
  gl.ask({"glGetColorTableParameteriv", name}, std::as_writable_bytes(std::span(&bits, 1)),
         [&](void* answer) { get(target, name, static_cast<GLint*>(answer)); });
  return bits;
}

// GL lets the resolution depend on the arguments of the call, and on nothing else.
std::string resolution_request(const cases::Call& call) {
  std::vector<std::int64_t> numbers;
  for (const cases::Argument& given : call.arguments) {
    if (const auto* number = std::get_if<double>(&given)) numbers.push_back(std::llround(*number));
  }
  return fmt::format("resolution for {}({:#x})", call.command->name, fmt::join(numbers, ", "));
}

void check_resolution(const EntryPoints& gl, const cases::Call& call) {
  const auto token = static_cast<GLenum>(argument(call, "internalformat"));
  if (!tokens::names_resolution(token)) return;
  const auto [base, resolution] = *tokens::internal_format(token);
  const int wanted = resolution.bits[has_color(base) ? model::kRed : model::kAlpha];
  const int bits = stored_bits(gl, call, first_component(base));
  const bool is_coarser = bits > 0 && bits < wanted;
  gl.note({.thing = resolution_request(call), .is_granted = !is_coarser});
  if (is_coarser) {
    throw Unavailable(
        Skip::Kind::kResolution,
        fmt::format("{} {}", api::token_name(token), defines_table(call) ? "table" : "texture"),
        {1.0 * bits});
  }
}

void check_table_exists(const EntryPoints& gl, const cases::Call& call, GLenum table, GLenum proxy,
                        std::string_view stage) {
  if (!names_any(call, {table, proxy})) return;
  const bool exists = has_table_after(gl, stage, table);
  gl.note({.thing = fmt::format("colour table after {}", stage), .is_granted = exists});
  if (!exists) throw Unavailable(Skip::Kind::kStageTable, stage);
}

}  // namespace

void LimitProbe::check_ahead(const cases::Call& call) const {
  check_table_exists(gl_, call, GL_POST_CONVOLUTION_COLOR_TABLE,
                     GL_PROXY_POST_CONVOLUTION_COLOR_TABLE, "GL_EXT_convolution");
  check_table_exists(gl_, call, GL_POST_COLOR_MATRIX_COLOR_TABLE,
                     GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE, "GL_SGI_color_matrix");
  if (call.command->name == "glPushAttrib" && !call.errors.empty() && call.error_is_readable)
    check_stack_depth(gl_);
  if (!call.errors.empty() || !call.error_is_readable) return;
  const std::string_view name = call.command->name;
  if (defines_texture(call)) check_texture_size(gl_, call);
  if (name.starts_with("glPixelMap")) check_pixel_map_size(gl_, call);
  if (name.starts_with("glTexParameter")) check_scale_bias_range(gl_, call);
  if (name == "glPointSize") check_point_size(gl_, call);
  if (names_any(call, {GL_DEPTH_TEST, GL_DEPTH_COMPONENT, GL_DEPTH, GL_DEPTH_BITS}))
    check_buffer(gl_, framebuffer_, "depth", GL_DEPTH_BITS, model::kDepthBits);
  if (names_any(call, {GL_STENCIL_TEST, GL_STENCIL_INDEX, GL_STENCIL, GL_STENCIL_BITS}))
    check_buffer(gl_, framebuffer_, "stencil", GL_STENCIL_BITS, model::kStencilBits);
}

void LimitProbe::check_outcome(const cases::Call& call, const Observation& seen) {
  if (!call.errors.empty() || !call.error_is_readable) return;
  if (defines_table(call) && !is_only_compiling_) check_table_size(gl_, call, seen);
  if (!seen.errors.empty()) return;
  if (call.command->name == "glNewList") is_only_compiling_ = argument(call, "mode") == GL_COMPILE;
  if (call.command->name == "glEndList") is_only_compiling_ = false;
  if (!is_only_compiling_ && (defines_texture(call) || defines_table(call))) {
    check_resolution(gl_, call);
  }
}

}  // namespace pixtex::driver
