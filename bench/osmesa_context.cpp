#include "osmesa_context.h"

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace pixtex::bench {
namespace {

// The library stays loaded: Mesa is slow to start.
template <typename Function>
Function library_symbol(const char* library, const char* name) {
  void* handle = dlopen(library, RTLD_NOW | RTLD_LOCAL);
  void* symbol = handle != nullptr ? dlsym(handle, name) : nullptr;
  if (symbol == nullptr) throw std::runtime_error(dlerror());
  return reinterpret_cast<Function>(symbol);
}

}  // namespace

OsMesaContext::OsMesaContext(const char* library, Picture& buffer) {
#define PIXTEX_FIND(name) library_symbol<decltype(&(name))>(library, #name)
  get_proc_address_ = PIXTEX_FIND(OSMesaGetProcAddress);
  context_ = {PIXTEX_FIND(OSMesaCreateContextExt)(OSMESA_RGBA, 0, 0, 0, nullptr),
              PIXTEX_FIND(OSMesaDestroyContext)};
  if (!context_ ||
      PIXTEX_FIND(OSMesaMakeCurrent)(context_.get(), buffer.bytes.data(), buffer.type,
                                     buffer.size.width, buffer.size.height) == GL_FALSE) {
    throw std::runtime_error(std::string(library) + " gives no context");
  }
#undef PIXTEX_FIND
}

}  // namespace pixtex::bench
