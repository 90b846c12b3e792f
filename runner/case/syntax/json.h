#pragma once

#include <filesystem>
#include <string_view>

#include "syntax/value.h"

namespace pixtex::cases {

// JSON with comments and trailing commas. The values point to `file` and `drafts`, which have to
// outlive them. Throws Mistake, also for a repeated key.
Value parse_json(std::string_view text, const std::filesystem::path& file,
                 const Drafts* drafts = nullptr);

}  // namespace pixtex::cases
