#include "export/c_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "files/read.h"

namespace pixtex::exporting {
namespace {

// A last element that the bytes do not fill is padded with zeros.
template <typename Element>
std::vector<Element> elements_in(const cases::Bytes& bytes) {
  // C has no empty array.
  std::vector<Element> elements(
      std::max<std::size_t>(1, (bytes.size() + sizeof(Element) - 1) / sizeof(Element)));
  if (!bytes.empty()) std::memcpy(elements.data(), bytes.data(), bytes.size());
  return elements;
}

template <typename Element, typename Spell>
CArray spelled(std::string_view type, const cases::Bytes& bytes, Spell spell) {
  CArray array{type};
  for (const Element element : elements_in<Element>(bytes))
    array.elements.push_back(spell(element));
  return array;
}

std::string decimal(std::int64_t value) { return std::to_string(value); }
std::string hexadecimal(std::uint32_t value) { return fmt::format("0x{:04X}", value); }

}  // namespace

std::string c_string(std::string_view text) {
  std::string literal = "\"";
  for (const char byte : text) {
    // Two question marks could start a trigraph.
    if (byte == '"' || byte == '\\' || byte == '?') literal += '\\';
    literal += byte >= ' ' && byte <= '~'
                   ? std::string(1, byte)
                   : fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
  }
  return literal + "\"";
}

std::string c_comment_text(std::string_view text) {
  std::string line;
  for (const char byte : files::as_valid_utf8(text)) {
    const std::string pair = {line.empty() ? ' ' : line.back(), byte};
    if (pair == "*/" || pair == "/*" || pair == "??") line += ' ';
    line += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
  }
  return line;
}

std::string c_double(double value) {
  if (std::isnan(value)) return "NAN";
  if (std::isinf(value)) return value > 0 ? "INFINITY" : "-INFINITY";
  return value == 0 && std::signbit(value) ? "-0.0" : fmt::format("{}", value);
}

std::string c_float(float value) {
  if (!std::isfinite(value)) return c_double(value);
  const std::string digits = fmt::format("{}", value);
  return digits + (digits.find_first_of(".e") == std::string::npos ? ".0f" : "f");
}

CArray c_array(cases::ElementType type, const cases::Bytes& bytes) {
  using enum cases::ElementType;
  switch (type) {
    case kInt8: return spelled<std::int8_t>("GLbyte", bytes, decimal);
    case kUint8: return spelled<std::uint8_t>("GLubyte", bytes, decimal);
    case kInt16: return spelled<std::int16_t>("GLshort", bytes, decimal);
    case kUint16: return spelled<std::uint16_t>("GLushort", bytes, decimal);
    case kInt32: return spelled<std::int32_t>("GLint", bytes, decimal);
    case kUint32: return spelled<std::uint32_t>("GLuint", bytes, hexadecimal);
    case kHalf: return spelled<std::uint16_t>("GLushort", bytes, hexadecimal);
    case kDouble: return spelled<double>("GLdouble", bytes, c_double);
    case kFloat: break;
  }
  const std::vector<float> floats = elements_in<float>(bytes);
  if (std::any_of(floats.begin(), floats.end(), [](float value) { return std::isnan(value); })) {
    return spelled<std::uint32_t>("GLuint", bytes, hexadecimal);
  }
  return spelled<float>("GLfloat", bytes, c_float);
}

std::string_view token_of(cases::ElementType type) {
  constexpr std::array<std::string_view, 9> kTokens = {
      "GL_BYTE",         "GL_UNSIGNED_BYTE", "GL_SHORT", "GL_UNSIGNED_SHORT", "GL_INT",
      "GL_UNSIGNED_INT", "GL_HALF_FLOAT",    "GL_FLOAT", "GL_DOUBLE"};
  return kTokens[static_cast<std::size_t>(type)];
}

}  // namespace pixtex::exporting
