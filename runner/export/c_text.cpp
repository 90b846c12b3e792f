#include "export/c_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "data/element.h"
#include "files/read.h"

namespace pixtex::exporting {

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

CArray c_array(cases::ElementType type, cases::Bytes bytes) {
  using enum cases::ElementType;
  // C has no empty array, and a last element may be filled only in part.
  const std::size_t size = size_of(type);
  bytes.resize(std::max(size, (bytes.size() + size - 1) / size * size));
  const std::vector<double> values = elements_of(type, bytes);
  const auto is_nan = [](double value) { return std::isnan(value); };
  if (type == kHalf) return c_array(kUint16, std::move(bytes));
  if (type == kFloat && std::any_of(values.begin(), values.end(), is_nan))
    return c_array(kUint32, std::move(bytes));
  CArray array{c_name_of(type)};
  for (const double value : values) {
    array.elements.push_back(type == kFloat ? c_float(static_cast<float>(value))
                             : type == kUint16 || type == kUint32
                                 ? fmt::format("0x{:04X}", to_bits(value, type))
                                 : c_double(value));
  }
  return array;
}

}  // namespace pixtex::exporting
