// An intercepted call, and the usual ways in which a driver mishandles one.
#pragma once

#include <array>
#include <functional>
#include <utility>
#include <variant>

#include "faults/fault.h"
#include "gl/context.h"
#include "gl/entry_points.h"
#include "gl/values.h"

namespace pixtex::faults {

namespace entry = gl::entry;
using gl::Context;

// The triggers for all forms of PixelTexGenParameterSGIS, which three extensions share.
inline constexpr std::string_view kSetParameter = "glPixelTexGenParameter";
inline constexpr std::string_view kGetParameter = "glGetPixelTexGenParameter";

struct Call {
  using Vector = std::variant<std::monostate, const GLint*, const GLfloat*, GLint*, GLfloat*>;

  Context& gl;
  std::string_view name;               // in core GL
  std::array<double, 13> arguments{};  // those passed by value; run() takes them from here
  std::size_t last_scalar = 0;
  Vector vector;              // the array of numbers that it reads or writes
  std::function<void()> run;  // the bundled entry point

  [[nodiscard]] GLenum token(std::size_t index) const;
  // An element of the array; for a call without one, its last argument.
  [[nodiscard]] double value(std::size_t index = 0) const;
  // Replaces an element of what a query gave.
  void answer(std::size_t index, double number) const;

  // Runs the call, and gives the error that it raised, which the program will not see.
  GLenum run_quietly();
  // Runs the call and, unless it raises an error, `effect`: now, or as part of a display list.
  void run_then(const std::function<void(Context&)>& effect);
};

void ignore_call(Call& call);
void reject_call(Call& call);  // with INVALID_ENUM
void hide_error(Call& call);
void allow_inside_primitive(Call& call);
// It takes effect while a list is compiled, and is not in the list.
void bypass_list(Call& call);
// It is in the list, and takes effect while that is compiled as well.
void run_while_compiling(Call& call);

// The call has this effect as well, unless it raises an error.
inline Interception and_then(void (*effect)(Context&)) {
  return [=](Call& call) { call.run_then(effect); };
}
// Where the call raises `right`, it raises `wrong`.
Interception swap_error(GLenum right, GLenum wrong);
// A call that is refused with INVALID_ENUM still has this effect.
Interception when_refused(std::function<void(Context&)> effect);
// `change` is made before the first call that is intercepted, so it stands for a wrong default.
Interception start_with(std::function<void(Context&)> change);

// For PopAttrib. `edit` gets the state before the call, and what had been pushed.
using PopEdit =
    std::function<void(Context& gl, const gl::State& before, const gl::SavedAttributes& pushed)>;
Interception after_pop(PopEdit edit);
// For PopAttrib: this member of an extension's state is left as it is.
template <typename Field>
Interception not_restored(Field field) {
  return after_pop([=](Context& gl, const gl::State& before, const auto&) {
    gl.state.extensions.*field = before.extensions.*field;
  });
}
// For PopAttrib: a switch is restored by these groups, and by no others.
Interception switch_in_groups(GLenum capability, GLbitfield groups);

}  // namespace pixtex::faults
