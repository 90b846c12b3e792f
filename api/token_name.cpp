#include "api/token_name.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

namespace pixtex::api {

std::span<const Token* const> tokens_with_value(double value) {
  static const auto by_value = [] {
    std::map<double, std::vector<const Token*>> index;
    for (const Token& token : tokens()) index[token.value].push_back(&token);
    return index;
  }();
  const auto found = by_value.lower_bound(value);
  if (found == by_value.end() || found->first != value) return {};
  return found->second;
}

bool is_early_gl(std::string_view providers) {
  return has_word(providers, "GL_VERSION_1_0") || has_word(providers, "GL_VERSION_1_1") ||
         has_word(providers, "GL_VERSION_1_2");
}

bool is_bundled(std::string_view providers) {
  return is_early_gl(providers) ||
         std::any_of(bundled_extensions().begin(), bundled_extensions().end(),
                     [&](std::string_view extension) { return has_word(providers, extension); });
}

std::string_view token_name(double value, std::string_view group) {
  const auto merit = [&](const Token* token) {
    return std::tuple(is_bundled(token->providers), has_word(token->groups, group),
                      is_early_gl(token->providers), -std::ssize(token->name));
  };
  const Token* best = nullptr;
  for (const Token* token : tokens_with_value(value)) {
    if (value < kLowestDistinctToken && !has_word(token->groups, group)) continue;
    if (best == nullptr || merit(token) > merit(best)) best = token;
  }
  return best != nullptr ? best->name : "";
}

}  // namespace pixtex::api
