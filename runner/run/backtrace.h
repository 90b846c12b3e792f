// Where in the driver a worker was when it crashed or hung.
#pragma once

#include <csignal>
#include <string>
#include <vector>

#include "run/channel.h"

namespace pixtex::run {

// Makes a worker that hangs leave its backtrace, and end.
inline constexpr int kBacktraceSignal = SIGUSR2;

// In a worker. A signal that already has a handler, such as a sanitizer's, keeps it.
void leave_backtrace_on_death(SharedMemory& memory);

// In the runner, innermost first: "libGL.so(draw_span+0x1c)", or "libGL.so(+0x5a31c)" where no
// symbol is exported. They are the same from run to run.
std::vector<std::string> read_backtrace(const SharedMemory& memory);
// The innermost frame outside the C and C++ libraries. Empty if there is none.
std::string crash_site_in(const std::vector<std::string>& backtrace);

}  // namespace pixtex::run
