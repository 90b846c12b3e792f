// A test as the reference plays it, which needs no golden on disk.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "case/suite.h"
#include "driver/observations.h"

namespace pixtex::authoring {

struct Rehearsal {
  struct Shot {
    cases::Golden golden;
    std::size_t step;
  };

  // Each of its goldens is replaced by the image that the reference drew.
  cases::Test test;
  std::vector<Shot> shots;
  // Why the reference does not pass its other checks: "file:line: step N: ...".
  std::optional<std::string> failure;

  [[nodiscard]] const image::Image& image_of(const Shot& shot) const {
    return std::get<image::Image>(
        std::get<cases::ImageCheck>(test.steps[shot.step].action).expected);
  }
};

driver::Observations play_on_reference(const cases::Test& test);
Rehearsal rehearse(const cases::Entry& entry);

}  // namespace pixtex::authoring
