// The entry points of the current context, and the runner's own queries.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/registry.h"
#include "driver/driver.h"
#include "driver/features.h"
#include "driver/statements.h"
#include "pixtex/tokens.h"

namespace pixtex::driver {

// glGetString's result; empty for a null pointer.
std::string get_string(Driver& driver, GLenum name);

// One of the runner's own calls, as a message names it.
struct OwnCall {
  std::string_view name;
  GLenum token = GL_NONE;  // its telling argument, if it has one
};

class EntryPoints {
 public:
  // Throws Broken for a driver that gives no version, or lacks a part of OpenGL 1.0. What the
  // driver says of itself goes to `statements`, if there are any.
  explicit EntryPoints(Driver& driver, Statements* statements = nullptr);

  [[nodiscard]] const Features& features() const { return features_; }

  // By its own name if the driver advertises that, and otherwise by an alias. Throws Unavailable
  // if it advertises none, and Broken if it advertises one that it lacks.
  [[nodiscard]] void* resolve(const api::Command& command) const;

  // For a name that the driver advertises. Throws Broken if it lacks it.
  template <typename Pointer>
  [[nodiscard]] Pointer load(const std::string& name) const {
    return reinterpret_cast<Pointer>(address_of(name));
  }

  // Empties the error flags.
  [[nodiscard]] std::vector<std::uint32_t> take_errors() const;

  // The rest throw Broken if the driver raises an error, or writes beyond the answer.
  void expect_no_error(const OwnCall& call) const;
  // Whether it raised one of the errors by which a driver may refuse this call.
  [[nodiscard]] bool was_refused(const OwnCall& call, std::initializer_list<GLenum> refusals) const;
  // `query` writes up to 16 values of four bytes. `answer` keeps what it leaves unwritten.
  void ask(const OwnCall& call, std::span<std::byte> answer,
           const std::function<void(void*)>& query) const;
  // -1 if the driver writes nothing.
  [[nodiscard]] int integer(GLenum name) const;
  void get_floats(GLenum name, std::span<float> values) const;

  // These two also note the answer among the statements. A limit that the driver leaves unwritten
  // is 0, and a range is endless.
  [[nodiscard]] std::vector<double> limit(std::string_view name, std::size_t count = 1) const;
  [[nodiscard]] std::vector<double> range(std::string_view name) const;
  void note(Request request) const;

 private:
  [[nodiscard]] void* address_of(const std::string& name) const;
  [[nodiscard]] std::vector<double> noted(std::string_view name, std::vector<double> values) const;

  Driver& driver_;
  Statements* statements_;
  Features features_;
  decltype(&glGetError) get_error_;
  decltype(&glGetIntegerv) get_integers_;
  decltype(&glGetFloatv) get_floats_;
};

}  // namespace pixtex::driver

// PIXTEX_GL(gl, glEnable)(GL_BLEND) calls an entry point of OpenGL 1.0, with its C type.
#define PIXTEX_GL(entry_points, name) (entry_points).load<decltype(&(name))>(#name)
// PIXTEX_CHECKED(gl, glEnable, GL_BLEND) does the same, and throws Broken for an error.
#define PIXTEX_CHECKED(entry_points, name, ...) \
  (PIXTEX_GL(entry_points, name)(__VA_ARGS__), (entry_points).expect_no_error({#name}))
