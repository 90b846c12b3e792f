// What a driver said of itself during one test. A skip is believed only while the statements of a
// whole run agree.
#pragma once

#include <string>
#include <vector>

#include "driver/capabilities.h"

namespace pixtex::driver {

// Something that a driver may refuse. If it grants one size, it has to grant each smaller one.
struct Request {
  std::string thing;  // "rgba16 framebuffer"
  int width = 1;
  int height = 1;
  bool is_granted = true;
};

struct Statements {
  // Empty if the driver made no context.
  std::string renderer;
  std::string version;
  std::string extensions;
  std::vector<Limit> limits;
  std::vector<Request> requests;
};

}  // namespace pixtex::driver
