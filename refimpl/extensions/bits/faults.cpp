// SGIX_pixel_texture_bits.
#include "faults/call.h"
#include "faults/catalog.h"
#include "faults/stage_edits.h"

namespace pixtex::faults {
namespace {

void use_values(Job& job) { job.state.texgen.coordinate_source = CoordinateSource::kValue; }

// s, t and r are what `coordinate` makes of a channel's pattern k and its width m.
variants::Alteration from_pattern(double (*coordinate)(std::uint32_t k, int m)) {
  return [=](Job& job) {
    edit_fragment(job, [=, &job](Fragment& f, Color group) {
      const ColorFormat& format = job.state.format();
      for (const Channel c : {kRed, kGreen, kBlue}) {
        f.coordinates[c] = coordinate(bit_pattern(group, c, format), format.bits[c]);
      }
    });
  };
}

}  // namespace

void add_bits_faults(Catalog& add) {
  // What a pattern becomes.
  add.pixels("bits.over-power-of-two", "a bit pattern were divided by 2^m, not by 2^m - 1",
             {by_bits}, from_pattern([](std::uint32_t k, int m) { return k / (all_ones(m) + 1); }));
  add.pixels("bits.texel-centres", "a bit pattern k gave the centre of texel k", {by_bits},
             from_pattern([](std::uint32_t k, int m) { return (k + 0.5) / (all_ones(m) + 1); }));
  add.pixels("bits.binary32-address",
             "a bit pattern's coordinate were rounded to binary32, which misses the last texels",
             {by_bits, on_deep_color}, from_pattern([](std::uint32_t k, int m) -> double {
               return static_cast<float>(k / all_ones(m));
             }));
  add.pixels(
      "bits.sign-dropped", "the sign bit were left out of a float's pattern", {by_bits, on_floats},
      from_pattern([](std::uint32_t k, int m) { return (k & ~(1U << (m - 1))) / all_ones(m); }));
  add.pixels("bits.zeros-merged", "negative zero read the texel of positive zero",
             {by_bits, on_floats, on_deep_color}, from_pattern([](std::uint32_t k, int m) {
               return k == 1U << (m - 1) ? 0 : k / all_ones(m);
             }));
  add.pixels("bits.denormals-flushed",
             "denormal halves were flushed to zero before their pattern is taken",
             {by_bits, on_s10e5}, from_pattern([](std::uint32_t k, int m) {
               return ((k & 0x7C00) == 0 ? k & 0x8000 : k) / all_ones(m);
             }));
  add.pixels("bits.nans-merged", "every NaN had the same bit pattern", {by_bits, on_s10e5},
             from_pattern([](std::uint32_t k, int m) {
               return ((k & 0x7FFF) > 0x7C00 ? 0x7E00 : k) / all_ones(m);
             }));
  add.pixels("bits.infinity-clamped", "an infinity had the pattern of the largest half",
             {by_bits, on_s10e5}, from_pattern([](std::uint32_t k, int m) {
               return ((k & 0x7FFF) == 0x7C00 ? k - 1 : k) / all_ones(m);
             }));
  add.pixels("bits.565-green-as-red",
             "green were divided by red's 2^5 - 1 on an rgb565 framebuffer", {by_bits, on_rgb565},
             from_pattern([](std::uint32_t k, int) { return k / all_ones(5); }));
  add.pixels("bits.32f-as-halves", "a 32-bit float gave the pattern of the nearest half",
             {by_bits, on_rgba32f}, from_pattern([](std::uint32_t k, int m) {
               return encode(decode(k, m, true), 16, true) / all_ones(16);
             }));

  // The conversion before it.
  add.pixels("bits.clamped-first",
             "float colours were clamped to [0, 1] before their pattern is taken",
             {by_bits, on_floats}, with(edit_coordinate_color, clamped));
  add.pixels(
      "bits.unconverted",
      "a fixed-point colour were not rounded to the framebuffer's format in bit-pattern mode",
      {by_bits, on_fixed_point}, [](Job& job) {
        edit_fragment(job, [exact = watch_input(job.stages.final_conversion)](Fragment& f, Color) {
          for (const Channel c : {kRed, kGreen, kBlue})
            f.coordinates[c] = clamp_to_unit((*exact)[c]);
        });
      });
  add.pixels("bits.halves-truncated",
             "floats were truncated to halves, not rounded, before their pattern is taken",
             {by_bits, on_s10e5}, before(&Stages::final_conversion, per_component([](float x) {
               return std::bit_cast<float>(std::bit_cast<std::uint32_t>(x) & ~0x1FFFU);
             })));
  add.pixels(
      "bits.overflow-to-nan", "floats just above the largest half became NaN",
      {by_bits, on_s10e5, is_draw}, before(&Stages::final_conversion, per_component([](float x) {
        return std::abs(x) > 65504 && std::abs(x) < 65536 ? std::bit_cast<float>(kCanonicalNan) : x;
      })));
  add.pixels(
      "bits.tail-truncated",
      "the last pixels of a row were truncated to the framebuffer's format, and the others rounded",
      {by_bits, on_fixed_point, is_draw}, [](Job& job) {
        const int body = size_of(*job.source)[0] / 4 * 4;
        job.stages.final_conversion = [body, at = watch_position(job)](Color color,
                                                                       const ColorFormat& format) {
          return (*at)[0] < body ? convert(color, format) : truncated(color, format);
        };
      });

  // Where the mode applies.
  add.pixels("bits.ignored", "COLOR_BIT_PATTERN_SGIX did nothing", {by_bits}, use_values);
  add.pixels("bits.not-on-copy", "CopyPixels took colours by value in bit-pattern mode",
             {by_bits, is_copy}, use_values);
  add.pixels("bits.not-under-sgix",
             "bit-pattern mode needed PIXEL_TEXTURE_SGIS in CopyPixels, but not in DrawPixels",
             {by_bits, by_sgix, is_copy}, use_values);
  add.pixels("bits.not-when-zoomed", "zoomed rectangles took colours by value in bit-pattern mode",
             {by_bits, is_zoomed}, use_values);
  add.pixels(
      "bits.r-by-value", "blue became r by value in bit-pattern mode",
      {by_bits, on_floats, has_dimensions<3, 4>},
      with(edit_fragment, [](Fragment& f, Color group) { f.coordinates[2] = group[kBlue]; }));
  add.pixels(
      "bits.q-by-value", "alpha became q of a 4D texture by value in bit-pattern mode",
      {by_bits, on_floats, has_dimensions<4>},
      with(edit_fragment, [](Fragment& f, Color group) { f.coordinates[3] = group[kAlpha]; }));
  add.pixels("bits.q-with-red-width",
             "alpha's pattern were divided by red's 2^10 - 1 on an rgb10_a2 framebuffer",
             {by_bits, on_rgb10_a2, has_dimensions<4>}, with(edit_fragment, [](Fragment& f, Color) {
               f.coordinates[3] *= all_ones(2) / all_ones(10);
             }));
  add.pixels("bits.divided-by-q", "coordinates were still divided by alpha in bit-pattern mode",
             {by_bits, by_sgis, has_dimensions<1, 2, 3>},
             with(edit_fragment, [](Fragment& f, Color group) {
               for (int axis = 0; axis < 3; ++axis) f.coordinates[axis] /= group[kAlpha];
             }));
  add.pixels("bits.color-from-pattern", "the fragment's colour were the bit pattern too",
             {by_bits, on_floats}, with(edit_fragment, [](Fragment& f, Color) {
               for (const Channel c : {kRed, kGreen, kBlue})
                 f.color[c] = static_cast<float>(f.coordinates[c]);
             }));

  // Its state.
  constexpr GLenum kCoordinates = GL_COLOR_TO_TEXTURE_COORD_SGIX;
  add.state("bits-state.no-query", "COLOR_TO_TEXTURE_COORD_SGIX could not be queried",
            {{kGetParameter, kCoordinates}}, reject_call);
  add.state("bits-state.bad-value-accepted",
            "COLOR_TO_TEXTURE_COORD_SGIX took any value without an error",
            {{kSetParameter, kCoordinates}}, hide_error);
  add.state("bits-state.no-way-back", "COLOR_VALUE_SGIX did not end bit-pattern mode",
            {{kSetParameter, kCoordinates}}, [](Call& call) {
              if (call.value() != GL_COLOR_VALUE_SGIX) call.run();
            });
  add.state("bits-state.not-in-lists",
            "COLOR_TO_TEXTURE_COORD_SGIX were not compiled into display lists",
            {{kSetParameter, kCoordinates}}, bypass_list);
  add.state("bits-state.not-restored", "PopAttrib did not restore COLOR_TO_TEXTURE_COORD_SGIX",
            {{"glPopAttrib"}}, not_restored(&BitsState::coordinate_source));
  add.state("bits-state.resets-lambda",
            "setting COLOR_TO_TEXTURE_COORD_SGIX reset the source of lambda",
            {{kSetParameter, kCoordinates}},
            and_then([](Context& gl) { gl.state.extensions.lambda_source = LambdaSource::kZero; }));
}

}  // namespace pixtex::faults
