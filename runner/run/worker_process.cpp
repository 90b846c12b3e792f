#include "run/worker_process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>
#include <thread>

#include "run/backtrace.h"

namespace pixtex::run {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int kPollMilliseconds = 20;
// For exit handlers, such as those that write coverage data.
constexpr Seconds kTimeToExit{2};
constexpr Seconds kTimeForBacktrace{0.5};
// Within what a report keeps, so that the count of bytes left out stays true.
constexpr std::size_t kLogHead = 2000;
constexpr std::size_t kLogTail = 6000;
constexpr std::size_t kChunk = 64 << 10;

// Above the numbers that a worker's descriptors get, so that none is overwritten before its turn.
Descriptor lifted(const Descriptor& original) {
  return Descriptor(fcntl(original.get(), F_DUPFD_CLOEXEC, kLifelineDescriptor + 1));
}

pid_t spawn_worker(const std::filesystem::path& executable, int socket, int output, int memory,
                   int lifeline) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
  posix_spawn_file_actions_adddup2(&actions, socket, kSocketDescriptor);
  posix_spawn_file_actions_adddup2(&actions, memory, kMemoryDescriptor);
  posix_spawn_file_actions_adddup2(&actions, lifeline, kLifelineDescriptor);
  // In a group of its own, Ctrl-C does not look like a crash, and its children can be killed too.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

  std::string program = executable.string();
  std::string subcommand = "worker";
  const std::array<char*, 3> arguments = {program.data(), subcommand.data(), nullptr};
  pid_t pid = 0;
  const int error =
      posix_spawn(&pid, program.c_str(), &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(),
                            "cannot start a worker from " + program);
  }
  return pid;
}

WorkerDeath death_of(int status, const SharedMemory& memory) {
  if (memory.is_out_of_memory != 0) return {"the worker ran out of memory"};
  if (!WIFSIGNALED(status)) {
    return {fmt::format("the driver exited with status {}", WEXITSTATUS(status))};
  }
  // The alarm ends a worker whose backtrace got stuck.
  const int noted = memory.signal;
  const int signal = WTERMSIG(status) == SIGALRM && noted != 0 ? noted : WTERMSIG(status);
  const char* const abbreviation = sigabbrev_np(signal);
  const std::string name = abbreviation != nullptr ? fmt::format("SIG{}", abbreviation)
                                                   : fmt::format("signal {}", signal);
  return {fmt::format("the driver was killed by {}{}", name,
                      signal == SIGKILL ? ", as the system does when it is out of memory" : ""),
          name};
}

bool is_closed(ssize_t count) {
  return count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
}

}  // namespace

WorkerProcess::WorkerProcess(const std::filesystem::path& executable, const StopRequest& stop,
                             const Descriptor& memory)
    : Channel(memory.get()), stop_(stop) {
  // If it were ignored, as a parent may have left it, no exit status would be kept.
  std::signal(SIGCHLD, SIG_DFL);
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()));
  socket_ = Descriptor(ends[0]);
  const Descriptor its_socket = lifted(Descriptor(ends[1]));
  checked(pipe2(ends.data(), O_CLOEXEC));
  output_ = Descriptor(ends[0]);
  const Descriptor its_output = lifted(Descriptor(ends[1]));
  checked(fcntl(output_.get(), F_SETFL, O_NONBLOCK));
  checked(pipe2(ends.data(), O_CLOEXEC));
  lifeline_ = Descriptor(ends[1]);
  const Descriptor its_lifeline = lifted(Descriptor(ends[0]));
  pid_ = spawn_worker(executable, its_socket.get(), its_output.get(), lifted(memory).get(),
                      its_lifeline.get());
}

WorkerProcess::~WorkerProcess() {
  if (pid_ == 0) return;
  socket_ = {};
  if (is_idle_) await_exit(kTimeToExit);
  reap();
}

void WorkerProcess::begin_exchange(Seconds timeout) {
  is_idle_ = false;
  timeout_ = timeout;
  waited_ = {};
  log_.clear();
  log_bytes_dropped_ = 0;
  memory().progress = kBeforeFirstStep;
}

void WorkerProcess::end_exchange() {
  read_log();
  is_idle_ = true;
}

// If it does not arrive, no answer does.
void WorkerProcess::send(std::span<const std::byte> bytes) {
  ::send(socket_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
}

void WorkerProcess::receive(std::span<std::byte> bytes) {
  for (bool had_exited = false; !bytes.empty();) {
    if (stop_.is_made()) throw Stopped();
    if (waited_ > timeout_) {
      tgkill(pid_, pid_, kBacktraceSignal);
      await_exit(kTimeForBacktrace);
      reap();
      throw lost({.what = fmt::format("the driver did not finish within {:g} s", timeout_.count()),
                  .timed_out = true});
    }
    const auto start = Clock::now();
    const std::size_t count = receive_some(bytes);
    // Time for which the runner itself was suspended, as by Ctrl-Z, is not the driver's.
    waited_ += std::min<Seconds>(Clock::now() - start, Seconds{1});
    bytes = bytes.subspan(count);
    if (count > 0) continue;
    if (had_exited) throw lost(death_of(reap(), memory()));
    had_exited = has_exited();
  }
}

std::size_t WorkerProcess::receive_some(std::span<std::byte> bytes) {
  std::array<pollfd, 2> watched = {{{socket_.get(), POLLIN}, {output_.get(), POLLIN}}};
  // With its socket closed, a worker is about to exit.
  if (poll(watched.data(), watched.size(), socket_.get() < 0 ? 1 : kPollMilliseconds) <= 0)
    return 0;
  if (watched[1].revents != 0) read_log();
  if (watched[0].revents == 0) return 0;
  const ssize_t count = recv(socket_.get(), bytes.data(), bytes.size(), MSG_DONTWAIT);
  if (is_closed(count)) socket_ = {};
  return static_cast<std::size_t>(std::max<ssize_t>(count, 0));
}

WorkerLost WorkerProcess::lost(WorkerDeath death) const {
  death.progress = memory().progress;
  death.backtrace = read_backtrace(memory());
  return WorkerLost(std::move(death));
}

// A chunk is all that a pipe holds.
bool WorkerProcess::read_log() {
  std::array<char, kChunk> chunk;
  const ssize_t count = ::read(output_.get(), chunk.data(), chunk.size());
  if (is_closed(count)) output_ = {};
  if (count <= 0) return false;
  log_.append(chunk.data(), count);
  if (log_.size() > kLogHead + kLogTail) {
    const std::size_t excess = log_.size() - kLogHead - kLogTail;
    log_.erase(kLogHead, excess);
    log_bytes_dropped_ += excess;
  }
  return true;
}

std::string WorkerProcess::log() const {
  if (log_bytes_dropped_ == 0) return log_;
  return fmt::format("{}\n[{} bytes left out]\n{}", log_.substr(0, kLogHead), log_bytes_dropped_,
                     log_.substr(kLogHead));
}

void WorkerProcess::await_exit(Seconds patience) {
  const auto start = Clock::now();
  while (!has_exited() && Clock::now() - start < patience) {
    if (!read_log()) std::this_thread::sleep_for(std::chrono::microseconds(250));
  }
}

// It is left unreaped, so that its number cannot pass to another process before reap().
bool WorkerProcess::has_exited() const {
  siginfo_t info{};
  return waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

int WorkerProcess::reap() {
  kill(-pid_, SIGKILL);
  kill(pid_, SIGKILL);  // in case the driver left the group
  int status = 0;
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  pid_ = 0;
  read_log();
  return status;
}

}  // namespace pixtex::run
