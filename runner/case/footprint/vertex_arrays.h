// A vertex array is placed by one call and read by later ones, so its bounds are checked at those.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "footprint/scalar_call.h"

namespace pixtex::cases {

// Whether GL keeps the command's pointer: VertexPointer and the like, and InterleavedArrays.
bool places_arrays(const api::Command& command);
// DrawElements and DrawRangeElements.
bool takes_indices(const api::Command& command);

// Follows one context's arrays. It goes by the calls' arguments, whatever errors a case expects.
class VertexArrays {
 public:
  // `data` is what the case gave for the call's pointer. Gives the mistake in the call, if it has
  // one.
  [[nodiscard]] std::optional<std::string> follow(const ScalarCall& call,
                                                  std::span<const std::byte> data,
                                                  bool is_in_primitive);

 private:
  struct Array {
    bool is_enabled = false;
    std::int64_t elements = 0;
  };
  using Arrays = std::map<std::uint32_t, Array>;  // by token, such as GL_COLOR_ARRAY

  void place(const ScalarCall& call, std::int64_t bytes);
  [[nodiscard]] std::optional<std::string> check_element(const ScalarCall& call,
                                                         std::int64_t index) const;

  Arrays arrays_;
  std::vector<std::optional<Arrays>> pushed_;
};

}  // namespace pixtex::cases
