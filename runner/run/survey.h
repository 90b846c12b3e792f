// What a driver offers, found by playing small tests on it.
#pragma once

#include <map>
#include <string>

#include "driver/capabilities.h"
#include "driver/features.h"
#include "image/image.h"
#include "run/consistency.h"
#include "run/worker.h"

namespace pixtex::run {

struct Survey {
  driver::Capabilities capabilities;
  // What went wrong with each of the others.
  std::map<image::Format, std::string> missing_formats;
  std::map<std::string, std::string> missing_limits;
};

// It stops at the first test that hangs.
Survey survey(Worker& worker, Consistency& consistency, const driver::Features& features);

}  // namespace pixtex::run
