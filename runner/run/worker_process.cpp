#include "run/worker_process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>
#include <thread>

namespace pixtex::run {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int kPollMilliseconds = 20;
// For exit handlers, such as those that write coverage data.
constexpr Seconds kTimeToExit{2};
// Within what a report keeps, so that the count of bytes left out stays true.
constexpr std::size_t kLogHead = 2000;
constexpr std::size_t kLogTail = 6000;
constexpr std::size_t kChunk = 64 << 10;

// Above the numbers that a worker's descriptors get, so that none is overwritten before its turn.
Descriptor lifted(int number) {
  const Descriptor original(number);
  return Descriptor(fcntl(original.get(), F_DUPFD_CLOEXEC, kProgressDescriptor + 1));
}

pid_t spawn_worker(const std::filesystem::path& executable, int channel, int output, int progress) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
  posix_spawn_file_actions_adddup2(&actions, channel, kChannelDescriptor);
  posix_spawn_file_actions_adddup2(&actions, progress, kProgressDescriptor);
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

WorkerLost death_of(int status) {
  if (!WIFSIGNALED(status)) {
    return WorkerLost(fmt::format("the driver exited with status {}", WEXITSTATUS(status)));
  }
  const char* const abbreviation = sigabbrev_np(WTERMSIG(status));
  const std::string name = abbreviation != nullptr ? fmt::format("SIG{}", abbreviation)
                                                   : fmt::format("signal {}", WTERMSIG(status));
  return WorkerLost("the driver was killed by " + name, name);
}

bool is_closed(ssize_t count) {
  return count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
}

}  // namespace

WorkerProcess::WorkerProcess(const std::filesystem::path& executable)
    : progress_(lifted(memfd_create("pixtex-progress", MFD_CLOEXEC))) {
  // If it were ignored, as a parent may have left it, no exit status would be kept.
  std::signal(SIGCHLD, SIG_DFL);
  checked(ftruncate(progress_.get(), sizeof(Progress)));
  std::array<int, 2> ends{};
  checked(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()));
  channel_ = lifted(ends[0]);
  const Descriptor its_channel = lifted(ends[1]);
  checked(pipe2(ends.data(), O_CLOEXEC));
  output_ = lifted(ends[0]);
  const Descriptor its_output = lifted(ends[1]);
  checked(fcntl(output_.get(), F_SETFL, O_NONBLOCK));
  pid_ = spawn_worker(executable, its_channel.get(), its_output.get(), progress_.get());
}

WorkerProcess::~WorkerProcess() {
  if (pid_ == 0) return;
  channel_ = {};
  const auto start = Clock::now();
  while (is_idle_ && !has_exited() && Clock::now() - start < kTimeToExit) {
    if (!read_log()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  reap();
}

cases::Bytes WorkerProcess::exchange(std::span<const std::byte> request, Seconds timeout,
                                     const StopRequest& stop) {
  is_idle_ = false;
  log_.clear();
  log_bytes_dropped_ = 0;
  checked(static_cast<int>(pwrite(progress_.get(), &kBeforeFirstStep, sizeof(Progress), 0)));

  cases::Bytes reply;
  Seconds waited{0};
  while (reply.size() < kHeaderSize || reply.size() < message_size(reply)) {
    if (stop.is_made()) throw Stopped();
    if (waited > timeout) {
      reap();
      throw WorkerLost(fmt::format("the driver did not finish within {:g} s", timeout.count()), "",
                       true);
    }
    const std::size_t before = reply.size();
    const bool had_exited = has_exited();
    const auto start = Clock::now();
    pump(request, reply);
    // Time for which the runner itself was suspended, as by Ctrl-Z, is not the driver's.
    waited += std::min<Seconds>(Clock::now() - start, Seconds{1});
    if (had_exited && reply.size() == before) throw death_of(reap());
  }
  read_log();
  is_idle_ = true;
  return reply;
}

void WorkerProcess::pump(std::span<const std::byte>& unsent, cases::Bytes& received) {
  const auto channel_events = static_cast<short>(unsent.empty() ? POLLIN : POLLIN | POLLOUT);
  std::array<pollfd, 2> watched = {{{channel_.get(), channel_events}, {output_.get(), POLLIN}}};
  // With its channel closed, a worker is about to exit.
  if (poll(watched.data(), watched.size(), channel_.get() < 0 ? 1 : kPollMilliseconds) <= 0) return;

  if (watched[1].revents != 0) read_log();
  if ((watched[0].revents & POLLOUT) != 0) {
    const ssize_t count =
        send(channel_.get(), unsent.data(), unsent.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count > 0) unsent = unsent.subspan(count);
  }
  if ((watched[0].revents & ~POLLOUT) != 0) {
    std::array<std::byte, kChunk> chunk;
    const ssize_t count = recv(channel_.get(), chunk.data(), chunk.size(), MSG_DONTWAIT);
    if (count > 0) received.insert(received.end(), chunk.begin(), chunk.begin() + count);
    if (is_closed(count)) channel_ = {};
  }
}

// A chunk is all that a pipe holds.
bool WorkerProcess::read_log() {
  std::array<char, kChunk> chunk;
  const ssize_t count = read(output_.get(), chunk.data(), chunk.size());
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

Progress WorkerProcess::progress() const {
  Progress step = kBeforeFirstStep;
  return pread(progress_.get(), &step, sizeof step, 0) == sizeof step ? step : kBeforeFirstStep;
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
