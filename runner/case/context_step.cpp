#include "case/context_step.h"

#include <fmt/format.h>

#include <algorithm>

#include "case/framebuffer.h"
#include "syntax/limits.h"
#include "syntax/spelling.h"

namespace pixtex::cases {

std::string read_name(const Value& written) {
  std::string name = written.is_text() ? written.text() : "";
  if (name.empty() || name.size() > 64 || !std::all_of(name.begin(), name.end(), is_word_character))
    written.reject_for("a name of up to 64 letters, digits and underscores");
  return name;
}

std::string ContextSteps::read_live_name(const Value& written) const {
  std::string name = read_name(written);
  if (live_.buffers().contains(name)) return name;
  std::vector<std::string_view> names;
  for (const auto& [live, buffer] : live_.buffers()) names.emplace_back(live);
  written.reject("there is no context " + quote(name) + suggestion_or_choices(name, names));
}

Framebuffer ContextSteps::read_shape(const Value& written) const {
  written.allow_keys({"format", "width", "height"});
  const Framebuffer shape = read_framebuffer(written, framebuffer_.format);
  if (shape.width > framebuffer_.width || shape.height > framebuffer_.height) {
    written.reject(fmt::format("no buffer may be larger than the case's framebuffer, {}x{}",
                               framebuffer_.width, framebuffer_.height));
  }
  return shape;
}

ContextCall ContextSteps::read(const Value& step) const {
  using enum ContextCall::Kind;
  const auto optional = [&](std::string_view key) {
    const Value* const value = step.find(key);
    return value != nullptr && !value->is_null() ? value : nullptr;
  };
  if (const Value* written = step.find("create_context")) {
    step.allow_keys({"create_context", "share", "comment"});
    const std::string name = read_name(*written);
    if (live_.buffers().contains(name))
      written->reject("the context " + quote(name) + " exists already; destroy it first");
    const Value* const share = optional("share");
    return {kCreate, name, share != nullptr ? read_live_name(*share) : ""};
  }
  if (const Value* written = step.find("destroy_context")) {
    step.allow_keys({"destroy_context", "comment"});
    const std::string name = read_live_name(*written);
    if (name == live_.current())
      written->reject("the context " + quote(name) + " is current; make another current first");
    return {kDestroy, name};
  }
  step.allow_keys({"make_current", "buffer", "framebuffer", "comment"});
  const Value* const buffer = optional("buffer");
  const Value* const shape = optional("framebuffer");
  return {kMakeCurrent, read_live_name(step.at("make_current")), "",
          buffer != nullptr ? read_name(*buffer) : "",
          shape != nullptr ? std::optional(read_shape(*shape)) : std::nullopt};
}

void ContextSteps::add(const Value& step, Tracker& state, TestBuild& build) {
  if (state.is_in_primitive() || state.is_compiling()) {
    step.reject(
        "contexts cannot be changed after glBegin or glNewList; move this step after glEnd or "
        "glEndList");
  }
  const ContextCall call = read(step);
  const std::string previous = live_.current();
  const LiveContexts::Change change = live_.follow(call).back();
  if (call.shape && call.shape != change.call.shape) {
    step.at("framebuffer")
        .reject("the buffer " + quote(change.call.buffer) + " exists already; name a new one");
  }
  pending_.push_back(call);
  latest_ = step.origin();
  state.switch_context(previous, live_.current(), change.is_first_use);
  const bool is_new_buffer =
      !change.call.buffer.empty() && buffers_.insert(change.call.buffer).second;
  if (std::max(live_.buffers().size(), buffers_.size()) > kMaxContextsInTest)
    step.reject(
        fmt::format("a test may have {0} contexts at once, and {0} buffers", kMaxContextsInTest));
  if (is_new_buffer || change.is_first_use) {
    build.data.spend(sizeof(image::Pixel) * static_cast<std::size_t>(framebuffer_.width) *
                         static_cast<std::size_t>(framebuffer_.height),
                     step.origin());
  }
}

void ContextSteps::finish() const {
  if (has_pending())
    throw Mistake(latest_, "no call or check follows this step, so nothing sees it; add one");
}

}  // namespace pixtex::cases
