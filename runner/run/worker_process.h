// One life of a worker, as the runner sees it: bytes in, bytes out, and how it died.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <string>

#include "case/test.h"
#include "run/descriptor.h"
#include "run/stop_request.h"
#include "run/wire.h"

namespace pixtex::run {

using Seconds = std::chrono::duration<double>;

// The worker is dead. what() says how: "the driver exited with status 3".
class WorkerLost : public std::runtime_error {
 public:
  explicit WorkerLost(const std::string& what, std::string signal_name = "", bool is_late = false)
      : std::runtime_error(what), signal(std::move(signal_name)), timed_out(is_late) {}

  std::string signal;  // "SIGSEGV", if a signal that was not the runner's ended it
  bool timed_out;
};

// It dies with the thread that made it, at the latest, and takes its own children along.
class WorkerProcess {
 public:
  // Runs `executable worker`.
  explicit WorkerProcess(const std::filesystem::path& executable);
  ~WorkerProcess();
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;

  // Sends one message and waits for one. After WorkerLost, GarbledMessage or Stopped, the worker is
  // of no further use.
  cases::Bytes exchange(std::span<const std::byte> request, Seconds timeout,
                        const StopRequest& stop);

  // These two are about the latest exchange.
  [[nodiscard]] Progress progress() const;
  // Its stdout and stderr. Of much output, only the start and the end.
  [[nodiscard]] std::string log() const;

 private:
  // Moves what bytes can be moved, waiting a short while for any.
  void pump(std::span<const std::byte>& unsent, cases::Bytes& received);
  bool read_log();
  [[nodiscard]] bool has_exited() const;
  // Kills whatever is left of it, and returns the status of waitpid().
  int reap();

  pid_t pid_ = 0;  // 0 once reaped
  bool is_idle_ = true;
  Descriptor channel_;
  Descriptor output_;
  Descriptor progress_;
  std::string log_;
  std::size_t log_bytes_dropped_ = 0;
};

}  // namespace pixtex::run
