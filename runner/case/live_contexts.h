// Which contexts a test has at each point, and what its calls to the window system come to.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "case/test.h"

namespace pixtex::cases {

// Any sequence of calls has a meaning, so that steps can be dropped from a test: a context is
// created when it is first needed, and the current one is never destroyed or replaced.
class LiveContexts {
 public:
  struct Change {
    ContextCall call;           // names only contexts that exist, and always names its buffer
    bool is_first_use = false;  // of the context, which is then prepared as a test's first is
    // Window systems differ in what a buffer holds once it or its context has had another partner.
    bool clears_buffer = false;
  };

  std::vector<Change> follow(const ContextCall& call);
  std::vector<Change> follow(const Step& step);

  [[nodiscard]] const std::string& current() const { return current_; }
  // Each context, with the buffer that it last drew to. That is empty if it has never been current.
  [[nodiscard]] const std::map<std::string, std::string>& buffers() const { return buffers_; }

 private:
  std::string current_{kFirstContext};
  std::map<std::string, std::string> buffers_ = {{current_, current_}};
  std::map<std::string, std::string> last_users_ = buffers_;  // by buffer
};

}  // namespace pixtex::cases
