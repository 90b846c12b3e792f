#include "preload/contexts.h"

#include <pthread.h>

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
  WindowSystem system = WindowSystem::kGlx;
  const void* handle = nullptr;
  std::shared_ptr<layer::Context> layered;
};

// That of the calling thread. A thread_local would be destroyed before the exit handlers run.
HeldContext& held_context() {
  static const pthread_key_t key = [] {
    pthread_key_t made{};
    pthread_key_create(&made, [](void* held) {
      layer::make_current(nullptr);
      delete static_cast<HeldContext*>(held);
    });
    return made;
  }();
  if (pthread_getspecific(key) == nullptr) pthread_setspecific(key, new HeldContext);
  return *static_cast<HeldContext*>(pthread_getspecific(key));
}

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

void note_current(WindowSystem system, const void* handle) {
  HeldContext& held = held_context();
  if (handle == nullptr) {
    // Each window system releases only its own.
    if (system == held.system) held = {};
  } else {
    ContextRegistry& registry = context_registry();
    const std::lock_guard lock(registry.mutex);
    // A new context may have the address of a dead one, so a handle alone proves nothing.
    if (handle == held.handle && !registry.contexts.contains(handle)) return;
    KnownContext& known = registry.contexts[handle];
    layer::make_current(nullptr);
    if (!known.layered) known.layered = add_layer(registry, known);
    held = {system, handle, *known.layered};
  }
  layer::make_current(held.layered.get());
}

}  // namespace pixtex::preload
