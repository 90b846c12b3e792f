// A current context of any library that has the OSMesa interface: ours, or Mesa's.
#pragma once

#include <memory>

#include "picture.h"

// After GL's own header, which it needs.
#include <pixtex/osmesa.h>

namespace pixtex::bench {

class OsMesaContext {
 public:
  // Draws to `buffer`, which must outlive it. Throws std::runtime_error.
  OsMesaContext(const char* library, Picture& buffer);

  template <typename Function>
  Function find(const char* name) const {
    return reinterpret_cast<Function>(get_proc_address_(name));
  }

 private:
  decltype(&OSMesaGetProcAddress) get_proc_address_;
  std::unique_ptr<osmesa_context, decltype(&OSMesaDestroyContext)> context_{nullptr, nullptr};
};

// The entry points that the bundled implementation has, without their "gl".
struct Gl {
  explicit Gl(const OsMesaContext& context) : context(context) {}

  const OsMesaContext& context;
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of a declaration.
#define PIXTEX_COMMAND(result, name, parameters, arguments) \
  result(*name) parameters = context.find<result(*) parameters>("gl" #name);
// NOLINTEND(bugprone-macro-parentheses)
#include "api/commands.inc"
#undef PIXTEX_COMMAND
};

}  // namespace pixtex::bench
