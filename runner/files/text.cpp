#include "files/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

namespace pixtex::files {
namespace {

bool is_printable(char32_t code) {
  const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
  const bool is_barred_from_xml = code == 0xFFFE || code == 0xFFFF;
  return code == '\n' || code == '\t' || !(is_control || is_barred_from_xml);
}

}  // namespace

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return {};
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return {};
    code = code << 6 | (byte & 0x3FU);
  }
  // By length. Below these lie the overlong forms.
  constexpr std::array<char32_t, 5> kLowest = {0, 0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < kLowest[length] || is_surrogate || code > 0x10FFFF) return {};
  return {code, length};
}

std::string printable(std::string_view text) {
  const auto is_plain = [](char letter) { return letter >= ' ' && letter <= '~'; };
  std::string result(text.begin(), std::ranges::find_if_not(text, is_plain));
  text.remove_prefix(result.size());
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    if (is_printable(code)) {
      result += text.substr(0, length);
    } else if (!text.starts_with("\r\n")) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    }
    text.remove_prefix(is_printable(code) ? length : 1);
  }
  return result;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::string_view trimmed(std::string_view text, std::string_view padding) {
  const std::size_t start = text.find_first_not_of(padding);
  if (start == std::string_view::npos) return {};
  return text.substr(start, text.find_last_not_of(padding) + 1 - start);
}

std::string indented(std::string_view text, std::string_view prefix) {
  std::string result;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    result += fmt::format("{}{}\n", prefix, line);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return result;
}

}  // namespace pixtex::files
