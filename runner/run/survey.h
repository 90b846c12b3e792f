// What a driver offers, found by playing small tests on it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "driver/features.h"
#include "image/image.h"
#include "run/worker.h"

namespace pixtex::run {

struct Limit {
  std::string name;   // "GL_MAX_TEXTURE_SIZE"
  std::string value;  // or what went wrong in asking
};

struct Survey {
  std::map<image::Format, std::string> missing_formats;  // with the reason
  std::vector<Limit> limits;                             // of the features that the driver has
};

Survey survey(Worker& worker, const driver::Features& features);

}  // namespace pixtex::run
