// The OSMesa interface of a legal driver: the reference's, with the driver's description in
// between.
#include <algorithm>
#include <string>
#include <type_traits>

#include "gl/entry_points.h"
#include "legal_drivers/limits.h"
#include "osmesa/library.h"

extern "C" {
GLboolean reference_make_current(void* context, void* buffer, GLenum type, GLsizei, GLsizei);
void* reference_get_proc_address(const char* name);
}

namespace pixtex::legal {
namespace {

const Driver& driver() {
  static const Driver kDriver = describe_driver();
  return kDriver;
}

void dispatch(Call& call) {
  narrow_request(driver(), call);
  driver().intercept(call);
  if (driver().limits && call.is_get()) narrow_answer(*driver().limits, call);
}

template <typename T>
void take_argument(Call& call, std::size_t index, T argument) {
  if constexpr (std::is_arithmetic_v<T>) {
    call.arguments[index] = argument;
  } else if constexpr (std::is_const_v<std::remove_pointer_t<T>>) {
    call.inputs[index] = argument;
  } else {
    call.output = argument;
  }
}

template <typename T>
T give_argument(const Call& call, std::size_t index) {
  if constexpr (std::is_arithmetic_v<T>) {
    return static_cast<T>(call.arguments[index]);
  } else if constexpr (std::is_const_v<std::remove_pointer_t<T>>) {
    return static_cast<T>(call.inputs[index]);
  } else {
    return static_cast<T>(call.output);
  }
}

// One instance serves all the entry points of a signature.
template <typename Result, typename... Parameters>
struct Forwarder {
  const char* name;
  Result (*reference)(Parameters...) noexcept;

  [[gnu::noinline]] Result operator()(Parameters... arguments) const {
    if constexpr (std::is_pointer_v<Result>) {
      return reference(arguments...);
    } else {
      return forward(std::index_sequence_for<Parameters...>{}, arguments...);
    }
  }

  template <std::size_t... kIndices>
  Result forward(std::index_sequence<kIndices...> /*indices*/, Parameters... arguments) const {
    Call call{*api::find_command(name)};
    (take_argument(call, kIndices, arguments), ...);
    call.run = [&] {
      if constexpr (std::is_void_v<Result>) {
        reference(give_argument<Parameters>(call, kIndices)...);
      } else {
        call.result = reference(give_argument<Parameters>(call, kIndices)...);
      }
    };
    dispatch(call);
    return static_cast<Result>(call.result);
  }
};

template <typename Result, typename... Parameters>
Forwarder<Result, Parameters...> forwarder(const char* name,
                                           Result (*reference)(Parameters...) noexcept) {
  return {name, reference};
}

void* entry_point(const api::Command& command) {
  // NOLINTBEGIN(bugprone-macro-parentheses)
  static void* const kEntryPoints[] = {
#define PIXTEX_COMMAND(Result, Name, parameters, arguments) \
  reinterpret_cast<void*>(                                  \
      +[] parameters { return forwarder("gl" #Name, gl::entry::gl##Name) arguments; }),
#include "api/commands.inc"
#undef PIXTEX_COMMAND
  };
  // NOLINTEND(bugprone-macro-parentheses)
  return kEntryPoints[&command - api::commands().data()];
}

const GLubyte* get_string(GLenum name) {
  static const std::string kExtensions = [] {
    std::string words;
    for (const std::string_view extension : api::bundled_extensions()) {
      if (has_any(driver(), extension)) words.append(extension).append(" ");
    }
    return words;
  }();
  const GLubyte* const answer = gl::entry::glGetString(name);
  const char* const own = name == GL_EXTENSIONS ? kExtensions.c_str()
                          : name == GL_VERSION  ? driver().version
                                                : nullptr;
  return answer != nullptr && own != nullptr ? reinterpret_cast<const GLubyte*>(own) : answer;
}

bool offers(GLenum type, GLsizei width, GLsizei height) {
  const std::vector<GLenum>& types = driver().framebuffer_types;
  return (types.empty() || std::find(types.begin(), types.end(), type) != types.end()) &&
         (!driver().limits || std::max(width, height) <= driver().limits->framebuffer);
}

}  // namespace

double* Call::argument(std::string_view name) {
  for (std::size_t i = 0; i < command.parameters.size(); ++i) {
    if (command.parameters[i].name == name) return &arguments[i];
  }
  return nullptr;
}

bool Call::is_get() const {
  return api::has_word("glGetBooleanv glGetIntegerv glGetFloatv glGetDoublev", command.name);
}

void Call::answer(std::size_t index, double value) const {
  const auto write = [&](auto typed) { static_cast<decltype(typed)*>(output)[index] = typed; };
  switch (command.parameters.back().scalar) {
    case api::Scalar::kBoolean: return write(static_cast<GLboolean>(value != 0));
    case api::Scalar::kUnsignedShort: return write(static_cast<GLushort>(value));
    case api::Scalar::kUnsignedInt: return write(static_cast<GLuint>(value));
    case api::Scalar::kFloat: return write(static_cast<GLfloat>(value));
    case api::Scalar::kDouble: return write(value);
    default: return write(static_cast<GLint>(value));
  }
}

}  // namespace pixtex::legal

namespace pixtex::osmesa {

const char* const kRenderer = "pixtex legal driver";

std::unique_ptr<model::Pipeline> make_pipeline() {
  return variants::make_altered_pipeline(legal::driver().alter);
}

}  // namespace pixtex::osmesa

// NOLINTBEGIN(readability-identifier-naming): the names are Mesa's.

extern "C" [[gnu::visibility("default")]] GLboolean OSMesaMakeCurrent(void* context, void* buffer,
                                                                      GLenum type, GLsizei width,
                                                                      GLsizei height) {
  if (context != nullptr && !pixtex::legal::offers(type, width, height)) return GL_FALSE;
  return reference_make_current(context, buffer, type, width, height);
}

extern "C" [[gnu::visibility("default")]] void* OSMesaGetProcAddress(const char* name) {
  using namespace pixtex;
  // Part of OpenGL 3.0. The runner only turns off clamps that the reference does not have.
  if (legal::driver().version != nullptr && std::string_view(name) == "glClampColor") {
    return reinterpret_cast<void*>(+[](GLenum /*target*/, GLenum /*clamp*/) {});
  }
  const api::Command* const command = api::find_command(name);
  if (command == nullptr) return reference_get_proc_address(name);
  if (command->name == "glGetString") return reinterpret_cast<void*>(&legal::get_string);
  const bool is_offered =
      legal::driver().version != nullptr || legal::has_any(legal::driver(), command->providers);
  return is_offered ? legal::entry_point(*command) : nullptr;
}

// NOLINTEND(readability-identifier-naming)
