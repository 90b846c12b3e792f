// Follows the life of the program's GLX and EGL contexts, each known by its handle.
#pragma once

#include <cstdint>

namespace pixtex::preload {

enum class WindowSystem : std::uint8_t { kGlx, kEgl };

// A null `handle` is a creation that failed. `shared` may be null.
void note_created(const void* handle, const void* shared);
void note_destroyed(const void* handle);
// Null for none. A context gets the layer the first time that it is current, if it can carry it.
void note_current(WindowSystem system, const void* handle);

}  // namespace pixtex::preload
