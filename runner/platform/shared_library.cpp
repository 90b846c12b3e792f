#include "platform/shared_library.h"

#include <dlfcn.h>
#include <fmt/format.h>
#include <link.h>

#include <array>
#include <filesystem>

namespace pixtex::platform {
namespace {

// What a library that lacks a symbol may be instead, by a symbol that it has.
struct Lookalike {
  const char* symbol;
  std::string_view advice;
};

constexpr auto kLookalikes = std::to_array<Lookalike>({
    {"__egl_Main",
     "it is a vendor library for GLVND: leave out --library, use --driver egl, and name its JSON "
     "file in __EGL_VENDOR_LIBRARY_FILENAMES"},
    {"__glx_Main",
     "it is a vendor library for GLVND: leave out --library, use --driver glx, and set "
     "__GLX_VENDOR_LIBRARY_NAME"},
    {"OSMesaMakeCurrent", "it has the OSMesa interface, for --driver osmesa"},
    {"eglMakeCurrent", "it has the EGL interface, for --driver egl"},
    {"glXMakeCurrent", "it has the GLX interface, for --driver glx"},
});

}  // namespace

SharedLibrary::SharedLibrary(const std::string& name, const std::string& advice)
    : handle_(dlopen(name.c_str(), RTLD_LAZY | RTLD_LOCAL)) {
  if (handle_ == nullptr) throw LoadError(fmt::format("{}; {}", dlerror(), advice));
}

std::string SharedLibrary::path() const {
  link_map* map = nullptr;
  dlinfo(handle_, RTLD_DI_LINKMAP, &map);
  std::error_code ignored;
  const std::filesystem::path file = std::filesystem::canonical(map->l_name, ignored);
  return file.empty() ? map->l_name : file.string();
}

void* SharedLibrary::find(const char* symbol) const { return dlsym(handle_, symbol); }

void* SharedLibrary::address_of(const char* symbol) const {
  if (void* const address = find(symbol)) return address;
  std::string_view advice = "check that it is the right file, and what it exports with \"nm -D\"";
  for (const Lookalike& lookalike : kLookalikes) {
    const bool is_same_interface = std::string_view(symbol).starts_with({lookalike.symbol, 3});
    if (is_same_interface || find(lookalike.symbol) == nullptr) continue;
    advice = lookalike.advice;
    break;
  }
  throw LoadError(fmt::format("{} does not export {}; {}", path(), symbol, advice));
}

}  // namespace pixtex::platform
