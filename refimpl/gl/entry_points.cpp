#include "gl/entry_points.h"

#include <cfenv>

#include "api/registry.h"
#include "gl/commands.h"

namespace pixtex::gl {
namespace {

// Out of line, so that no arithmetic is moved across the changes of the environment.
[[gnu::noinline]] void run_on_current_context(const std::function<void(Context&)>& command) {
  Context* const context = current_context();
  if (context == nullptr) return;
  // The caller's rounding mode and flush-to-zero flags must change no result.
  std::fenv_t callers;
  std::fegetenv(&callers);
  std::fesetenv(FE_DFL_ENV);
  catch_errors(*context, command);
  std::fesetenv(&callers);
}

template <typename Result>
Result not_implemented(Context& /*gl*/) {
  throw Error{kNotImplemented};
}

Context& having(Context& gl, std::string_view extension) {
  require(api::has_word(gl.extensions, extension), kNotImplemented);
  return gl;
}

template <typename Result, typename Call>
Result enter(const Call& call) {
  if constexpr (std::is_void_v<Result>) {
    run_on_current_context(std::cref(call));
  } else {
    Result result{};
    run_on_current_context([&](Context& gl) { result = call(gl); });
    return result;
  }
}

}  // namespace

// NOLINTBEGIN(misc-unused-parameters, bugprone-macro-parentheses)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"  // of the commands that are not implemented
#define PIXTEX_DISPATCH(Result, name, parameters, call)           \
  Result entry::name parameters noexcept {                        \
    return enter<Result>([&](Context& context) { return call; }); \
  }
#include "api/dispatch.inc"
#undef PIXTEX_DISPATCH
#pragma GCC diagnostic pop
// NOLINTEND(misc-unused-parameters, bugprone-macro-parentheses)

void* find_entry_point(std::string_view name) {
  static void* const kEntryPoints[] = {
#define PIXTEX_COMMAND(Result, Name, parameters, arguments) \
  reinterpret_cast<void*>(&entry::gl##Name),
#include "api/commands.inc"
#undef PIXTEX_COMMAND
  };
  const api::Command* command = api::find_command(name);
  return command != nullptr ? kEntryPoints[command - api::commands().data()] : nullptr;
}

}  // namespace pixtex::gl
