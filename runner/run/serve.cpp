#include "run/serve.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <cerrno>
#include <cfenv>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "driver/executor.h"
#include "run/wire.h"

namespace pixtex::run {
namespace {

// Applies read() or write() to all of the bytes. False if the runner has gone.
template <typename Byte, typename Transfer>
bool transfer_all(std::span<Byte> bytes, Transfer transfer) {
  while (!bytes.empty()) {
    const ssize_t count = transfer(kChannelDescriptor, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    bytes = bytes.subspan(count);
  }
  return true;
}

template <typename Message>
std::optional<Message> receive_request() {
  cases::Bytes bytes(kHeaderSize);
  if (!transfer_all(std::span(bytes), read)) return std::nullopt;
  bytes.resize(message_size(bytes));
  if (!transfer_all(std::span(bytes).subspan(kHeaderSize), read)) return std::nullopt;
  return decode<Message>(bytes);
}

template <typename Message>
void send_reply(const Message& message) {
  const cases::Bytes bytes = encode(message);
  if (!transfer_all(std::span(bytes), write)) {
    throw std::system_error(errno, std::generic_category(), "cannot reply to the runner");
  }
}

// It stays mapped until the process ends.
volatile Progress& map_progress() {
  void* const memory =
      mmap(nullptr, sizeof(Progress), PROT_READ | PROT_WRITE, MAP_SHARED, kProgressDescriptor, 0);
  if (memory == MAP_FAILED) throw std::runtime_error("a worker is for \"pixtex run\" to start");
  close(kProgressDescriptor);
  return *static_cast<Progress*>(memory);
}

}  // namespace

void serve() {
  volatile Progress& progress = map_progress();
  // A driver that hangs must not outlive a runner that is killed.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  fcntl(kChannelDescriptor, F_SETFD, FD_CLOEXEC);
  // What a driver prints just before it crashes matters most.
  std::setvbuf(stdout, nullptr, _IONBF, 0);

  const auto choice = receive_request<DriverChoice>();
  if (!choice) return;
  OpenDriver opened;
  try {
    opened = open_driver(*choice);
  } catch (const std::runtime_error& error) {
    send_reply(Greeting{.error = error.what()});
    return;
  }
  send_reply(Greeting{.description = opened.description});

  const driver::ExecuteOptions options{
      .before_step = [&](std::size_t step) { progress = static_cast<Progress>(step); }};
  while (const auto test = receive_request<cases::Test>()) {
    // Loading a library can switch on flush-to-zero, which would alter arguments on their way in.
    std::fesetenv(FE_DFL_ENV);
    send_reply(driver::execute(*opened.driver, *test, options));
  }
}

}  // namespace pixtex::run
