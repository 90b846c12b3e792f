#include "reference/wrap.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace pixtex::reference {
namespace {

using model::Wrap;

// A position is counted in steps that make every weight a binary32 exactly.
constexpr int kFractionBits = 24;
constexpr std::int64_t kOneTexel = std::int64_t{1} << kFractionBits;

// A wrapped coordinate is counted in finer steps, so that the longest axis has as many as that.
constexpr int kCoordinateBits = 40;

// GL's u, v or w. [core.wrap-repeat] [core.wrap-clamp] [core.wrap-clamp-to-edge]
// [ARB_texture_non_power_of_two.lookup]
std::int64_t texel_position(double coordinate, int size, Wrap wrap) {
  if (!std::isfinite(coordinate)) coordinate = 0;
  coordinate = wrap == Wrap::kRepeat ? std::fmod(coordinate, 1) : std::clamp(coordinate, 0.0, 1.0);
  const auto step = static_cast<std::int64_t>(std::floor(std::ldexp(coordinate, kCoordinateBits)));
  // From the top of that step, so that a third reaches the second texel of three, as it should.
  const std::int64_t position = ((step + 1) * size - 1) >> (kCoordinateBits - kFractionBits);
  if (wrap != Wrap::kClampToEdge) return position;
  return std::clamp(position, kOneTexel / 2, size * kOneTexel - kOneTexel / 2);
}

int whole_texels(std::int64_t position) { return static_cast<int>(position >> kFractionBits); }

int modulo(int i, int size) { return (i % size + size) % size; }

}  // namespace

// A coordinate of 1 reaches the last texel, unless it repeats. [ruling.all-ones]
int nearest_texel(double coordinate, int size, Wrap wrap) {
  const int i = whole_texels(texel_position(coordinate, size, wrap));
  return wrap == Wrap::kRepeat ? modulo(i, size) : std::min(i, size - 1);
}

TexelPair neighbouring_texels(double coordinate, int size, Wrap wrap) {
  const std::int64_t position = texel_position(coordinate, size, wrap) - kOneTexel / 2;
  const int i = whole_texels(position);
  const float weight = static_cast<float>(position - i * kOneTexel) / kOneTexel;
  if (wrap == Wrap::kRepeat) return {modulo(i, size), modulo(i + 1, size), weight};
  if (wrap == Wrap::kClampToEdge) return {i, std::min(i + 1, size - 1), weight};
  return {i, i + 1, weight};
}

}  // namespace pixtex::reference
