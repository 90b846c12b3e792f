// What the tokens of vertex arrays mean. The implementation and the runner both need to know.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace pixtex::tokens {

// The bytes of one value of an array. 0 for a token that is no such type.
int array_type_size(std::uint32_t type);

// The error for placing an array, such as GL_COLOR_ARRAY, with these arguments; or 0.
std::uint32_t array_error(std::uint32_t array, int size, std::uint32_t type, int stride);

// A format of InterleavedArrays.
struct Interleaving {
  struct Part {
    std::uint32_t array;
    int size;
    std::uint32_t type;
    int offset;
  };

  std::vector<Part> parts;
  int stride = 0;
};

std::optional<Interleaving> interleaving(std::uint32_t format);

}  // namespace pixtex::tokens
