#include "gl/entry_points.h"

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include <cfenv>

#include "api/registry.h"
#include "gl/commands.h"

namespace pixtex::gl {
namespace {

// The caller's rounding mode and flush-to-zero flags must change no result.
class DefaultArithmetic {
 public:
  DefaultArithmetic(const DefaultArithmetic&) = delete;
  DefaultArithmetic& operator=(const DefaultArithmetic&) = delete;

#ifdef __x86_64__
  // <cfenv> would save the x87 unit too, which is not used, and costs more than most commands do.
  DefaultArithmetic() { _mm_setcsr(_MM_MASK_MASK); }
  ~DefaultArithmetic() { _mm_setcsr(callers_); }

 private:
  unsigned callers_ = _mm_getcsr();
#else
  DefaultArithmetic() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultArithmetic() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
#endif
};

// Out of line, so that no arithmetic is moved across the changes of the environment.
[[gnu::noinline]] void run_on_current_context(const std::function<void(Context&)>& command) {
  Context* const context = current_context();
  if (context == nullptr) return;
  const DefaultArithmetic arithmetic;
  catch_errors(*context, command);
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
