#include "fast/value.h"

#include <bit>

namespace pixtex::fast {

Value constant_word(Program& program, Word word, Number number) {
  return {&program, program.emit(program.kernels().fill, {}, word)[0], number};
}

Value constant(Program& program, float value) {
  return constant_word(program, std::bit_cast<Word>(value), kBinary32);
}

Rgba constant(Program& program, const model::Color& color) {
  Rgba values;
  for (const model::Channel c : model::kChannels) values[c] = constant(program, color[c]);
  return values;
}

Value transform(const Operation& operation, Value input, const Parameters& parameters,
                Number result) {
  return {input.program, input.program->emit(operation, {input.plane}, parameters)[0], result};
}

Value field(Value word, const Field& field, Number result) {
  if (field == Field{}) return {word.program, word.plane, result};
  return transform(word.kernels().field, word, field, result);
}

Value select(Value mask, Value where_set, Value where_clear) {
  if (where_set.plane == where_clear.plane) return where_set;
  const Step::Inputs inputs = {mask.plane, where_set.plane, where_clear.plane};
  return {mask.program, mask.program->emit(mask.kernels().select, inputs)[0], where_set.number};
}

Value both(Value mask, Value other_mask) { return select(mask, other_mask, mask); }

Value look_up(Value index, const Table& table) {
  return transform(index.kernels().look_up[0], index, table, kBinary32);
}

Value to_float(Value value) {
  const Kernels& kernels = value.kernels();
  const Number number = value.number;
  if (number == kBinary32) return value;
  if (number == kBinary16) return transform(kernels.decode_half, value, {}, kBinary32);
  if (number.kind == Number::kUnsigned && number.bits <= 24) {
    return transform(kernels.decode, value, number.all_ones(), kBinary32);
  }
  return transform(kernels.decode_wide, value, number, kBinary32);
}

Value to_number(Value value, Number number) {
  // Short codes and halves come back from binary32 as they were.
  if (value.number == number && number.bits <= 16 && number.kind != Number::kSigned) return value;
  const Kernels& kernels = value.kernels();
  value = to_float(value);
  if (number == kBinary32) return value;
  if (number == kBinary16) return transform(kernels.encode_half, value, {}, number);
  if (number.kind == Number::kUnsigned && number.bits <= 16) {
    return transform(kernels.encode, value, number.all_ones(), number);
  }
  return transform(kernels.encode_wide, value, number, number);
}

Number number_of(const model::ColorFormat& format, std::size_t channel) {
  return {format.is_float ? Number::kFloat : Number::kUnsigned, format.bits[channel]};
}

Rgba to_format(Rgba color, const model::ColorFormat& format) {
  for (const model::Channel c : model::kChannels) {
    if (format.bits[c] != 0) color[c] = to_number(color[c], number_of(format, c));
  }
  return color;
}

Value nearest_entry(Value value, std::size_t entries) {
  const auto last = static_cast<Word>(entries - 1);
  const Number number = value.number;
  if (number.kind == Number::kUnsigned && number.bits <= 16 && number.all_ones() == last) {
    return value;
  }
  return transform(value.kernels().encode, to_float(value), last, kInteger);
}

Value combine(const Operation& operation, Value a, Value b, const Parameters& parameters) {
  const Step::Inputs inputs = {to_float(a).plane, to_float(b).plane};
  return {a.program, a.program->emit(operation, inputs, parameters)[0]};
}

Value operator+(Value a, Value b) { return combine(a.kernels().add, a, b); }
Value operator-(Value a, Value b) { return combine(a.kernels().subtract, a, b); }
Value operator*(Value a, Value b) { return combine(a.kernels().multiply, a, b); }
Value one_minus(Value value) { return constant(*value.program, 1) - value; }

Value clamp_to_unit(Value value) {
  if (value.number.kind == Number::kUnsigned) return value;
  return transform(value.kernels().clamp, to_float(value), {}, kBinary32);
}

Rgba clamp_to_unit(Rgba color) {
  for (Value& value : color) value = clamp_to_unit(value);
  return color;
}

Rgba clamp_to_range(const Rgba& color, const model::ColorFormat& format) {
  return format.is_float ? color : clamp_to_unit(color);
}

Rgba scale_and_bias(Rgba color, const model::ScaleBias& state) {
  if (state.is_identity()) return color;
  Program& program = *color[0].program;
  for (const model::Channel c : model::kChannels) {
    const Value scaled = color[c] * constant(program, state.scale[c]);
    color[c] = scaled + constant(program, state.bias[c]);
  }
  return color;
}

}  // namespace pixtex::fast
