// The entry points that the layer stands in front of, from gl.xml: those that it serves, and those
// that it only has to see while a display list is compiled.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include <pixtex/tokens.h>

#include "layer/layer.h"

namespace pixtex::layer {

// Every command reads it, so it takes the quickest model.
[[gnu::tls_model("initial-exec")]] extern constinit thread_local Context* current_context;

enum class Command : std::uint16_t {
#define PIXTEX_ENTRY_POINT(Result, name, ...) k##name,
#include "layer/each_entry_point.inc"
  kCount,
};
inline constexpr auto kCommands = static_cast<std::size_t>(Command::kCount);

// These need a current context.
namespace entry {
#define PIXTEX_ENTRY_POINT(Result, name, parameters, ...) Result name parameters;
#include "layer/each_entry_point.inc"
}  // namespace entry

// Both have the name with its "gl".
const char* name_of(Command command);
std::optional<Command> find_command(std::string_view name);

// Whether the command belongs to an extension that the layer adds, so that the driver may lack it.
bool is_added(std::string_view name);

// For (arguments) that follow another: a comma and the arguments, unless there are none.
#define PIXTEX_AND(...) __VA_OPT__(, ) __VA_ARGS__

// Calls a function that a driver may lack.
template <typename Result, typename... Arguments>
Result call_if_present(void* function, Arguments... arguments) {
  if (function == nullptr) return Result();
  return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

}  // namespace pixtex::layer
