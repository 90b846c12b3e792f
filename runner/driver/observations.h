// What a driver did when it was given a test. Nothing here says whether that was right.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "case/test.h"
#include "driver/skip.h"
#include "image/image.h"

namespace pixtex::driver {

struct Observation {
  std::vector<std::uint32_t> errors;  // all that glGetError gave after the step
  // The elements of the call's Output or, if it has none, its result.
  std::vector<double> returned;
  std::string text;                   // the result of glGetString
  bool overran = false;               // the driver wrote outside the Output, or into an Input
  std::optional<image::Image> image;  // the region of an ImageCheck

  // Bit for bit, so that a NaN equals itself.
  bool operator==(const Observation& other) const;
};

struct Observations {
  std::optional<Skip> skipped;
  // What stopped the test and is the driver's fault, such as an entry point that it advertises and
  // lacks. The test fails.
  std::optional<std::string> broken;
  std::vector<Observation> steps;  // one for each of the test's, unless skipped or broken

  // Why the test did not run to its end, in words.
  [[nodiscard]] std::optional<std::string> obstacle() const {
    return skipped ? to_string(*skipped) : broken;
  }

  bool operator==(const Observations&) const = default;
};

}  // namespace pixtex::driver
