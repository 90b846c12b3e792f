// A driver of OpenGL 1.2 that truncates wherever it may. Its fragments are wider than a fixed-point
// framebuffer, which keeps their top bits, and it packs with a cast. It takes neither its figures
// nor its method from the judge.
#include <cmath>

#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {
namespace {

using namespace reference;
using variants::Job;

// Sections 2.13.9 and 4.1.7.
void widen_fragments(Job& job) {
  const ColorFormat format = job.state.format();
  if (format.is_float) return;
  const int width = format.bits[kRed] < 8 ? 8 : format.bits[kRed] < 12 ? 12 : 20;
  job.state.readings.keeps_precision = true;
  job.stages.pixel_texgen = [=](Color group, Color unrounded, const DrawState& state) {
    const Color wide = convert(unrounded, {{width, width, width, width}});
    Fragment fragment = pixel_texgen(group, wide, state);
    fragment.color = pixel_texgen(wide, wide, state).color;
    return fragment;
  };
  job.stages.store = [=](Color color, const auto&... place) {
    store(each_channel([&](Channel c) {
            const int bits = format.bits[c];
            return decode(encode(color[c], width, false) >> (width - bits), bits, false);
          }),
          place...);
  };
}

// Table 4.7 names no rounding. The product is one unit in its last place too small, as when a
// division was made with a reciprocal, so 17 becomes 16.999998 and then 16.
void pack_with_a_cast(Color color, const TargetImage& image, const Extent& at) {
  const auto [format, type] = image.layout.encoding;
  const auto group = elements(format);
  for (std::size_t i = 0; i < group.size() && !is_float(type) && !is_signed_integer(type); ++i) {
    float& value = color[group[i] <= Element::kAlpha ? static_cast<Channel>(group[i]) : kRed];
    if (value <= 0 || value >= 1 || std::isnan(value)) continue;
    const auto largest = static_cast<float>(
        all_ones(bit_fields(type).empty() ? bits_of(type) : bit_fields(type)[i].bits));
    value = std::floor(std::nextafter(value * largest, 0.0F)) / largest;
  }
  pack_color(color, image, at);
}

}  // namespace

Driver describe_driver() {
  return {.alter = [](Job& job) {
    widen_fragments(job);
    job.stages.pack_color = pack_with_a_cast;
  }};
}

}  // namespace pixtex::legal
