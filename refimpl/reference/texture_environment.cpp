#include "reference/texture_environment.h"

namespace pixtex::reference {
namespace {

Color mix(Color from, Color to, Color amount) { return from * (all(1) - amount) + to * amount; }

// [core.env-replace] [core.env-modulate] [core.env-decal] [core.env-blend]
Color texture_function(Color fragment, Color texel, BaseFormat base,
                       const TextureEnvironment& environment) {
  switch (environment.function) {
    case TextureFunction::kReplace: break;
    case TextureFunction::kModulate: return fragment * texel;
    case TextureFunction::kDecal:
      return combine(has_alpha(base) ? mix(fragment, texel, all(texel[kAlpha])) : texel, fragment);
    case TextureFunction::kBlend: {
      const Color blended = mix(fragment, environment.color, texel);
      return base == BaseFormat::kIntensity ? blended : combine(blended, fragment * texel);
    }
  }
  return texel;
}

}  // namespace

bool is_defined(TextureFunction function, BaseFormat base) {
  return function != TextureFunction::kDecal || base == BaseFormat::kRgb ||
         base == BaseFormat::kRgba;
}

// The components that the texture lacks stay the fragment's. [ruling.table-keeps-base-format]
Color apply_environment(Color fragment, Color texel, BaseFormat base,
                        const TextureEnvironment& environment) {
  if (!is_defined(environment.function, base)) return fragment;
  const Color result = texture_function(fragment, texel, base, environment);
  return combine(has_color(base) ? result : fragment, has_alpha(base) ? result : fragment);
}

}  // namespace pixtex::reference
