// A way to make a context and look up entry points, and nothing more.
#pragma once

#include <memory>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "case/test.h"
#include "driver/skip.h"

namespace pixtex::driver {

// The driver lacks something that it need not have, so the test is skipped.
class Unavailable : public std::runtime_error {
 public:
  explicit Unavailable(Skip reason)
      : std::runtime_error(to_string(reason)), skip(std::move(reason)) {}
  Unavailable(Skip::Kind kind, std::string_view subject, std::vector<double> limit = {})
      : Unavailable(Skip{kind, std::string(subject), std::move(limit)}) {}

  Skip skip;
};

// The driver lacks something that it must have, or that it says it has, so the test fails.
class Broken : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// It is current on the thread that made it, for as long as it lives.
class Context {
 public:
  Context() = default;
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  virtual ~Context() = default;
};

class Driver {
 public:
  Driver() = default;
  Driver(const Driver&) = delete;
  Driver& operator=(const Driver&) = delete;
  virtual ~Driver() = default;

  // A new context that draws to such a framebuffer, with 24 bits of depth and 8 of stencil if the
  // driver offers them. A thread has one at a time. Throws Unavailable or Broken.
  virtual std::unique_ptr<Context> make_context(const cases::Framebuffer& framebuffer) = 0;

  // An entry point of the current context, or null. Many drivers give a pointer for any name.
  virtual void* find(const char* name) = 0;
};

}  // namespace pixtex::driver
