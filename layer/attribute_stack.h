// The layer's part of the server's or the client's attribute stack.
#pragma once

#include <optional>
#include <vector>

#include "layer/driver.h"

namespace pixtex::layer {

template <typename State>
class AttributeStack {
 public:
  struct Entry {
    GLbitfield mask = GL_CLIENT_ALL_ATTRIB_BITS;
    State state;
  };

  AttributeStack(const Driver& gl, GLenum depth_name, GLenum limit_name)
      : gl_(gl), depth_name_(depth_name), limit_(gl.integer(limit_name)) {}

  // Until the extensions are in use their state is the initial one, so only the masks are kept, and
  // the driver is asked nothing.
  void follow_push(GLbitfield mask) {
    if (entries_.size() < limit_) entries_.push_back({mask});
  }
  void follow_pop() {
    if (!entries_.empty()) entries_.pop_back();
  }

  // These two come before the driver's own push or pop. They take its depth for the truth, as it
  // may have refused what was followed.
  void push(Entry entry) {
    entries_.resize(gl_.integer(depth_name_));
    if (entries_.size() < limit_) entries_.push_back(std::move(entry));
  }
  std::optional<Entry> pop() {
    entries_.resize(gl_.integer(depth_name_));
    if (entries_.empty()) return std::nullopt;
    Entry top = std::move(entries_.back());
    entries_.pop_back();
    return top;
  }

 private:
  const Driver& gl_;
  GLenum depth_name_;
  std::size_t limit_;
  std::vector<Entry> entries_;
};

}  // namespace pixtex::layer
