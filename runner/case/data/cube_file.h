// Colour tables in the .cube format, in both Adobe's and Resolve's dialect.
#pragma once

#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace pixtex::cases {

struct CubeTable {
  int side = 0;
  std::vector<std::array<double, 3>> entries;  // red runs fastest, then green, then blue
  // The first line that gives it inputs other than 0 to 1, or video levels: `3: "DOMAIN_MAX 2 2
  // 2"`.
  std::string scaling;
};

// It has at least one of the two. With both, the 1D table is a shaper that comes first.
struct CubeFile {
  std::optional<CubeTable> table_1d;
  std::optional<CubeTable> table_3d;
};

// Throws std::runtime_error, "<path>:<line>: <cause>".
CubeFile read_cube_file(const std::filesystem::path& path);

}  // namespace pixtex::cases
