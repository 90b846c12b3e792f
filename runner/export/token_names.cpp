#include "export/token_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <vector>

namespace pixtex::exporting {
namespace {

// Below this, a value has dozens of names, and is more often a plain number.
constexpr std::uint32_t kLowestDistinctValue = 0x200;

bool is_in_early_gl(const api::Token& token) {
  return api::has_word(token.providers, "GL_VERSION_1_0") ||
         api::has_word(token.providers, "GL_VERSION_1_1") ||
         api::has_word(token.providers, "GL_VERSION_1_2");
}

bool is_bundled(const api::Token& token) {
  const auto extensions = api::bundled_extensions();
  return std::any_of(extensions.begin(), extensions.end(), [&](std::string_view extension) {
    return api::has_word(token.providers, extension);
  });
}

bool is_in_group(const api::Token& token, std::string_view group) {
  return !group.empty() && api::has_word(token.groups, group);
}

}  // namespace

TokenNames::TokenNames() {
  for (const api::Token& token : api::tokens()) by_value_.emplace(token.value, &token);
}

std::optional<std::string> TokenNames::name(double value, std::string_view group) {
  const bool fits = value >= 0 && value <= std::numeric_limits<std::uint32_t>::max();
  if (!fits || value != std::floor(value)) return std::nullopt;
  const auto [first, last] = by_value_.equal_range(static_cast<std::uint32_t>(value));
  const auto merit = [&](const api::Token& token) {
    return std::tuple(is_in_early_gl(token) || is_bundled(token), is_in_group(token, group),
                      is_in_early_gl(token), -std::ssize(token.name));
  };
  const api::Token* best = nullptr;
  for (auto entry = first; entry != last; ++entry) {
    const api::Token& token = *entry->second;
    if (token.value < kLowestDistinctValue && !is_in_group(token, group)) continue;
    if (best == nullptr || merit(token) > merit(*best)) best = &token;
  }
  if (best == nullptr) return std::nullopt;
  if (!is_in_early_gl(*best)) to_define_.emplace(best->name, best->value);
  return std::string(best->name);
}

std::string TokenNames::bits(std::uint32_t value, std::string_view group) {
  if (value == 0) return "0";
  const auto name_in_group = [&](std::uint32_t mask) -> std::optional<std::string> {
    const auto [first, last] = by_value_.equal_range(mask);
    const auto belongs = [&](const auto& entry) { return is_in_group(*entry.second, group); };
    return std::any_of(first, last, belongs) ? name(mask, group) : std::nullopt;
  };
  if (const auto whole = name_in_group(value)) return *whole;
  std::vector<std::string> parts;
  for (std::uint32_t bit = 1; bit != 0; bit <<= 1) {
    if ((value & bit) == 0) continue;
    const auto part = name_in_group(bit);
    if (!part) return fmt::format("0x{:X}", value);
    parts.push_back(*part);
  }
  return fmt::to_string(fmt::join(parts, " | "));
}

std::string TokenNames::definitions() const {
  std::string text;
  for (const auto& [token, value] : to_define_) {
    text += fmt::format("#ifndef {0}\n#define {0} 0x{1:04X}\n#endif\n", token, value);
  }
  return text;
}

}  // namespace pixtex::exporting
