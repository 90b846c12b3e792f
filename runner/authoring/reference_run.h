// A test as the reference plays it, which needs no golden on disk.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "case/suite.h"
#include "driver/observations.h"

namespace pixtex::authoring {

struct ReferenceRun {
  struct GoldenCheck {
    cases::Golden golden;
    std::size_t step;
  };

  // Each of its goldens is replaced by the image that the reference drew.
  cases::Test test;
  std::vector<GoldenCheck> goldens;
  // Why the reference does not pass its other checks: "file:line: step N: ...".
  std::optional<std::string> failure;

  [[nodiscard]] const image::Image& image_of(const GoldenCheck& check) const {
    return std::get<image::Image>(
        std::get<cases::ImageCheck>(test.steps[check.step].action).expected);
  }
};

driver::Observations play_on_reference(const cases::Test& test);
bool copies_onto_its_source(const cases::Test& test);
ReferenceRun run_on_reference(const cases::Entry& entry);

}  // namespace pixtex::authoring
