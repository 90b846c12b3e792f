#include "syntax/random_choice.h"

#include <fmt/format.h>

#include <utility>
#include <vector>

#include "syntax/condition.h"
#include "syntax/number.h"
#include "syntax/scramble.h"

namespace pixtex::cases {
namespace {

// The next of a sequence of numbers below `count`.
std::size_t draw_below(std::size_t count, std::uint64_t& seed) {
  seed = scrambled(seed + 1);
  return static_cast<std::size_t>(seed % count);
}

std::size_t count_of(const Value& values) {
  if (values.is_object()) return values.object().size();
  if (values.is_list()) return values.list().size();
  return static_cast<std::size_t>(read_integer(values, 0, INT32_MAX, "the count"));
}

std::size_t weight_of(const Value& item, Scope& scope) {
  constexpr int kMostWeight = 1000;
  if (!is_option(item)) return 1;
  item.allow_keys({"weight", "if", "any", "steps", "comment"});
  const Value* const weight = item.find("weight");
  if (weight == nullptr) return 1;
  return static_cast<std::size_t>(
      read_integer(scope.expand(*weight), 0, kMostWeight, "the weight"));
}

}  // namespace

void bind_any(const Value& variables, std::uint64_t seed, Scope& outer, Scope& inner) {
  for (const auto& [name, written] : variables.object()) {
    const Value values = written.is_object() ? written : outer.expand(written);
    const std::size_t count = count_of(values);
    if (count == 0) written.reject(fmt::format("{} has no value to choose; add one", quote(name)));
    const std::size_t chosen = draw_below(count, seed);
    if (values.is_object()) {
      inner.bind(name, values.object()[chosen].value, values.object()[chosen].key);
    } else {
      inner.bind(name, values.is_list() ? values.list()[chosen]
                                        : Value(values.origin(), static_cast<double>(chosen)));
    }
  }
}

bool is_option(const Value& item) {
  return item.is_object() && item.find("steps") != nullptr && item.find("each") == nullptr &&
         item.find("else") == nullptr;
}

const Value* pick_one_of(const Value& items, std::uint64_t seed, Scope& scope) {
  std::vector<std::size_t> weights;
  weights.reserve(items.list().size());
  std::size_t total = 0;
  for (const Value& item : items.list()) total += weights.emplace_back(weight_of(item, scope));
  while (total > 0) {
    std::size_t chosen = 0;
    for (std::size_t lot = draw_below(total, seed); lot >= weights[chosen]; ++chosen)
      lot -= weights[chosen];
    const Value& item = items.list()[chosen];
    const Value* const condition = is_option(item) ? item.find("if") : nullptr;
    if (condition == nullptr || holds(*condition, scope)) return &item;
    total -= std::exchange(weights[chosen], 0);
  }
  return nullptr;
}

}  // namespace pixtex::cases
