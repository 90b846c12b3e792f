#pragma once

#include <string>

namespace pixtex::driver {

// How a driver was chosen, and what it says of itself.
struct Description {
  std::string name;  // as in --driver
  std::string library;
  std::string vendor;  // the strings of glGetString; any bytes
  std::string renderer;
  std::string version;
  std::string extensions;  // with those that the layer adds
  bool layer = false;

  bool operator==(const Description&) const = default;
};

}  // namespace pixtex::driver
