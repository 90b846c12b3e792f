// What the tokens that describe images mean. The implementation and the runner both need to know.
#pragma once

#include <cstdint>
#include <optional>

#include "model/image_layout.h"
#include "model/pixel_encoding.h"
#include "model/texture.h"

namespace pixtex::tokens {

std::optional<model::PixelFormat> pixel_format(std::uint32_t token);
std::optional<model::PixelType> pixel_type(std::uint32_t token);
std::uint32_t token_of(model::PixelFormat format);
std::uint32_t token_of(model::PixelType type);

// Whether GL lets this format go with this type.
bool is_allowed(model::PixelEncoding encoding);

// A format that names no resolution, such as GL_RGB or 3, has 8 bits.
std::optional<model::InternalFormat> internal_format(std::uint32_t token);
bool names_resolution(std::uint32_t internal_format);

// The field that a PixelStore parameter sets: an integer or a flag. Both null for another token.
struct StoreField {
  int* integer = nullptr;
  bool* flag = nullptr;
};
StoreField store_field(std::uint32_t pname, model::PixelStore& pack, model::PixelStore& unpack);

// Does what PixelStore does, and gives its error or 0. A number is rounded to the nearest integer,
// and a tie away from zero.
std::uint32_t set_store(std::uint32_t pname, double value, model::PixelStore& pack,
                        model::PixelStore& unpack);

}  // namespace pixtex::tokens
