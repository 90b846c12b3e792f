#include "data/element.h"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "pixtex/tokens.h"

namespace pixtex::cases {
namespace {

struct ElementTraits {
  std::string_view c_name;
  std::uint32_t token;
  std::size_t size;
  Range range;
  int fraction_bits = 0;
};

template <typename Type>
constexpr ElementTraits traits_for(std::string_view c_name, std::uint32_t token) {
  using Limits = std::numeric_limits<Type>;
  return {c_name, token, sizeof(Type), {Limits::lowest(), Limits::max()}, Limits::digits - 1};
}

constexpr std::array<ElementTraits, 11> kElementTraits = {{
    traits_for<std::int8_t>("GLbyte", GL_BYTE),
    traits_for<std::uint8_t>("GLubyte", GL_UNSIGNED_BYTE),
    traits_for<std::int16_t>("GLshort", GL_SHORT),
    traits_for<std::uint16_t>("GLushort", GL_UNSIGNED_SHORT),
    traits_for<std::int32_t>("GLint", GL_INT),
    traits_for<std::uint32_t>("GLuint", GL_UNSIGNED_INT),
    {"GLint64", GL_INT64_ARB, 8, {-0x1p53, 0x1p53}},
    {"GLuint64", GL_UNSIGNED_INT64_ARB, 8, {0, 0x1p53}},
    {"GLhalf", GL_HALF_FLOAT, 2, {-65504, 65504}, 10},
    traits_for<float>("GLfloat", GL_FLOAT),
    traits_for<double>("GLdouble", GL_DOUBLE),
}};

const ElementTraits& traits_of(ElementType type) {
  return kElementTraits[static_cast<std::size_t>(type)];
}

// The fields of a float's pattern.
struct FloatFields {
  explicit FloatFields(ElementType type)
      : fraction_bits(traits_of(type).fraction_bits),
        sign(std::uint64_t{1} << (8 * size_of(type) - 1)),
        fraction((std::uint64_t{1} << fraction_bits) - 1),
        exponent(sign - 1 - fraction) {}

  int fraction_bits;
  std::uint64_t sign;
  std::uint64_t fraction;
  std::uint64_t exponent;
};

// A processor's own conversion would quiet a signalling NaN.
std::uint64_t convert_nan(std::uint64_t bits, const FloatFields& from, const FloatFields& to) {
  const std::uint64_t payload = (bits << (64 - from.fraction_bits)) >> (64 - to.fraction_bits);
  const std::uint64_t quiet = (to.fraction + 1) / 2;
  return ((bits & from.sign) != 0 ? to.sign : 0) | to.exponent | (payload != 0 ? payload : quiet);
}

image::Format float_format_of(ElementType type) {
  return type == ElementType::kHalf ? image::Format::kS10e5 : image::Format::kRgba32f;
}

// Where the low `size` bytes of a 64-bit integer start.
std::size_t low_bytes_offset(std::size_t size) {
  return std::endian::native == std::endian::little ? 0 : sizeof(std::uint64_t) - size;
}

template <typename Element>
std::vector<double> widened(std::span<const std::byte> bytes) {
  std::vector<double> values(bytes.size() / sizeof(Element));
  for (std::size_t i = 0; i < values.size(); ++i) {
    Element element{};
    std::memcpy(&element, &bytes[i * sizeof element], sizeof element);
    values[i] = element;
  }
  return values;
}

}  // namespace

std::size_t size_of(ElementType type) { return traits_of(type).size; }
std::string_view c_name_of(ElementType type) { return traits_of(type).c_name; }
std::uint32_t token_of(ElementType type) { return traits_of(type).token; }
Range range_of(ElementType type) { return traits_of(type).range; }

ElementType element_type_of(api::Scalar scalar) {
  switch (scalar) {
    case api::Scalar::kByte: return ElementType::kInt8;
    case api::Scalar::kShort: return ElementType::kInt16;
    case api::Scalar::kUnsignedShort: return ElementType::kUint16;
    case api::Scalar::kInt: return ElementType::kInt32;
    case api::Scalar::kUnsignedInt:
    case api::Scalar::kEnum:
    case api::Scalar::kBitfield: return ElementType::kUint32;
    case api::Scalar::kInt64: return ElementType::kInt64;
    case api::Scalar::kUnsignedInt64: return ElementType::kUint64;
    case api::Scalar::kFloat: return ElementType::kFloat;
    case api::Scalar::kDouble: return ElementType::kDouble;
    default: return ElementType::kUint8;
  }
}

ElementType element_type_of(model::PixelType type) {
  const bool is_signed = is_signed_integer(type);
  switch (size_of(type)) {
    case 1: return is_signed ? ElementType::kInt8 : ElementType::kUint8;
    case 2:
      if (is_float(type)) return ElementType::kHalf;
      return is_signed ? ElementType::kInt16 : ElementType::kUint16;
    default:
      if (is_float(type)) return ElementType::kFloat;
      return is_signed ? ElementType::kInt32 : ElementType::kUint32;
  }
}

ElementType channel_type_of(image::Format format) {
  return resolution_of(format).is_float ? element_type_of(encoding_of(format).type)
                                        : ElementType::kUint32;
}

std::uint64_t to_bits(double value, ElementType type) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  if (type == ElementType::kDouble) return bits;
  if (!is_float(type)) {
    const auto whole = static_cast<std::uint64_t>(static_cast<std::int64_t>(value));
    return whole & (UINT64_MAX >> (64 - 8 * size_of(type)));
  }
  if (!std::isnan(value)) return image::code_of(value, float_format_of(type), 0);
  return convert_nan(bits, FloatFields(ElementType::kDouble), FloatFields(type));
}

double from_bits(std::uint64_t bits, ElementType type) {
  if (type == ElementType::kDouble) return std::bit_cast<double>(bits);
  if (type == ElementType::kInt64) return static_cast<double>(static_cast<std::int64_t>(bits));
  if (!is_float(type)) {
    const auto [low, high] = range_of(type);
    const auto value = static_cast<double>(bits);
    return value > high ? value + 2 * low : value;
  }
  const FloatFields fields(type);
  if ((bits & ~fields.sign) <= fields.exponent) {
    return image::value_of(static_cast<std::uint32_t>(bits), float_format_of(type), 0);
  }
  return std::bit_cast<double>(convert_nan(bits, fields, FloatFields(ElementType::kDouble)));
}

void store_bits(std::uint64_t bits, std::span<std::byte> element) {
  const auto* const bytes = reinterpret_cast<const std::byte*>(&bits);
  std::memcpy(element.data(), bytes + low_bytes_offset(element.size()), element.size());
}

std::vector<double> elements_of(ElementType type, std::span<const std::byte> bytes) {
  switch (type) {
    case ElementType::kUint8: return widened<std::uint8_t>(bytes);
    case ElementType::kUint16: return widened<std::uint16_t>(bytes);
    case ElementType::kUint32: return widened<std::uint32_t>(bytes);
    default: break;
  }
  const std::size_t size = size_of(type);
  std::vector<double> values = type == ElementType::kFloat
                                   ? widened<float>(bytes)
                                   : std::vector<double>(bytes.size() / size);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (type == ElementType::kFloat && !std::isnan(values[i])) continue;
    std::uint64_t bits = 0;
    std::memcpy(reinterpret_cast<std::byte*>(&bits) + low_bytes_offset(size), &bytes[i * size],
                size);
    values[i] = from_bits(bits, type);
  }
  return values;
}

std::uint64_t read_element(const Value& value, ElementType type, TokenUse* tokens) {
  const auto [number, is_pattern] = read_number(value, tokens);
  const auto refuse = [&](const std::string& mend) {
    value.reject(fmt::format("{} is outside the range of a {}; {}", value.describe(),
                             c_name_of(type), mend));
  };
  if (is_pattern) {
    if (type == ElementType::kDouble) refuse("a double takes no bit pattern");
    const auto bits = static_cast<std::uint64_t>(number);
    if (bits > UINT64_MAX >> (64 - 8 * size_of(type)))
      refuse(fmt::format("it has {} bits", 8 * size_of(type)));
    return bits;
  }
  const auto [low, high] = range_of(type);
  if (!is_float(type) && !is_whole_between(number, low, high)) {
    refuse(fmt::format("use a whole number from {} to {}", low, high));
  }
  const std::uint64_t bits = to_bits(number, type);
  if (std::isfinite(number) && !std::isfinite(from_bits(bits, type))) {
    refuse(fmt::format("the largest is {:g}; for infinity write \"inf\"", high));
  }
  return bits;
}

std::uint64_t read_array_element(const Value& value, ElementType type, TokenUse& tokens) {
  const bool is_pattern = type == ElementType::kHalf && is_hexadecimal(value);
  return read_element(value, is_pattern ? ElementType::kUint16 : type, &tokens);
}

}  // namespace pixtex::cases
