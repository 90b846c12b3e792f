// Who takes a command: the driver or the layer.
#pragma once

#include "layer/roles.h"

namespace pixtex::layer {

enum class Route : std::uint8_t {
  kDriver,
  kLayer,    // the driver is not compiling, unless the command is one that lists do not hold
  kNowhere,  // it is only recorded, or has been refused
};

// `is_listed` if display lists hold the command. To be asked before it is recorded.
Route route_of(Context& context, Command command, Role role, bool is_listed);

}  // namespace pixtex::layer
