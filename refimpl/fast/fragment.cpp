#include "fast/fragment.h"

namespace pixtex::fast {
namespace {

bool has_fourth_axis(const model::DrawState& state) {
  return state.texture && state.texture->base().dimensions == 4;
}

void set_coordinates(Fragment& fragment, const Rgba& values, bool divides) {
  for (const model::Channel c : model::kChannels) {
    fragment.coordinates[c] = {values[c]};
    if (divides) fragment.coordinates[c].divisor = values[model::kAlpha];
  }
}

// A fixed-point code stays one, because binary32 would round its value.
Rgba coordinates_by_value(Rgba group, const Rgba& unrounded, const model::DrawState& state,
                          bool keeps_precision) {
  if (keeps_precision) group = clamp_to_range(unrounded, state.format());
  if (keeps_precision || state.format().is_float) {
    for (Value& value : group) value = to_float(value);
  }
  return group;
}

Rgba coordinates_by_bits(Rgba group) {
  for (Value& value : group) value.number.kind = Number::kUnsigned;
  return group;
}

void generate_coordinates(Fragment& fragment, const Rgba& group, const Rgba& unrounded,
                          const model::DrawState& state) {
  Program& program = *group[0].program;
  const model::PixelTexgen& texgen = state.texgen;
  const model::Readings& readings = state.readings;
  const bool is_sgis = texgen.extension == model::PixelTexture::kSgis;
  const bool by_bits = texgen.coordinate_source == model::CoordinateSource::kBitPattern &&
                       (is_sgis || !readings.bits_need_sgis);
  const bool has_lambda = texgen.lambda_source == model::LambdaSource::kAlpha &&
                          (!is_sgis || texgen.has_both_enables || !readings.lod_needs_sgix);
  fragment.clamps_lambda = has_lambda || !readings.zero_lambda_unclamped;
  const Rgba by_value =
      coordinates_by_value(group, unrounded, state, readings.keeps_precision && !by_bits);
  Rgba values = by_bits ? coordinates_by_bits(group) : by_value;
  if (has_lambda) {
    const Value alpha = to_float(by_value[model::kAlpha]);
    fragment.varying_lambda = readings.lambda_sign_literal ? alpha * constant(program, -1) : alpha;
    fragment.has_core_crossover = readings.crossover_half;
    values[model::kAlpha] = constant(program, 1);
  }
  const bool is_projective = is_sgis || readings.sgix_divides_by_q;
  const bool q_is_one = by_bits || has_lambda;
  set_coordinates(fragment, values, is_projective && !q_is_one && !has_fourth_axis(state));
}

Value attribute(Program& program, const model::Plane& plane) {
  const Gradient gradient{plane.per_x, plane.per_y, plane.constant};
  return {&program, program.emit(program.kernels().attribute, {}, gradient)[0]};
}

}  // namespace

Fragment raster_fragment(Program& program, const model::DrawState& state) {
  Fragment fragment{.color = to_format(constant(program, state.raster.color), state.format()),
                    .depth = constant(program, state.raster.depth)};
  if (state.texture) {
    set_coordinates(fragment, constant(program, model::Color{state.raster.coordinates}),
                    !has_fourth_axis(state));
  }
  return fragment;
}

Fragment pixel_fragment(const Rgba& color, const model::DrawState& state) {
  const model::PixelTexgen& texgen = state.texgen;
  const bool is_on = texgen.extension != model::PixelTexture::kOff;
  const Rgba group = to_format(color, state.format());
  Fragment fragment = raster_fragment(*color[0].program, state);
  for (const model::Channel c : model::kChannels) {
    const model::ColorSource source = c == model::kAlpha ? texgen.alpha_source : texgen.rgb_source;
    if (!is_on || source == model::ColorSource::kPixelGroup) fragment.color[c] = group[c];
  }
  if (is_on && state.texture) generate_coordinates(fragment, group, color, state);
  return fragment;
}

Fragment triangle_fragment(Program& program, const model::Triangle& triangle,
                           const model::ColorFormat& format) {
  Fragment fragment{.depth = attribute(program, triangle.depth), .lambda = triangle.lambda};
  for (const model::Channel c : model::kChannels) {
    fragment.color[c] = attribute(program, triangle.color[c]);
    fragment.coordinates[c].plane = &triangle.coordinates[c];
  }
  fragment.color = to_format(fragment.color, format);
  return fragment;
}

}  // namespace pixtex::fast
