// What a step with "call" expects of it. All of these throw Mistake.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "case/test.h"
#include "case/test_build.h"
#include "footprint/footprint.h"
#include "syntax/value.h"

namespace pixtex::cases {

std::vector<std::uint32_t> read_errors(const Value& step);

// The step's "size", if it has one.
std::optional<Canvas> read_stated_size(const Value& step);

// The type in which the output is compared. Swapped bytes that a generator gives are compared as
// bytes, as the numbers that they would make mean nothing.
ElementType output_type_of(const Value& step, const Footprint& output);

std::optional<Returns> read_returns(const Value& step, const api::Command& command,
                                    const std::optional<Footprint>& output, TestBuild& build,
                                    TokenUse& tokens);

}  // namespace pixtex::cases
