#include "variants/rounding.h"

#include "variants/precision.h"

namespace pixtex::variants {
namespace {

using namespace reference;

constexpr int kWidestFragment = 24;

// Whether a group that has the value of a code is exactly that code. A float that was given or
// computed lies a little to one side of it, as no code but 0 and 1 is a binary fraction.
bool has_exact_groups(const Job& job) {
  const auto* image = std::get_if<SourceImage>(job.source);
  const TransferState& transfer = job.state.transfer;
  if (image != nullptr && (is_float(image->layout.encoding.type) ||
                           image->layout.encoding.format == PixelFormat::kColorIndex)) {
    return false;
  }
  return transfer.scale_bias.is_identity() && !transfer.map_color &&
         transfer.color_matrix == kIdentityMatrix && transfer.post_matrix.is_identity();
}

// The values of the format on either side of the colour.
ColorRange neighbours(Color color, const ColorFormat& format, bool is_exact) {
  const Color nearest = convert(color, format);
  ColorRange range(nearest);
  color = clamp_to_range(color, format);
  for (const Channel c : kChannels) {
    if (format.bits[c] == 0) continue;
    const bool may_miss = !is_exact && !format.is_float && nearest[c] != 1;
    const double miss = may_miss ? kRelativeError * nearest[c] : 0;
    const double excess = std::abs(color[c]) - std::abs(nearest[c]);
    const std::uint32_t code = bit_pattern(color, c, format);
    if (excess < miss) range.include(c, decode(code - 1, format.bits[c], format.is_float));
    if (excess > -miss) range.include(c, decode(code + 1, format.bits[c], format.is_float));
  }
  return range;
}

// A fragment may have more bits than the framebuffer, which then stores the top ones. One bit more
// and any number more give the two ends. [core.final-conversion]
ColorRange stored_colors(Color color, const ColorFormat& format, bool is_exact, Freedoms freedoms) {
  if (freedoms.either_neighbour) return neighbours(color, format, is_exact);
  ColorRange range(convert(color, format));
  if (format.is_float) return range;
  for (const Channel c : kChannels) {
    const int bits = format.bits[c];
    if (color[c] == range.low[c]) continue;
    for (const int width : {bits + 1, kWidestFragment}) {
      range.include(c, decode(encode(color[c], width, false) >> (width - bits), bits, false));
    }
  }
  return range;
}

// The bits of each channel in memory; 0 where it is a float, or is not packed at all.
std::array<int, 4> integer_bits(PixelEncoding encoding) {
  std::array<int, 4> bits{};
  if (is_float(encoding.type)) return bits;
  const auto group = elements(encoding.format);
  const auto fields = bit_fields(encoding.type);
  for (std::size_t i = 0; i < group.size(); ++i) {
    bits[group[i] <= Element::kAlpha ? static_cast<Channel>(group[i]) : kRed] =
        fields.empty() ? bits_of(encoding.type) : fields[i].bits;
  }
  return bits;
}

}  // namespace

// Under its second reading the colour may be rounded to any width from the framebuffer's up, or not
// at all. [ruling.keeps-precision]
ColorRange coordinate_colors(Color unrounded, const Job& job, Freedoms freedoms) {
  const DrawState& state = job.state;
  const ColorFormat& format = state.format();
  ColorRange range = freedoms.either_neighbour
                         ? neighbours(unrounded, format, has_exact_groups(job))
                         : ColorRange(convert(unrounded, format));
  if (!state.readings.keeps_precision || uses_bit_patterns(state)) {
    return range;
  }
  range.include(clamp_to_range(unrounded, format));
  if (format.is_float) return range;
  for (const Channel c : kChannels) {
    for (int width = format.bits[c] + 1; width <= 16; ++width) {
      range.include(c, decode(encode(unrounded[c], width, false), width, false));
    }
  }
  return range;
}

void push_fragment_rounding(Job& job, Sides sides, Freedoms freedoms) {
  const ColorFormat& format = job.state.format();
  const auto pushed = [=](Color color, bool is_exact) {
    return stored_colors(color, format, is_exact, freedoms).at(sides);
  };
  job.state.raster.color = pushed(job.state.raster.color, true);
  job.stages.pixel_texgen = [=, is_exact = has_exact_groups(job), inner = job.stages.pixel_texgen](
                                Color group, Color unrounded, const DrawState& state) {
    Fragment fragment = inner(group, unrounded, state);
    const Color color = pushed(unrounded, is_exact);
    // A fault that the diagnosis tries may have converted the group in a way of its own.
    if (color != group && group == convert(unrounded, format)) {
      fragment.color = inner(color, unrounded, state).color;
    }
    return fragment;
  };
  job.stages.store = [=, inner = job.stages.store](Color color, const auto&... place) {
    inner(pushed(color, true), place...);
  };
}

void push_texel_rounding(Job& job, Sides sides, Freedoms freedoms) {
  if (!freedoms.either_neighbour) return;
  job.stages.to_texel = [=, is_exact = has_exact_groups(job), inner = job.stages.to_texel](
                            Color color, const InternalFormat& format) {
    const Color texel = assign_components(color, format.base);
    return inner(neighbours(texel, format.resolution, is_exact).at(sides), format);
  };
}

// No version says how the product is rounded on its way to memory, and the least error in it
// truncates an exact code to the one below. [core.pack]
// The signed codes of OpenGL 4.2 lie up to half a step above those of 1.2. [core.signed-types]
void push_packing(Job& job, Side side, Freedoms freedoms) {
  job.stages.pack_color = [=, inner = job.stages.pack_color](Color color, const TargetImage& image,
                                                             const Extent& at) {
    const bool is_signed = is_signed_integer(image.layout.encoding.type);
    const std::array<int, 4> bits = integer_bits(image.layout.encoding);
    for (const Channel c : kChannels) {
      if (bits[c] == 0 || color[c] == 1) continue;
      const double half_step = (is_signed ? 1 : 0.5) / all_ones(bits[c]);
      if (side == Side::kLow) {
        color[c] = static_cast<float>(color[c] - std::abs(color[c]) * kRelativeError - half_step);
      } else if (is_signed || freedoms.either_neighbour) {
        color[c] = static_cast<float>(color[c] + 0.99 * half_step);
      }
    }
    inner(color, image, at);
  };
}

}  // namespace pixtex::variants
