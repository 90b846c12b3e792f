// A number for each pixel, while a program is being planned. Arithmetic on values emits steps.
//
// A value stays in the form that it came in until another is asked for. So a colour that is only
// passed along is never converted, and a float that nothing touches keeps its bits.
#pragma once

#include <array>
#include <cstddef>

#include "fast/program.h"
#include "model/color.h"

namespace pixtex::fast {

struct Value {
  Program* program = nullptr;
  PlaneId plane = kNoPlane;
  Number number = kBinary32;

  [[nodiscard]] const Kernels& kernels() const { return program->kernels(); }
};

using Rgba = std::array<Value, 4>;

// For masks, indices and other words that stand for no fraction.
inline constexpr Number kInteger{Number::kUnsigned, 32};

Value constant(Program& program, float value);
Value constant_word(Program& program, Word word, Number number = kInteger);
Rgba constant(Program& program, const model::Color& color);

// The first output of an operation on one value's plane.
Value transform(const Operation& operation, Value input, const Parameters& parameters,
                Number result);
Value field(Value word, const Field& field, Number result = kInteger);
// Bit by bit, so the two must be in the same form.
Value select(Value mask, Value where_set, Value where_clear);
Value both(Value mask, Value other_mask);
// A binary32 from a table.
Value look_up(Value index, const Table& table);

Value to_float(Value value);
// Rounds, and clamps if `number` is fixed point.
Value to_number(Value value, Number number);
Number number_of(const model::ColorFormat& format, std::size_t channel);
// Leaves alone the channels that the format lacks.
Rgba to_format(Rgba color, const model::ColorFormat& format);
// Of a table or a map with this many entries.
Value nearest_entry(Value value, std::size_t entries);

// These work in binary32.
Value combine(const Operation& operation, Value a, Value b, const Parameters& parameters = {});
Value operator+(Value a, Value b);
Value operator-(Value a, Value b);
Value operator*(Value a, Value b);
Value one_minus(Value value);
Value clamp_to_unit(Value value);
Rgba clamp_to_unit(Rgba color);
Rgba clamp_to_range(const Rgba& color, const model::ColorFormat& format);
Rgba scale_and_bias(Rgba color, const model::ScaleBias& state);

}  // namespace pixtex::fast
