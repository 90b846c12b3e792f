// One life of a worker, as the runner sees it: bytes in, bytes out, and how it died.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "run/channel.h"
#include "run/descriptor.h"
#include "run/stop_request.h"

namespace pixtex::run {

using Seconds = std::chrono::duration<double>;

// A crash, a hang or an exit.
struct WorkerDeath {
  std::string what;    // "the driver exited with status 3"
  std::string signal;  // "SIGSEGV", if a signal that was not the runner's ended it
  bool timed_out = false;
  Progress progress = kBeforeFirstStep;
  std::vector<std::string> backtrace;
};

class WorkerLost : public std::runtime_error {
 public:
  explicit WorkerLost(WorkerDeath how) : std::runtime_error(how.what), death(std::move(how)) {}

  WorkerDeath death;
};

// It dies with the thread that made it, at the latest, and takes its own children along. After
// WorkerLost, GarbledMessage or Stopped, which its channel throws, it is of no further use.
class WorkerProcess final : public Channel {
 public:
  // Runs `executable worker`.
  WorkerProcess(const std::filesystem::path& executable, const StopRequest& stop)
      : WorkerProcess(executable, stop, make_shared_memory()) {}
  ~WorkerProcess() override;

  // These stand round one message each way.
  void begin_exchange(Seconds timeout);
  void end_exchange();

  // Its stdout and stderr in the latest exchange. Of much output, only the start and the end.
  [[nodiscard]] std::string log() const;

 private:
  WorkerProcess(const std::filesystem::path& executable, const StopRequest& stop,
                const Descriptor& memory);

  void send(std::span<const std::byte> bytes) override;
  void receive(std::span<std::byte> bytes) override;
  // Waits a short while for any.
  std::size_t receive_some(std::span<std::byte> bytes);
  bool read_log();
  [[nodiscard]] bool has_exited() const;
  void await_exit(Seconds patience);
  // Kills whatever is left of it, and returns the status of waitpid().
  int reap();
  [[nodiscard]] WorkerLost lost(WorkerDeath death) const;

  const StopRequest& stop_;
  pid_t pid_ = 0;  // 0 once reaped
  bool is_idle_ = true;
  Seconds timeout_{0};
  Seconds waited_{0};
  Descriptor socket_;
  Descriptor output_;
  Descriptor lifeline_;
  std::string log_;
  std::size_t log_bytes_dropped_ = 0;
};

}  // namespace pixtex::run
