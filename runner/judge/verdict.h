// What a run shows of each extension.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "judge/result.h"
#include "judge/scope.h"
#include "judge/tally.h"

namespace pixtex::judge {

enum class Conformance : std::uint8_t { kConformant, kNotConformant, kPartlyTested, kNotExposed };

// "not conformant".
std::string_view name_of(Conformance conformance);

struct Verdict {
  std::string subject;         // "GL_SGIX_pixel_texture", or "OpenGL"
  bool is_supporting = false;  // tested only as far as the pixel-texture extensions rest on it
  Conformance conformance = Conformance::kNotExposed;
  std::string reason;  // why it is only partly tested
  std::size_t passed = 0;
  std::size_t failed = 0;  // whatever the baseline says
  std::size_t skipped = 0;
  std::size_t pixels_in_legal_range = 0;
  std::vector<Tally> failing_clauses;
  std::vector<std::string> untested_clauses;  // those whose tests were all skipped
  std::vector<std::string_view> readings;     // the second readings that its tests rest on
  std::vector<Tally> skips;
  // Each testable clause of the subject for which no test ran, with the cause.
  std::map<std::string, std::string> missing_clauses;
  Scope scope;
};

// The subjects whose verdicts a test counts towards.
std::vector<std::string> subjects_of(const cases::Heading& heading);

// `followed` has the run's second readings. `gap` says why some of the given tests have no result,
// or is empty.
std::vector<Verdict> give_verdicts(const Run& run, const Records& records, Combination followed,
                                   const std::string& gap);

}  // namespace pixtex::judge
