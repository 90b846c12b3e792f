// The elements of the arrays that GL reads and writes. As a double, a NaN keeps its sign, its
// payload and whether it signals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "api/registry.h"
#include "image/image.h"
#include "model/pixel_encoding.h"
#include "syntax/number.h"

namespace pixtex::cases {

enum class ElementType : std::uint8_t {
  kInt8,
  kUint8,
  kInt16,
  kUint16,
  kInt32,
  kUint32,
  kInt64,  // up to 2^53, as far as a double holds each
  kUint64,
  kHalf,
  kFloat,
  kDouble,
};

struct Range {
  double low;  // both NaN where a NaN is expected
  double high;
};

std::size_t size_of(ElementType type);
std::string_view c_name_of(ElementType type);  // "GLubyte"
std::uint32_t token_of(ElementType type);      // GL_UNSIGNED_BYTE
constexpr bool is_float(ElementType type) { return type >= ElementType::kHalf; }
// The least and the greatest finite value.
Range range_of(ElementType type);

ElementType element_type_of(api::Scalar scalar);
// For a packed type, that of a whole pixel.
ElementType element_type_of(model::PixelType type);
// That whose bits an image::Pixel holds.
ElementType channel_type_of(image::Format format);

// A float is rounded to the nearest. An integer is whole and within 63 bits, and is wrapped.
std::uint64_t to_bits(double value, ElementType type);
double from_bits(std::uint64_t bits, ElementType type);

// In this machine's byte order.
void store_bits(std::uint64_t bits, std::span<std::byte> element);
std::vector<double> elements_of(ElementType type, std::span<const std::byte> bytes);

// The bits of an element of this type, which the number has to fit. Throws Mistake.
std::uint64_t read_element(const Value& value, ElementType type, TokenUse* tokens = nullptr);
// The same within an array, where a half in hexadecimal is its pattern, as it would be in C.
std::uint64_t read_array_element(const Value& value, ElementType type, TokenUse& tokens);

}  // namespace pixtex::cases
