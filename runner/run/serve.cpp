#include "run/serve.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cfenv>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "driver/executor.h"
#include "footprint/vertex_arrays.h"
#include "run/backtrace.h"
#include "run/wire.h"

namespace pixtex::run {
namespace {

constexpr std::size_t kAnySize = SIZE_MAX;  // the runner is trusted

struct RunnerHasGone : std::exception {};

class RunnerChannel final : public Channel {
 public:
  RunnerChannel() : Channel(kMemoryDescriptor) {}

 private:
  template <typename Byte, typename Transfer>
  static void transfer_all(std::span<Byte> bytes, Transfer transfer) {
    while (!bytes.empty()) {
      const ssize_t count = transfer(kSocketDescriptor, bytes.data(), bytes.size());
      if (count < 0 && errno == EINTR) continue;
      if (count <= 0) throw RunnerHasGone();
      bytes = bytes.subspan(static_cast<std::size_t>(count));
    }
  }

  void send(std::span<const std::byte> bytes) override { transfer_all(bytes, ::write); }
  void receive(std::span<std::byte> bytes) override { transfer_all(bytes, ::read); }
};

// An image of a step that has been played need not take memory beside the framebuffer's.
// A vertex array has to stay, as the driver keeps its address.
void drop_data(cases::Step& step) {
  auto* const call = std::get_if<cases::Call>(&step.action);
  if (call != nullptr && !cases::places_arrays(*call->command)) call->arguments.clear();
}

Reply play_for_runner(driver::Driver& driver, cases::Test test, bool is_vendors,
                      volatile Progress& progress) {
  // Loading a library can switch on flush-to-zero, which would alter arguments on their way in.
  std::fesetenv(FE_DFL_ENV);
  Reply reply;
  const auto before_step = [&](std::size_t step) {
    progress = static_cast<Progress>(step);
    if (step > 0) drop_data(test.steps[step - 1]);
  };
  reply.observed = driver::execute(
      driver, test,
      {.before_step = before_step, .may_truncate = is_vendors, .statements = &reply.statements});
  return reply;
}

void answer_runner(Channel& channel) {
  const auto choice = receive_message<DriverChoice>(channel, kAnySize);
  OpenDriver opened;
  Greeting greeting;
  try {
    opened = open_driver(choice);
    greeting.description = opened.description;
  } catch (const std::runtime_error& error) {
    greeting.error = error.what();
  }
  greeting.devices = count_devices(choice);
  send_message(channel, greeting);
  while (opened.driver) {
    const Reply reply =
        play_for_runner(*opened.driver, receive_message<cases::Test>(channel, kAnySize),
                        !choice.is_bundled(), channel.memory().progress);
    send_message(channel, reply);
  }
}

}  // namespace

void serve() {
  if (fcntl(kMemoryDescriptor, F_GET_SEALS) <= 0)
    throw std::runtime_error("a worker is for \"pixtex run\" to start");
  // It outlives the driver's exit handlers, which may crash.
  static RunnerChannel& channel = *new RunnerChannel();
  // A driver that hangs must not outlive a runner that is killed. PR_SET_PDEATHSIG would end the
  // worker with the thread that started it.
  fcntl(kLifelineDescriptor, F_SETOWN, getpid());
  fcntl(kLifelineDescriptor, F_SETSIG, SIGKILL);
  fcntl(kLifelineDescriptor, F_SETFL, O_ASYNC);
  for (const int descriptor : {kSocketDescriptor, kMemoryDescriptor, kLifelineDescriptor})
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
  // What a driver prints just before it crashes matters most.
  std::setvbuf(stdout, nullptr, _IONBF, 0);
  leave_backtrace_on_death(channel.memory());
  try {
    answer_runner(channel);
  } catch (const RunnerHasGone&) {
    return;
  } catch (const std::bad_alloc&) {
    channel.memory().is_out_of_memory = 1;
    std::_Exit(EXIT_FAILURE);
  }
}

}  // namespace pixtex::run
