#include "run/channel.h"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstring>

namespace pixtex::run {

struct Channel::Notice {
  static constexpr std::uint64_t kMark = 0x0A'78'65'74'78'69'70'89;

  std::uint64_t mark;
  std::uint32_t size;  // 0 from a reader, which asks for more
  std::uint32_t is_last;
};

Descriptor make_shared_memory() {
  Descriptor memory(memfd_create("pixtex-worker", MFD_CLOEXEC | MFD_ALLOW_SEALING));
  checked(ftruncate(memory.get(), sizeof(SharedMemory)));
  // If a worker could shrink it, the runner would crash.
  checked(fcntl(memory.get(), F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL));
  return memory;
}

Channel::Channel(int memory_descriptor)
    : memory_(static_cast<SharedMemory*>(mmap(nullptr, sizeof(SharedMemory), PROT_READ | PROT_WRITE,
                                              MAP_SHARED, memory_descriptor, 0))) {
  checked(memory_ == MAP_FAILED ? -1 : 0);
}

Channel::~Channel() { munmap(memory_, sizeof(SharedMemory)); }

void Channel::notify(std::size_t size, bool is_last) {
  const Notice notice{Notice::kMark, static_cast<std::uint32_t>(size), is_last ? 1U : 0U};
  send(std::as_bytes(std::span(&notice, 1)));
}

Channel::Notice Channel::await_notice() {
  Notice notice{};
  receive(std::as_writable_bytes(std::span(&notice, 1)));
  if (notice.mark != Notice::kMark || notice.size > memory_->window.size()) throw GarbledMessage();
  return notice;
}

void Channel::write_in_parts(std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    if (written_ == memory_->window.size()) {
      notify(std::exchange(written_, 0), false);
      await_notice();
    }
    const std::size_t count = std::min(bytes.size(), memory_->window.size() - written_);
    std::memcpy(&memory_->window[written_], bytes.data(), count);
    written_ += count;
    bytes = bytes.subspan(count);
  }
}

void Channel::finish_writing() { notify(std::exchange(written_, 0), true); }

std::span<const std::byte> Channel::read_some(std::size_t most) {
  if (unread_.empty()) {
    if (is_last_window_) throw GarbledMessage();
    if (has_window_) notify(0, false);
    const Notice notice = await_notice();
    unread_ = std::span(memory_->window).first(notice.size);
    has_window_ = true;
    is_last_window_ = notice.is_last != 0;
  }
  const std::span<const std::byte> some = unread_.first(std::min(most, unread_.size()));
  unread_ = unread_.subspan(some.size());
  return some;
}

void Channel::read_in_parts(std::span<std::byte> bytes) {
  while (!bytes.empty()) {
    const std::span<const std::byte> some = read_some(bytes.size());
    std::memcpy(bytes.data(), some.data(), some.size());
    bytes = bytes.subspan(some.size());
  }
}

void Channel::finish_reading() {
  if (!is_last_window_ || !unread_.empty()) throw GarbledMessage();
  has_window_ = is_last_window_ = false;
}

}  // namespace pixtex::run
