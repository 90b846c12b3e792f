// What a verdict holds for, on a driver that does not offer all that it might.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "driver/features.h"
#include "image/image.h"
#include "judge/result.h"
#include "judge/tally.h"

namespace pixtex::judge {

struct Scope {
  std::vector<image::Format> formats;           // on which its tests ran
  std::vector<image::Format> untested_formats;  // it has tests for these, and none ran
  std::vector<std::string> extensions;          // the others that it was tested with
  std::vector<std::string> missing_extensions;  // and versions, which further tests need
  std::vector<Tally> beyond_limits;  // tests skipped for a size, a range, a precision or a buffer
  std::vector<std::string> known_flakes;  // tests that passed only when run again

  [[nodiscard]] bool is_narrowed() const {
    return !(untested_formats.empty() && missing_extensions.empty() && beyond_limits.empty() &&
             known_flakes.empty());
  }
};

// `tests` are those that count towards `subject`.
Scope scope_of(const std::string& subject, std::span<const Record* const> tests,
               const driver::Features& features);

}  // namespace pixtex::judge
