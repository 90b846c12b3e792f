#pragma once

#include <pixtex/tokens.h>

#include <optional>

#include "api/draft_tokens.inc"

namespace pixtex::gl {

// Thrown by a command before it has changed anything, and turned into the context's error flag.
struct Error {
  GLenum code;
};

inline void require(bool condition, GLenum otherwise) {
  if (!condition) throw Error{otherwise};
}

template <typename Value>
Value known(const std::optional<Value>& value, GLenum otherwise = GL_INVALID_ENUM) {
  require(value.has_value(), otherwise);
  return *value;
}

// What a valid call raises if it asks for a part of GL that is not implemented.
inline constexpr GLenum kNotImplemented = GL_INVALID_OPERATION;

}  // namespace pixtex::gl
