// How a test goes wrong, as short phrases that any two failures can be compared by.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "case/test.h"
#include "judge/outcome.h"
#include "triage/player.h"
#include "triage/reduce.h"

namespace pixtex::triage {

inline constexpr std::string_view kWrongPixels = "wrong pixels";
inline constexpr std::string_view kWrongResult = "a wrong result";  // of a kind that is not known
inline constexpr std::string_view kNothingDrawn = "nothing is drawn";
inline constexpr std::string_view kSameAsReference =
    "the reference does the same, so the case or its golden is wrong";

// "wrong pixels", "GL_INVALID_ENUM in place of no error", "killed by SIGSEGV in glDrawPixels".
// `step` is the one that fails, if the driver did not crash.
std::string kind_of_failure(const cases::Test& test, const Played& played, std::size_t step);

std::string crash_kind(std::string_view what, std::string_view place);

// "columns are 1 to the left", if that accounts for nearly all of the wrong pixels.
std::vector<std::string> displacement_in(const judge::ImageDifference& difference);
bool is_displacement(std::string_view symptom);

// The most telling first: "as if glPixelZoom had no effect", "only alpha is wrong".
std::vector<std::string> symptoms_of(const Reduction& reduction);

// Whether a symptom points to one call, place or message. Many causes share each of the others.
bool is_telling(std::string_view symptom);

// The driver's last line of stderr, with "N" for each number. Empty if it wrote none.
std::string stderr_symptom(const std::string& log);

}  // namespace pixtex::triage
