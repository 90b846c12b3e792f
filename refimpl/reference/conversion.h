// Between a component's value and the bits that store it.
#pragma once

#include <cstdint>

#include "reference/arithmetic.h"

namespace pixtex::reference {

// 2^m - 1
double all_ones(int bits);

// Fixed point without a sign, or a float of 16 or 32 bits.
std::uint32_t encode(float value, int bits, bool is_float);
float decode(std::uint32_t pattern, int bits, bool is_float);

std::int32_t encode_signed(float value, int bits);
float decode_signed(std::int32_t code, int bits);

// The bits that stand for one channel of a colour in a format.
std::uint32_t bit_pattern(Color color, Channel channel, const ColorFormat& format);

// What those bits stand for. Binary32 would round the value of a fixed-point code.
double exact_value(Color color, Channel channel, const ColorFormat& format);

// The nearest colour that a format holds. A channel that it does not store passes unchanged.
Color convert(Color color, const ColorFormat& format);
Color final_conversion(Color color, const ColorFormat& framebuffer);

}  // namespace pixtex::reference
