// Commands and tokens beyond those of registry.h: the rest of gl.xml, and a draft's own. Each is
// made when it is first asked for, and lasts as long as the process. Safe on several threads.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/registry.h"

namespace pixtex::api {

// Of one of GL's types, or of what it points to: kFloat for "const GLfloat*". A handle, or a
// pointer in an array, counts as an integer. Nothing for an unknown type.
std::optional<Scalar> scalar_of(std::string_view c_type);

// One line that says all about a command, for another process. It ignores Parameter::scalar and
// Parameter::passing, which follow from the C type.
std::string declaration_of(const Command& command);
// Throws std::runtime_error for any other text.
const Command& declared_command(std::string_view declaration);
const Token& declared_token(std::string_view name, std::uint32_t value, std::string_view providers);

// Among all the commands of desktop OpenGL and its extensions. Null for an unknown name.
const Command* find_any_command(std::string_view name);
std::vector<std::string_view> all_command_names();
// All the versions and extensions, sorted.
std::span<const std::string_view> all_features();

}  // namespace pixtex::api
