#pragma once

#include <algorithm>
#include <cstring>
#include <span>
#include <utility>

#include "case/test.h"

namespace pixtex::driver {

inline bool is_unwritten(std::span<const std::byte> margin) {
  return margin[0] == cases::kUnwritten &&
         std::memcmp(margin.data(), &margin[1], margin.size() - 1) == 0;
}

// Memory for a driver to write, between two margins that the driver must leave alone.
class GuardedBuffer {
 public:
  explicit GuardedBuffer(std::size_t size)
      : size_(size), bytes_(kMargin + size + margin_after(size), cases::kUnwritten) {}

  [[nodiscard]] std::byte* data() { return &bytes_[kMargin]; }
  [[nodiscard]] std::span<const std::byte> contents() const { return {&bytes_[kMargin], size_}; }
  [[nodiscard]] bool was_overrun() const {
    const std::span all(bytes_);
    return !is_unwritten(all.first(kMargin)) || !is_unwritten(all.subspan(kMargin + size_));
  }

  // The contents, in the buffer's own memory.
  [[nodiscard]] cases::Bytes release() && {
    std::memmove(bytes_.data(), data(), size_);
    bytes_.resize(size_);
    return std::move(bytes_);
  }

 private:
  static constexpr std::size_t kMargin = 1024;

  // Enough for a driver that writes floats where bytes were asked for.
  static std::size_t margin_after(std::size_t size) {
    return kMargin + std::min<std::size_t>(3 * size, 1 << 18);
  }

  std::size_t size_;
  cases::Bytes bytes_;
};

}  // namespace pixtex::driver
