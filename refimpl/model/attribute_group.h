#pragma once

#include <cstdint>

namespace pixtex::model {

// The group with which PushAttrib saves an extension's state, as that command's mask has it.
enum class AttributeGroup : std::uint32_t { kNone = 0, kPixel = 0x20, kTexture = 0x40000 };

}  // namespace pixtex::model
