// From a value to its token. Many tokens share one, so a name is a guess; but it has that value.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "api/registry.h"

namespace pixtex::api {

// Below this, a value has dozens of names, and is more often a plain number.
inline constexpr std::uint32_t kLowestDistinctToken = 0x200;

std::span<const Token* const> tokens_with_value(double value);

// Whether these providers include a version up to 1.2; or that or a bundled extension.
bool is_early_gl(std::string_view providers);
bool is_bundled(std::string_view providers);

// The name that a person would write, where `group` is gl.xml's kind of value. May be empty.
std::string_view token_name(double value, std::string_view group = {});

}  // namespace pixtex::api
