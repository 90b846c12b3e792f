// The steps that create, destroy and switch contexts.
#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "case/live_contexts.h"
#include "case/test_build.h"
#include "footprint/tracker.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Of a context, a buffer or a block of memory. Throws Mistake.
std::string read_name(const Value& written);

// Keeps a test's context steps until the call or check that they precede. It throws Mistake.
class ContextSteps {
 public:
  explicit ContextSteps(const Framebuffer& framebuffer) : framebuffer_(framebuffer) {}

  void add(const Value& step, Tracker& state, TestBuild& build);
  [[nodiscard]] bool has_pending() const { return !pending_.empty(); }
  std::vector<ContextCall> take_pending() { return std::exchange(pending_, {}); }
  [[nodiscard]] std::optional<Framebuffer> current_shape() const { return live_.current_shape(); }
  // At the end of the test.
  void finish() const;

 private:
  [[nodiscard]] std::string read_live_name(const Value& written) const;
  [[nodiscard]] Framebuffer read_shape(const Value& written) const;
  [[nodiscard]] ContextCall read(const Value& step) const;

  Framebuffer framebuffer_;
  LiveContexts live_;
  std::set<std::string> buffers_ = {std::string(kFirstContext)};
  std::vector<ContextCall> pending_;
  Origin latest_;
};

}  // namespace pixtex::cases
