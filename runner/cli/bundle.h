// Where this program and the suite that came with it are.
#pragma once

#include <filesystem>

namespace pixtex::cli {

std::filesystem::path own_executable();

// The checkout's folders for a build tree, and those under share/pixtex for an install. They need
// not exist.
std::filesystem::path bundled_cases();
std::filesystem::path bundled_spec();
// The index of the clauses that the code cites, which the build writes.
std::filesystem::path bundled_citations();
// The folder of libpixtex-reference.so and libpixtex-fast.so.
std::filesystem::path bundled_libraries();

}  // namespace pixtex::cli
