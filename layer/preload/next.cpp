#include "preload/next.h"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "preload/dlsym.h"

namespace pixtex::preload {
namespace {

constexpr std::array kGlLibraries = {"libGL.so.1", "libGLX.so.0", "libOpenGL.so.0", "libEGL.so.1"};

void* find_symbol(const char* name) {
  if (void* const address = pixtex_system_dlsym(RTLD_NEXT, name)) return address;
  // RTLD_NEXT does not see what was opened with RTLD_LOCAL. The handle stays open, as the address
  // is kept for the life of the process.
  for (const char* library : kGlLibraries) {
    void* const handle = dlopen(library, RTLD_LAZY | RTLD_NOLOAD);
    if (void* const address = handle != nullptr ? pixtex_system_dlsym(handle, name) : nullptr) {
      return address;
    }
  }
  // The program's next dlerror is not to tell of this search.
  dlerror();
  return nullptr;
}

}  // namespace

void* find_next(const char* name) {
  if (void* const address = find_symbol(name)) return address;
  for (const char* lookup_name : {"glXGetProcAddressARB", "eglGetProcAddress"}) {
    const auto lookup = reinterpret_cast<void* (*)(const char*)>(find_symbol(lookup_name));
    if (void* const address = lookup != nullptr ? lookup(name) : nullptr) return address;
  }
  return nullptr;
}

bool is_in_gl_library(const void* address) {
  Dl_info place{};
  if (dladdr(address, &place) == 0 || place.dli_fname == nullptr) return false;
  std::string_view file = place.dli_fname;
  file.remove_prefix(file.rfind('/') + 1);
  return std::any_of(kGlLibraries.begin(), kGlLibraries.end(), [&](std::string_view library) {
    return file.starts_with(library.substr(0, library.rfind('.')));
  });
}

}  // namespace pixtex::preload
