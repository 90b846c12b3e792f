#pragma once

#include <cstdint>
#include <string_view>

namespace pixtex::api {

// The shortest name for a value in one of gl.xml's groups, or in any if `group` is empty. Empty if
// there is none.
std::string_view token_name(std::uint32_t value, std::string_view group = {});

}  // namespace pixtex::api
