#include "run/backtrace.h"

#include <execinfo.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <sstream>

namespace pixtex::run {
namespace {

constexpr int kHandlerFrames = 2;  // its own, and the kernel's
constexpr int kMostFrames = 16;
// The unwinder can wait for a lock that the driver holds.
constexpr unsigned kSecondsToUnwind = 2;

// A signal handler can reach nothing but a global.
SharedMemory* last_words = nullptr;

void write_backtrace(int signal) {
  last_words->signal = signal;
  alarm(kSecondsToUnwind);
  std::array<void*, kHandlerFrames + kMostFrames> frames{};
  const int count = backtrace(frames.data(), frames.size());
  lseek(kMemoryDescriptor, offsetof(SharedMemory, backtrace), SEEK_SET);
  backtrace_symbols_fd(&frames[kHandlerFrames], count - kHandlerFrames, kMemoryDescriptor);
  raise(signal);
}

}  // namespace

void leave_backtrace_on_death(SharedMemory& memory) {
  last_words = &memory;
  // The first call loads the unwinder, which is too much to ask of a damaged process.
  void* frame = nullptr;
  backtrace(&frame, 1);
  // The driver may have used up the thread's stack.
  static std::array<std::byte, 1 << 17> spare_stack;
  stack_t stack{};
  sigaltstack(nullptr, &stack);
  if ((stack.ss_flags & SS_DISABLE) != 0) {
    stack = {.ss_sp = spare_stack.data(), .ss_size = spare_stack.size()};
    sigaltstack(&stack, nullptr);
  }
  for (const int signal : {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP, kBacktraceSignal}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_DFL) continue;
    action.sa_handler = write_backtrace;
    action.sa_flags = static_cast<int>(SA_ONSTACK | SA_RESETHAND | SA_NODEFER);
    sigaction(signal, &action, nullptr);
  }
}

std::vector<std::string> read_backtrace(const SharedMemory& memory) {
  const auto text = memory.backtrace;
  std::istringstream lines({text.begin(), std::find(text.begin(), text.end(), '\0')});
  std::vector<std::string> frames;
  // "/usr/lib/libGL.so(draw_span+0x1c)[0x7f3a5c05a31c]"
  for (std::string line; std::getline(lines, line) && frames.size() < kMostFrames;) {
    line = line.substr(0, line.rfind('['));
    frames.push_back(line.empty() ? "generated code" : line.substr(line.rfind('/') + 1));
  }
  return frames;
}

std::string crash_site_in(const std::vector<std::string>& backtrace) {
  const auto site = std::find_if(backtrace.begin(), backtrace.end(), [](const std::string& frame) {
    return !frame.starts_with("libc.so") && !frame.starts_with("libstdc++.so") &&
           !frame.starts_with("libgcc_s.so");
  });
  return site != backtrace.end() ? *site : "";
}

}  // namespace pixtex::run
