#include "case/live_contexts.h"

#include <utility>

namespace pixtex::cases {

std::vector<LiveContexts::Change> LiveContexts::follow(const ContextCall& call) {
  using enum ContextCall::Kind;
  const std::string& name = call.context;
  std::vector<Change> changes;
  if (call.kind != kMakeCurrent) {
    if (name == current_) return changes;
    if (buffers_.erase(name) > 0) changes.push_back({{kDestroy, name}});
    if (call.kind == kDestroy) return changes;
  }
  if (!buffers_.contains(name)) {
    changes.push_back({{kCreate, name, buffers_.contains(call.share) ? call.share : ""}});
    buffers_[name] = "";
  }
  if (call.kind == kCreate) return changes;

  const std::string previous = buffers_[name];
  const std::string buffer =
      !call.buffer.empty() ? call.buffer : (previous.empty() ? name : previous);
  const std::string last_user = std::exchange(last_users_[buffer], name);
  buffers_[name] = buffer;
  current_ = name;
  changes.push_back(
      {.call = {.kind = kMakeCurrent,
                .context = name,
                .buffer = buffer,
                .shape = shapes_.try_emplace(buffer, call.shape).first->second},
       .is_first_use = previous.empty(),
       .clears_buffer = !previous.empty() && (previous != buffer || last_user != name)});
  return changes;
}

std::vector<LiveContexts::Change> LiveContexts::follow(const Step& step) {
  std::vector<Change> changes;
  for (const ContextCall& call : step.context_calls) {
    for (Change& change : follow(call)) changes.push_back(std::move(change));
  }
  return changes;
}

}  // namespace pixtex::cases
