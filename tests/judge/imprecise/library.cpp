// A legal driver that is as imprecise as the rules allow, in a direction that changes from lookup
// to lookup. It takes neither its figures nor its method from the judge. IMPRECISE_READINGS names
// the second readings that it follows.
#include "osmesa/library.h"

#include <cstdlib>
#include <random>

#include "variants/altered_pipeline.h"

namespace pixtex::osmesa {
namespace {

using namespace reference;
using variants::Job;
using variants::Operation;

// Two times in three, all but the whole of what is allowed.
double error_within(std::minstd_rand& random, double bound) {
  const double shares[] = {-0.999, 0.999, static_cast<double>(random() % 1999) / 1000 - 0.999};
  return bound * shares[random() % 3];
}

void blur_lookups(Job& job, std::minstd_rand& random) {
  const PixelTexgen& texgen = job.state.texgen;
  const bool has_texgen = job.source != nullptr && texgen.extension != PixelTexture::kOff;
  const bool by_bits = has_texgen && uses_bit_patterns(job.state);
  job.stages.filter_level = [&random, by_bits](const TexelImage& level, TextureCoordinates at,
                                               Filter filter, const Sampler& sampler) {
    const bool is_exact = by_bits && filter == Filter::kNearest;
    for (int axis = 0; axis < level.dimensions && !is_exact; ++axis) {
      at[axis] +=
          error_within(random, std::abs(at[axis]) / 100000 + 1.0 / 128 / level.inner_size(axis));
    }
    return filter_level(level, at, filter, sampler);
  };
  if (job.operation == Operation::kTriangle || (has_texgen && lambda_comes_from_alpha(job.state))) {
    job.stages.select_levels = [&random](Fragment fragment, const Texture& texture) {
      fragment.lambda += static_cast<float>(error_within(random, 1.0 / 64));
      return select_levels(fragment, texture);
    };
  }
}

// Widening to a double and back quiets a signalling NaN.
Color quieted(Color color) {
  return each_channel([&](Channel c) {
    const volatile double wide = color[c];
    return static_cast<float>(wide);
  });
}

}  // namespace

const char* const kRenderer = "imprecise";

std::unique_ptr<Pipeline> make_pipeline() {
  const char* const named = std::getenv("IMPRECISE_READINGS");
  return variants::make_altered_pipeline([named, random = std::minstd_rand()](Job& job) mutable {
    for (const OpenRuling& ruling : kOpenRulings) {
      job.state.readings.*ruling.flag =
          named != nullptr && std::string_view(named).find(ruling.name) != std::string_view::npos;
    }
    blur_lookups(job, random);
    job.stages.undefined = [&random](Color) {
      return each_channel(
          [&](Channel) { return static_cast<float>(0.5 + error_within(random, 0.4)); });
    };
    job.stages.transfer_scale_bias = [](Color color, const ScaleBias& state) {
      return scale_and_bias_components(quieted(color), state);
    };
  });
}

}  // namespace pixtex::osmesa
