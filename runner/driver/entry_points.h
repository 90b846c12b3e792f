// The entry points of the current context.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "api/registry.h"
#include "driver/driver.h"
#include "driver/features.h"
#include "pixtex/tokens.h"

namespace pixtex::driver {

// glGetString's result; empty for a null pointer.
std::string get_string(Driver& driver, GLenum name);

class EntryPoints {
 public:
  // Throws Broken for a driver that gives no version, or lacks a part of OpenGL 1.0.
  explicit EntryPoints(Driver& driver);

  [[nodiscard]] const Features& features() const { return features_; }

  // By its own name if the driver advertises that, and otherwise by an alias. Throws Unavailable
  // if it advertises none, and Broken if it advertises one that it lacks.
  [[nodiscard]] void* resolve(const api::Command& command) const;

  // For a name that the driver advertises. Throws Broken if it lacks it.
  template <typename Pointer>
  [[nodiscard]] Pointer load(const std::string& name) const {
    return reinterpret_cast<Pointer>(address_of(name));
  }

  // -1 if the driver writes nothing.
  [[nodiscard]] int integer(GLenum name) const;
  // Empties the error flags.
  [[nodiscard]] std::vector<std::uint32_t> take_errors() const;

 private:
  [[nodiscard]] void* address_of(const std::string& name) const;

  Driver& driver_;
  Features features_;
  decltype(&glGetError) get_error_;
  decltype(&glGetIntegerv) get_integers_;
};

}  // namespace pixtex::driver

// PIXTEX_GL(gl, glEnable)(GL_BLEND) calls an entry point of OpenGL 1.0, with its C type.
#define PIXTEX_GL(entry_points, name) (entry_points).load<decltype(&(name))>(#name)
