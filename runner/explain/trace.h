// Watches the stages of the reference for the fragments of one pixel.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "variants/altered_pipeline.h"

namespace pixtex::explain {

struct Place {
  int x = 0;
  int y = 0;
};

struct Line {
  std::string_view stage;
  std::string value;
};

// Adds the job's fragment at that place, if it has one, to `fragments` as the job runs.
void trace(variants::Job& job, Place place, std::vector<std::vector<Line>>& fragments);

}  // namespace pixtex::explain
