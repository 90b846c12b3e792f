#include "syntax/number.h"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <limits>
#include <optional>

#include "syntax/spelling.h"
#include "syntax/token.h"

namespace pixtex::cases {
namespace {

std::string_view trimmed(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

bool has_hex_prefix(std::string_view text) {
  return text.starts_with("0x") || text.starts_with("0X");
}

// Decimal, hexadecimal, "inf" or "nan", with a sign or without.
std::optional<double> parse_numeral(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  double value = 0;
  std::uint64_t whole = 0;
  const auto [stop, error] = has_hex_prefix(text) ? std::from_chars(text.data() + 2, end, whole, 16)
                                                  : std::from_chars(text.data(), end, value);
  if (error != std::errc{} || stop != end || text.starts_with('-')) return std::nullopt;
  if (has_hex_prefix(text)) value = static_cast<double>(whole);
  if (std::isnan(value)) value = std::numeric_limits<double>::quiet_NaN();
  return std::copysign(value, is_negative ? -1.0 : 1.0);
}

double read_word(std::string_view word, const Value& source, TokenUse* tokens) {
  if (const auto numeral = word.starts_with("GL_") ? std::nullopt : parse_numeral(word))
    return *numeral;
  const api::Token* const token = token_spelled(word, source.origin().drafts);
  if (token == nullptr) {
    if (word.empty() || is_digit(word[0]) || !is_word_character(word[0])) {
      source.reject_for("a number or a token");
    }
    throw UnknownToken(source.origin(), unknown_token_message(word, source.origin().drafts));
  }
  if (tokens == nullptr) return token->value;
  tokens->named.push_back(token);
  if (tokens->overrides == nullptr) return token->value;
  const auto replacement = tokens->overrides->find(token);
  return replacement != tokens->overrides->end() ? replacement->second : token->value;
}

std::uint32_t read_bit_set(std::string_view word, const Value& source, TokenUse* tokens) {
  const double bits = read_word(trimmed(word), source, tokens);
  if (!is_whole_between(bits, 0, UINT32_MAX)) {
    source.reject(quote(word) + " is not a set of up to 32 bits");
  }
  return static_cast<std::uint32_t>(bits);
}

}  // namespace

bool is_whole_between(double value, double low, double high) {
  return value >= low && value <= high && value == std::floor(value);
}

bool is_hexadecimal(const Value& value) {
  return value.is_text() && has_hex_prefix(trimmed(value.text()));
}

Number read_number(const Value& value, TokenUse* tokens) {
  if (value.is_number() || value.is_flag()) return {value.number()};
  if (!value.is_text()) value.reject_for("a number or a token");
  std::string_view text = trimmed(value.text());
  if (constexpr std::string_view kPattern = "bits:"; text.starts_with(kPattern)) {
    return {static_cast<double>(read_bit_set(text.substr(kPattern.size()), value, nullptr)), true};
  }
  if (text.find('|') == text.npos) return {read_word(text, value, tokens)};
  std::uint32_t bits = 0;
  for (std::size_t bar = 0; bar != text.npos; text.remove_prefix(bar + 1)) {
    bar = text.find('|');
    bits |= read_bit_set(text.substr(0, bar), value, tokens);
  }
  return {static_cast<double>(bits)};
}

double read_real(const Value& value) {
  const Number number = read_number(value);
  if (number.is_pattern) value.reject_for("a plain number");
  return number.value;
}

std::int64_t read_integer(const Value& value, std::int64_t low, std::int64_t high,
                          std::string_view what) {
  const double number = read_number(value).value;
  if (!is_whole_between(number, static_cast<double>(low), static_cast<double>(high))) {
    value.reject(fmt::format("{} is {}; it must be a whole number from {} to {}", what,
                             value.describe(), low, high));
  }
  return static_cast<std::int64_t>(number);
}

}  // namespace pixtex::cases
