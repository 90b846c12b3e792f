#include "variants/alternatives.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace pixtex::variants {
namespace {

using namespace reference;

// On its way in from memory, and again on its way in from the framebuffer.
// [ruling.s10e5-is-binary16]
void quiet_signalling_nans(Job& job) {
  const auto quiet = [](Color color) {
    constexpr std::uint32_t kQuietBit = 1U << 22;
    return each_channel([&](Channel c) {
      return std::isnan(color[c])
                 ? std::bit_cast<float>(std::bit_cast<std::uint32_t>(color[c]) | kQuietBit)
                 : color[c];
    });
  };
  for (auto* stage : {&job.stages.transfer_scale_bias, &job.stages.table_scale_bias}) {
    *stage = [=, inner = *stage](Color color, const ScaleBias& state) {
      return inner(quiet(color), state);
    };
  }
}

// From (2k + 1) / M to k / ((M - 1) / 2). The first is never zero, so a zero is a component that
// the format lacks. [core.signed-types]
void unpack_signed_as_4_2(Job& job) {
  if (!unpacks_signed_integers(job)) return;
  const PixelType type = std::get<SourceImage>(*job.source).layout.encoding.type;
  const auto restate = [m = all_ones(bits_of(type))](float& value) {
    const double code = std::round((value * m - 1) / 2) + 0.0;
    if (value != 0) value = static_cast<float>(std::max(code / ((m - 1) / 2), -1.0));
  };
  job.stages.unpack = [=, inner = job.stages.unpack](const SourceImage& image, const Extent& at) {
    Group group = inner(image, at);
    if (auto* color = std::get_if<Color>(&group)) std::ranges::for_each(color->components, restate);
    if (auto* depth = std::get_if<Depth>(&group)) restate(depth->value);
    return group;
  };
}

// [core.crossover]
void minify_from_zero(Job& job) {
  job.stages.select_levels = [inner = job.stages.select_levels](Fragment fragment,
                                                                const auto&... state) {
    fragment.has_core_crossover = false;
    return inner(fragment, state...);
  };
}

}  // namespace

bool unpacks_signed_integers(const Job& job) {
  const auto* source = std::get_if<SourceImage>(job.source);
  return source != nullptr && is_signed_integer(source->layout.encoding.type);
}

void take_alternatives(Job& job, Freedoms freedoms) {
  quiet_signalling_nans(job);
  unpack_signed_as_4_2(job);
  if (freedoms.crossover_at_zero) minify_from_zero(job);
}

}  // namespace pixtex::variants
