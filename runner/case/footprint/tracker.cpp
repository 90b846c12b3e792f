#include "footprint/tracker.h"

#include <algorithm>

#include "pixtex/tokens.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::cases {
namespace {

constexpr int kMaxListNesting = 64;

bool defines_image(const ScalarCall& call) {
  const std::string_view name = call.command->core_name;
  return name.starts_with("glTexImage") || name.starts_with("glCopyTexImage") ||
         name.starts_with("glPixelMap") || name == "glColorTable" || name == "glCopyColorTable";
}

std::uint32_t target_of(const ScalarCall& call) {
  return call.token(call.find("map") ? "map" : "target");
}

// A map starts with one entry, and a texture or a table with none.
Canvas initial_size(const ScalarCall& query) { return {{query.find("map") ? 1 : 0, 1, 1, 1}, 1}; }

}  // namespace

void Tracker::follow(const ScalarCall& call, bool fails, Origin origin) {
  // The error of these may be that of an earlier call, or of one in the list.
  if (fails && !call.is("glEnd") && !call.is("glCallList")) return;
  if (follow_immediate(call)) return;
  if (list_) list_->calls.push_back(call);
  if (!list_ || list_->is_executed) execute(call, origin, 0);
}

void Tracker::switch_context(const std::string& from, const std::string& to, bool is_new) {
  auto own = std::tie(stores_, pushed_stores_, bindings_, arrays_);
  contexts_[from] = own;
  if (is_new) contexts_.erase(to);
  own = contexts_[to];
}

bool Tracker::follow_immediate(const ScalarCall& call) {
  if (is_in_primitive_) return false;
  if (call.is("glPixelStorei") || call.is("glPixelStoref")) {
    set_store(call);
  } else if (call.is("glPushClientAttrib")) {
    const bool saves = (call.token("mask") & GL_CLIENT_PIXEL_STORE_BIT) != 0;
    pushed_stores_.push_back(saves ? std::optional(stores_) : std::nullopt);
  } else if (call.is("glPopClientAttrib") && !pushed_stores_.empty()) {
    stores_ = pushed_stores_.back().value_or(stores_);
    pushed_stores_.pop_back();
  } else if (call.is("glNewList")) {
    if (!list_) list_ = OpenList{call.token("list"), call.token("mode") != GL_COMPILE};
  } else if (call.is("glEndList")) {
    if (list_) lists_[list_->name] = std::move(list_->calls);
    list_.reset();
  } else if (call.is("glDeleteLists")) {
    const std::int64_t first = call.token("list");
    std::erase_if(lists_, [&](const auto& list) {
      return list.first >= first && list.first - first < call.find("range");
    });
  } else {
    return false;
  }
  return true;
}

void Tracker::execute(const ScalarCall& call, Origin origin, int nesting) {
  if (call.is("glCallList")) {
    const auto list = lists_.find(call.token("list"));
    if (list == lists_.end() || nesting == kMaxListNesting) return;
    steps_.spend(list->second.size(), origin);
    for (const ScalarCall& listed : list->second) execute(listed, origin, nesting + 1);
  } else if (is_in_primitive_) {
    is_in_primitive_ = !call.is("glEnd");
  } else if (call.is("glBegin")) {
    is_in_primitive_ = call.token("mode") <= GL_POLYGON;
  } else if (call.is("glBindTexture")) {
    bindings_[call.token("target")] = call.token("texture");
  } else if (defines_image(call)) {
    define_image(call);
  }
}

void Tracker::set_store(const ScalarCall& call) {
  tokens::set_store(call.token("pname"), call.values[1], stores_.pack, stores_.unpack);
}

void Tracker::define_image(const ScalarCall& call) {
  const Canvas canvas = call.stated_size();
  if (*std::min_element(canvas.size.begin(), canvas.size.end()) < 0) return;
  latest_[key_of(call)] = canvas;
  Canvas& largest = largest_.try_emplace(target_of(call), canvas).first->second;
  largest.dimensions = std::max(largest.dimensions, canvas.dimensions);
  for (std::size_t axis = 0; axis < canvas.size.size(); ++axis) {
    largest.size[axis] = std::max(largest.size[axis], canvas.size[axis]);
  }
}

Tracker::ImageKey Tracker::key_of(const ScalarCall& call) const {
  const auto bound = bindings_.find(target_of(call));
  return {target_of(call), bound != bindings_.end() ? bound->second : 0, call.token("level")};
}

Canvas Tracker::latest_size(const ScalarCall& query) const {
  const auto found = latest_.find(key_of(query));
  return found != latest_.end() ? found->second : initial_size(query);
}

Canvas Tracker::largest_size(const ScalarCall& query) const {
  const auto found = largest_.find(target_of(query));
  return found != largest_.end() ? found->second : initial_size(query);
}

}  // namespace pixtex::cases
