// Asks a run to stop early: from a signal such as Ctrl-C, or for --fail-fast.
#pragma once

#include <atomic>
#include <exception>

namespace pixtex::run {

class StopRequest {
 public:
  // From now on SIGINT, SIGTERM and SIGHUP do not end the process, but count as a request.
  static void catch_signals();
  [[nodiscard]] static bool was_signalled();

  void make() { is_made_ = true; }
  [[nodiscard]] bool is_made() const { return is_made_ || was_signalled(); }

 private:
  std::atomic<bool> is_made_ = false;
};

// Thrown out of a wait that a StopRequest cut short.
struct Stopped : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

}  // namespace pixtex::run
