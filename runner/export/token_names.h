// Finds the name that a person would have written for a number. A test keeps only values, and many
// tokens share one, so this is a guess; but any name that it gives has the right value.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "api/registry.h"

namespace pixtex::exporting {

class TokenNames {
 public:
  TokenNames();

  // `group` is gl.xml's kind of value, or empty.
  std::optional<std::string> name(double value, std::string_view group);
  // "GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT".
  std::string bits(std::uint32_t value, std::string_view group);
  // Defines those of the names given so far that a system's headers may lack.
  [[nodiscard]] std::string definitions() const;

 private:
  std::multimap<std::uint32_t, const api::Token*> by_value_;
  std::map<std::string_view, std::uint32_t> to_define_;
};

}  // namespace pixtex::exporting
