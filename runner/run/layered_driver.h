// --layer: a driver with the layer on top.
#pragma once

#include <memory>

#include "driver/driver.h"

namespace pixtex::run {

// Its make_context throws driver::Broken if the driver cannot carry the layer.
std::unique_ptr<driver::Driver> with_layer(std::unique_ptr<driver::Driver> below);

}  // namespace pixtex::run
