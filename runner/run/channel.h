// Carries bytes between the runner and a worker, through a window of memory that they share. Their
// socket carries only notices of how much the window holds.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <stdexcept>

#include "run/descriptor.h"

namespace pixtex::run {

// Where a worker finds its socket, its SharedMemory, and a pipe that closes when the runner ends.
inline constexpr int kSocketDescriptor = 3;
inline constexpr int kMemoryDescriptor = 4;
inline constexpr int kLifelineDescriptor = 5;

// The index of the step that a worker is on.
using Progress = std::int64_t;
inline constexpr Progress kBeforeFirstStep = -1;

// It outlives a crash. A driver can write anywhere in it at any time, so the runner copies out
// what it needs, and trusts none of it.
struct SharedMemory {
  Progress progress;
  int signal;                             // that the backtrace is of
  int is_out_of_memory;                   // the worker's own last word
  std::array<std::byte, 1 << 19> window;  // small enough to stay in the cache
  std::array<char, 8192> backtrace;       // lines, up to a zero. Last, so that a write ends here.
};

// Throws std::system_error.
Descriptor make_shared_memory();

// A driver can write anywhere in a worker, so nothing that comes from one is trusted.
class GarbledMessage : public std::runtime_error {
 public:
  GarbledMessage() : std::runtime_error("the driver damaged its worker's reply") {}
};

// The two sides take turns, each writing one whole message. All of it may throw GarbledMessage.
class Channel {
 public:
  // Throws std::system_error.
  explicit Channel(int memory_descriptor);
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  virtual ~Channel();

  [[nodiscard]] SharedMemory& memory() const { return *memory_; }

  // A message is mostly single numbers, so the usual way is inline.
  void write(std::span<const std::byte> bytes) {
    if (bytes.empty() || bytes.size() > memory_->window.size() - written_)
      return write_in_parts(bytes);
    std::memcpy(&memory_->window[written_], bytes.data(), bytes.size());
    written_ += bytes.size();
  }
  void finish_writing();
  void read(std::span<std::byte> bytes) {
    if (bytes.empty() || bytes.size() > unread_.size()) return read_in_parts(bytes);
    std::memcpy(bytes.data(), unread_.data(), bytes.size());
    unread_ = unread_.subspan(bytes.size());
  }
  // Some bytes, up to this many, without a copy. They are good until the next call.
  std::span<const std::byte> read_some(std::size_t most);
  void finish_reading();

 private:
  struct Notice;

  // Of the socket.
  virtual void send(std::span<const std::byte> bytes) = 0;
  virtual void receive(std::span<std::byte> bytes) = 0;

  void write_in_parts(std::span<const std::byte> bytes);
  void read_in_parts(std::span<std::byte> bytes);
  void notify(std::size_t size, bool is_last);
  Notice await_notice();

  SharedMemory* memory_;
  std::size_t written_ = 0;
  std::span<const std::byte> unread_;
  bool has_window_ = false;  // of the message that is being read
  bool is_last_window_ = false;
};

}  // namespace pixtex::run
