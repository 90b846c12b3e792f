// What a driver offers beside its extensions, which is the scope of a verdict.
#pragma once

#include <string>
#include <vector>

#include "image/image.h"

namespace pixtex::driver {

struct Limit {
  std::string name;  // "GL_MAX_TEXTURE_SIZE"
  std::vector<double> values;

  bool operator==(const Limit&) const = default;
};

struct Capabilities {
  std::vector<image::Format> formats;
  std::vector<Limit> limits;  // of the features that the driver has

  bool operator==(const Capabilities&) const = default;
};

}  // namespace pixtex::driver
