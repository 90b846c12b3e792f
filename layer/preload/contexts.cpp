#include "preload/contexts.h"

#include <cstdio>
#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "layer/layer.h"
#include "preload/next.h"

namespace pixtex::preload {
namespace {

struct KnownContext {
  std::shared_ptr<layer::ShareGroup> group = layer::make_share_group();
  // Nothing until it has been current; null if it cannot carry the layer.
  std::optional<std::shared_ptr<layer::Context>> layered;
};

struct ContextRegistry {
  std::mutex mutex;
  std::map<const void*, KnownContext> contexts;
  bool has_warned = false;
};

// Never destroyed: a program may use GL in its own exit handlers.
ContextRegistry& context_registry() {
  static auto* const registry = new ContextRegistry;
  return *registry;
}

std::shared_ptr<layer::Context> add_layer(ContextRegistry& registry, const KnownContext& known) {
  try {
    return layer::make_context(find_next, known.group);
  } catch (const layer::Unsupported& reason) {
    if (!std::exchange(registry.has_warned, true)) {
      std::fprintf(stderr, "pixtex layer: a context goes without the extensions: %s\n",
                   reason.what());
    }
    return nullptr;
  }
}

// A context that is destroyed while it is current lives on until it is released.
struct HeldContext {
  const void* handle = nullptr;
  std::shared_ptr<layer::Context> layered;

  ~HeldContext() {
    if (layered.use_count() == 1) layer::make_current(nullptr);
  }
};

}  // namespace

void note_created(const void* handle, const void* shared) {
  if (handle == nullptr) return;
  ContextRegistry& registry = context_registry();
  const std::lock_guard lock(registry.mutex);
  KnownContext known;
  if (shared != nullptr) known.group = registry.contexts[shared].group;
  registry.contexts[handle] = std::move(known);
}

void note_destroyed(const void* handle) {
  ContextRegistry& registry = context_registry();
  const std::lock_guard lock(registry.mutex);
  registry.contexts.erase(handle);
}

void note_current(const void* handle) {
  thread_local HeldContext held;
  if (handle == std::exchange(held.handle, handle)) return;
  held.layered.reset();
  if (handle != nullptr) {
    ContextRegistry& registry = context_registry();
    const std::lock_guard lock(registry.mutex);
    KnownContext& known = registry.contexts[handle];
    if (!known.layered) known.layered = add_layer(registry, known);
    held.layered = *known.layered;
  }
  layer::make_current(held.layered.get());
}

}  // namespace pixtex::preload
