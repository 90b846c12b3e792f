// Which contexts a test has at each point, and what its calls to the window system come to.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "case/test.h"

namespace pixtex::cases {

// Any sequence of calls has a meaning, so that steps can be dropped from a test: a context is
// created when it is first needed, and the current one is never destroyed or replaced.
class LiveContexts {
 public:
  struct Change {
    ContextCall call;  // names only contexts that exist, and its buffer and that one's shape
    bool is_first_use = false;  // of the context, which is then prepared as a test's first is
    // Window systems differ in what a buffer holds once it or its context has had another partner.
    bool clears_buffer = false;
  };

  std::vector<Change> follow(const ContextCall& call);
  std::vector<Change> follow(const Step& step);

  [[nodiscard]] const std::string& current() const { return current_; }
  // Each context, with the buffer that it last drew to. That is empty if it has never been current.
  [[nodiscard]] const std::map<std::string, std::string>& buffers() const { return buffers_; }
  // Of the buffer that is drawn to now, if it has one of its own.
  [[nodiscard]] std::optional<Framebuffer> current_shape() const {
    return shapes_.at(buffers_.at(current_));
  }

 private:
  std::string current_{kFirstContext};
  std::map<std::string, std::string> buffers_ = {{current_, current_}};
  std::map<std::string, std::string> last_users_ = buffers_;  // by buffer
  // A buffer keeps the shape that it was first named with.
  std::map<std::string, std::optional<Framebuffer>> shapes_ = {{current_, std::nullopt}};
};

}  // namespace pixtex::cases
