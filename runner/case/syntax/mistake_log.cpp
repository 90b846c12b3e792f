#include "syntax/mistake_log.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "syntax/limits.h"

namespace pixtex::cases {

void MistakeLog::add(const Mistake& mistake, int step,
                     const std::vector<std::string>& circumstances) {
  std::string line = mistake.origin.file != nullptr ? to_string(mistake.origin) + ": " : "";
  if (step > 0) line += fmt::format("step {}: ", step);
  line += mistake.what();
  if (known_.insert(line).second) {
    if (!circumstances.empty()) line += fmt::format(" ({})", fmt::join(circumstances, "; "));
    lines_.push_back(line);
  } else {
    ++repeats_;
  }
  is_closed_ = is_closed_ || lines_.size() >= kMaxMistakesInFile || repeats_ >= kMaxRepeatsInFile ||
               dynamic_cast<const FatalMistake*>(&mistake) != nullptr;
}

std::string to_string(Origin origin) {
  return fmt::format("{}:{}", origin.file->string(), origin.line);
}

}  // namespace pixtex::cases
