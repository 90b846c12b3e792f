#include "faults/call.h"

namespace pixtex::faults {

GLenum Call::token(std::size_t index) const { return gl::token_from(arguments[index]); }

double Call::value(std::size_t index) const {
  return std::visit(
      [&](auto numbers) -> double {
        if constexpr (std::is_pointer_v<decltype(numbers)>) {
          return numbers != nullptr ? static_cast<double>(numbers[index]) : 0;
        } else {
          return arguments[last_scalar];
        }
      },
      vector);
}

void Call::answer(std::size_t index, double number) const {
  if (const auto* out = std::get_if<GLint*>(&vector)) (*out)[index] = gl::nearest_int(number);
  if (const auto* out = std::get_if<GLfloat*>(&vector)) (*out)[index] = static_cast<float>(number);
}

GLenum Call::run_quietly() {
  const GLenum waiting = std::exchange(gl.error, GL_NO_ERROR);
  run();
  return std::exchange(gl.error, waiting);
}

void Call::run_then(const std::function<void(Context&)>& effect) {
  if (const GLenum error = run_quietly(); error != GL_NO_ERROR) return gl::raise_error(gl, error);
  gl::catch_errors(gl, [&](Context& context) { gl::submit_anywhere(context, effect); });
}

void ignore_call(Call& /*call*/) {}

void reject_call(Call& call) { gl::raise_error(call.gl, GL_INVALID_ENUM); }

void hide_error(Call& call) {
  const GLenum error = call.run_quietly();
  if (error == GL_INVALID_OPERATION) gl::raise_error(call.gl, error);
}

void allow_inside_primitive(Call& call) {
  auto primitive = std::exchange(call.gl.open_primitive, std::nullopt);
  call.run();
  call.gl.open_primitive = std::move(primitive);
}

void bypass_list(Call& call) {
  auto list = std::exchange(call.gl.open_list, std::nullopt);
  call.run();
  call.gl.open_list = std::move(list);
}

void run_while_compiling(Call& call) {
  call.run();
  if (call.gl.open_list && call.gl.open_list->mode == GL_COMPILE) bypass_list(call);
}

Interception swap_error(GLenum right, GLenum wrong) {
  return [=](Call& call) {
    const GLenum error = call.run_quietly();
    gl::raise_error(call.gl, error == right ? wrong : error);
  };
}

Interception when_refused(std::function<void(Context&)> effect) {
  return [effect = std::move(effect)](Call& call) {
    const GLenum error = call.run_quietly();
    gl::raise_error(call.gl, error);
    if (error == GL_INVALID_ENUM) gl::catch_errors(call.gl, effect);
  };
}

Interception start_with(std::function<void(Context&)> change) {
  return [change = std::move(change), is_first = true](Call& call) mutable {
    if (std::exchange(is_first, false)) change(call.gl);
    call.run();
  };
}

Interception after_pop(PopEdit edit) {
  return [edit = std::move(edit)](Call& call) {
    gl::submit_anywhere(call.gl, [edit](Context& gl) {
      // This may run from a list, or while one is compiled: either way it has to pop now.
      const bool pops = !gl.attribute_stack.empty() && !gl.open_primitive;
      const gl::State before = gl.state;
      const gl::SavedAttributes pushed = pops ? gl.attribute_stack.back() : gl::SavedAttributes{};
      Call pop{.gl = gl, .run = entry::glPopAttrib};
      bypass_list(pop);
      if (pops) edit(gl, before, pushed);
    });
  };
}

Interception switch_in_groups(GLenum capability, GLbitfield groups) {
  return after_pop([=](Context& gl, const gl::State& before, const gl::SavedAttributes& pushed) {
    const gl::State& source = (pushed.groups & groups) != 0 ? pushed.state : before;
    gl.state.enables.set(capability, source.enables[capability]);
  });
}

}  // namespace pixtex::faults
