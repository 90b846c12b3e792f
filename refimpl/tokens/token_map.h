#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace pixtex::tokens {

// An array of these is a map between GL's tokens and the model's values, in both directions.
template <typename Value>
struct Meaning {
  std::uint32_t token;
  Value value;
};

template <typename Value, std::size_t kSize>
constexpr std::optional<Value> value_of(const Meaning<Value> (&map)[kSize], std::uint32_t token) {
  for (const auto& meaning : map) {
    if (meaning.token == token) return meaning.value;
  }
  return std::nullopt;
}

// The first token with this value, or 0.
template <typename Value, std::size_t kSize>
constexpr std::uint32_t token_of(const Meaning<Value> (&map)[kSize], const Value& value) {
  for (const auto& meaning : map) {
    if (meaning.value == value) return meaning.token;
  }
  return 0;
}

}  // namespace pixtex::tokens
