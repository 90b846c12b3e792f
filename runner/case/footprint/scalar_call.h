#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "api/registry.h"
#include "data/generator.h"

namespace pixtex::cases {

// A call without its pointers, whose tokens have the registry's values whatever --token says.
struct ScalarCall {
  const api::Command* command = nullptr;
  std::vector<double> values;  // one for each parameter

  [[nodiscard]] bool is(std::string_view core_name) const {
    return is_same_word(command->core_name, core_name);
  }

  // The argument of an integer parameter with this name.
  [[nodiscard]] std::optional<std::int64_t> find(std::string_view name) const {
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (is_same_word(command->parameters[i].name, name))
        return static_cast<std::int64_t>(values[i]);
    }
    return std::nullopt;
  }
  // The same for a GLenum or a GLuint. 0 if there is none.
  [[nodiscard]] std::uint32_t token(std::string_view name) const {
    return static_cast<std::uint32_t>(find(name).value_or(0));
  }

  // The size that its arguments state, which may be negative. No dimensions if they state none.
  [[nodiscard]] Canvas stated_size() const {
    Canvas canvas{.dimensions = 0};
    for (const std::string_view side : {"mapsize", "count", "width", "height", "depth", "size4d"}) {
      if (const auto length = find(side))
        canvas.size[canvas.dimensions++] = static_cast<int>(*length);
    }
    return canvas;
  }
};

}  // namespace pixtex::cases
