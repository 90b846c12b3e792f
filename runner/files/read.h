// Reads whole files, as people and their editors save them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace pixtex::files {

// Throws std::runtime_error, "<path>: <cause>", if the file is unreadable or over `limit` bytes.
std::string read_bytes(const std::filesystem::path& path, std::size_t limit);

// UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32 with any line
// ends. Bytes that are not valid in any of these are passed on as they are.
std::string decode_text(std::string_view bytes);

inline std::string read_text(const std::filesystem::path& path, std::size_t limit) {
  return decode_text(read_bytes(path, limit));
}

// Replaces each byte that is no part of a valid UTF-8 character with U+FFFD.
std::string as_valid_utf8(std::string_view text);

}  // namespace pixtex::files
