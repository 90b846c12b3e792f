// What the judge makes of one test.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "case/test.h"
#include "driver/skip.h"
#include "image/image.h"
#include "judge/combinations.h"

namespace pixtex::judge {

// Before any baseline is applied.
enum class Status : std::uint8_t { kPass, kWarn, kSkip, kFail, kCrash, kTimeout };

struct ImageDifference {
  int x = 0;  // where the images' first pixel lies in the framebuffer
  int y = 0;
  image::Image expected;
  image::Image actual;
  image::Image low;  // the range that was allowed, with the tolerance
  image::Image high;
  std::vector<std::uint32_t>
      distances;  // for each pixel, ULPs from `expected` in its worst channel
  std::vector<bool> failing;
  std::size_t failing_count = 0;
  std::size_t worst = 0;  // the index of the failing pixel furthest from its range
};

struct Failure {
  std::size_t step = 0;  // the index into Test::steps
  cases::Location location;
  // Complete without `difference`: it gives the pixel, both values, the distance and the range.
  std::string message;
  std::optional<ImageDifference> difference;
};

// A known fault that accounts for what the driver did.
struct Suspect {
  std::string fault;      // its name
  std::string behaviour;  // completes "behaves as if ..."
};

struct Outcome {
  Status status = Status::kPass;
  std::string reason;             // of a Skip, Warn, Crash or Timeout; or of a Fail without steps
  std::vector<Failure> failures;  // the first few
  // Pixels that missed the expected value by more than the tolerance, and passed all the same.
  std::size_t pixels_in_legal_range = 0;
  std::size_t pixels_undefined = 0;
  CombinationSet passes_under;  // of readings
  std::vector<Suspect> suspects;
  std::optional<driver::Skip> skip;  // of a Skip; `reason` has it in words
};

inline Outcome skipped_for(const driver::Skip& skip) {
  return {.status = Status::kSkip, .reason = to_string(skip), .skip = skip};
}

}  // namespace pixtex::judge
