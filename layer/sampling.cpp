#include "layer/sampling.h"

#include <algorithm>
#include <bit>

#include "layer/texture_4d.h"
#include "layer/wide_texture.h"

namespace pixtex::layer {
namespace {

struct LevelFacts {
  std::array<int, 4> size{};
  GLint border = 0;
  GLenum internal_format = GL_NONE;

  bool operator==(const LevelFacts&) const = default;
};

LevelFacts level_facts(Context& context, GLenum target, int level) {
  if (is_4d(target)) {
    Shape4D shape = level == 0 ? shape_4d(context, target) : Shape4D{};
    for (int& side : shape.sides) side -= 2 * shape.border;
    return {shape.sides, shape.border, shape.internal_format};
  }
  if (const Row* row = find_wide_level(context, target, level)) {
    return {{row->width - 2 * row->border, 1, 1, 1}, row->border, row->format.token};
  }
  const Driver& gl = context.gl;
  const int largest =
      target == GL_TEXTURE_3D ? gl.integer(GL_MAX_3D_TEXTURE_SIZE) : context.largest_texture;
  if (level >= static_cast<int>(std::bit_width<unsigned>(largest))) return {};
  const auto ask = [&](GLenum name) { return gl.level_integer(target, level, name); };
  const GLint border = ask(GL_TEXTURE_BORDER);
  return {{ask(GL_TEXTURE_WIDTH) - 2 * border,
           target != GL_TEXTURE_1D ? ask(GL_TEXTURE_HEIGHT) - 2 * border : 1,
           target == GL_TEXTURE_3D ? ask(GL_TEXTURE_DEPTH) - 2 * border : 1, 1},
          border,
          static_cast<GLenum>(ask(GL_TEXTURE_INTERNAL_FORMAT))};
}

GLenum base_format_of(Context& context, GLenum target, int level) {
  if (const Row* row = find_wide_level(context, target, level)) return row->format.base;
  const auto has = [&](GLenum size) { return context.gl.level_integer(target, level, size) > 0; };
  if (has(GL_TEXTURE_DEPTH_SIZE)) return context.gl.texture_integer(target, GL_DEPTH_TEXTURE_MODE);
  if (has(GL_TEXTURE_INTENSITY_SIZE)) return GL_INTENSITY;
  const bool has_alpha = has(GL_TEXTURE_ALPHA_SIZE);
  if (has(GL_TEXTURE_LUMINANCE_SIZE)) return has_alpha ? GL_LUMINANCE_ALPHA : GL_LUMINANCE;
  if (has(GL_TEXTURE_RED_SIZE)) return has_alpha ? GL_RGBA : GL_RGB;
  return GL_ALPHA;
}

// Nothing if the mipmap is incomplete. OpenGL 1.2.1, 3.8.5.
std::optional<int> last_mipmap_level(Context& context, GLenum target, int level, LevelFacts facts) {
  const int max_level = context.gl.texture_integer(target, GL_TEXTURE_MAX_LEVEL);
  if (max_level < level) return std::nullopt;
  while (level < max_level && facts.size != std::array{1, 1, 1, 1}) {
    for (int& side : facts.size) side = std::max(side / 2, 1);
    if (level_facts(context, target, ++level) != facts) return std::nullopt;
  }
  return level;
}

bool has_newer_target(const Driver& gl) {
  return gl.is_on(GL_TEXTURE_CUBE_MAP) || gl.is_on(GL_TEXTURE_RECTANGLE);
}

// Of the active unit.
std::optional<GLenum> enabled_target(Context& context) {
  const auto found =
      std::find_if(kTextureTargets.rbegin(), kTextureTargets.rend(), [&](GLenum target) {
        return is_4d(target) ? context.unit().is_4d_on : context.gl.is_on(target);
      });
  return found != kTextureTargets.rend() ? std::optional(*found) : std::nullopt;
}

}  // namespace

std::optional<Sampling> sampling_of(Context& context) {
  const Driver& gl = context.gl;
  const std::optional<GLenum> target = enabled_target(context);
  if (!target) return std::nullopt;
  const int base_level = gl.texture_integer(*target, GL_TEXTURE_BASE_LEVEL);
  const LevelFacts base = level_facts(context, *target, base_level);
  if (*std::min_element(base.size.begin(), base.size.end()) <= 0) return std::nullopt;

  const GLenum min_filter = gl.texture_integer(*target, GL_TEXTURE_MIN_FILTER);
  const bool has_mipmaps = !is_4d(*target) && min_filter != GL_NEAREST && min_filter != GL_LINEAR;
  const auto last_level =
      has_mipmaps ? last_mipmap_level(context, *target, base_level, base) : base_level;
  if (!last_level) return std::nullopt;
  return Sampling{
      .target = *target,
      .base_format = base_format_of(context, *target, base_level),
      .size = base.size,
      .border = base.border,
      .internal_format = base.internal_format,
      .base_level = base_level,
      .last_level = *last_level,
      .min_filter = min_filter,
      .mag_filter = static_cast<GLenum>(gl.texture_integer(*target, GL_TEXTURE_MAG_FILTER)),
      .state = context.find_texture(*target)};
}

const char* find_obstacle(Context& context) {
  const Driver& gl = context.gl;
  if (gl.integer(GL_CURRENT_PROGRAM) != 0 || gl.is_on(GL_FRAGMENT_PROGRAM_ARB)) {
    return "the program has a shader of its own in use";
  }
  if (has_newer_target(gl)) return "a cube map or a rectangle texture is enabled";
  if (enabled_target(context)) {
    GLfloat mode = 0;
    gl.GetTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    if (mode == GL_COMBINE) return "the texture environment is GL_COMBINE";
    if (gl.integer(GL_SAMPLER_BINDING) != 0) return "a sampler object is bound";
  }
  for (int unit = gl.integer(GL_MAX_TEXTURE_UNITS) - 1; unit > 0; --unit) {
    ScopedState state(gl);
    state.activate_unit(unit);
    if (enabled_target(context) || has_newer_target(gl)) return "a second texture unit is enabled";
  }
  return nullptr;
}

}  // namespace pixtex::layer
