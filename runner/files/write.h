#pragma once

#include <filesystem>
#include <string_view>

namespace pixtex::files {

// Leaves the file either as it was or whole, whenever the process ends, and makes its folder.
// Throws std::runtime_error, "<path>: <cause>".
void write_atomically(const std::filesystem::path& path, std::string_view bytes);

}  // namespace pixtex::files
