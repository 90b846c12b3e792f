// The colours between a least and a greatest, channel by channel.
#pragma once

#include <cmath>
#include <cstdint>

#include "reference/arithmetic.h"

namespace pixtex::variants {

enum class Side : std::uint8_t { kLow, kHigh };

// Alpha goes its own way, because the environment and blending weigh the other channels by it.
struct Sides {
  Side color;
  Side alpha;
};

constexpr Sides opposite(Sides sides) {
  const auto other = [](Side side) { return side == Side::kLow ? Side::kHigh : Side::kLow; };
  return {other(sides.color), other(sides.alpha)};
}

struct ColorRange {
  model::Color low;
  model::Color high;

  explicit ColorRange(model::Color color = {}) : low(color), high(color) {}
  ColorRange(model::Color a, model::Color b) : ColorRange(a) { include(b); }

  // A NaN gives way to any number.
  void include(model::Channel c, float value) {
    if (std::isnan(value)) return;
    if (!(low[c] <= value)) low[c] = value;
    if (!(high[c] >= value)) high[c] = value;
  }

  void include(model::Color color) {
    for (const model::Channel c : model::kChannels) include(c, color[c]);
  }

  [[nodiscard]] model::Color at(Sides sides) const {
    return reference::combine(sides.color == Side::kLow ? low : high,
                              sides.alpha == Side::kLow ? low : high);
  }
};

}  // namespace pixtex::variants
