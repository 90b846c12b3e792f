#pragma once

#include <cstdint>

namespace pixtex::judge {

// Of every subcommand.
enum class ExitStatus : std::uint8_t {
  kSuccess = 0,
  kFailure = 1,        // a test failed, crashed or timed out; a check found something
  kBadInput = 2,       // a bad call, a bad file, or a driver that will not load
  kNothingRan = 3,     // or everything was skipped
  kInterrupted = 130,  // as a shell reports SIGINT
};

}  // namespace pixtex::judge
