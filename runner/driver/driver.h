// A way to make a context and look up entry points, and nothing more.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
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

// The contexts that stem from one make_context() are used on one thread, and have the same buffers
// to draw to. Destroying the current one leaves none current.
class Context {
 public:
  Context() = default;
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  virtual ~Context() = default;

  // A context like this one, which is not current yet. Null if the driver refuses.
  virtual std::unique_ptr<Context> make_another(bool shares_objects) = 0;
  // A buffer is made when it is first named, in the shape that cases::ContextCall describes. The
  // first is cases::kFirstContext. Throws Broken.
  virtual void make_current(const std::string& buffer,
                            const std::optional<cases::Framebuffer>& shape) = 0;
  // Whether the driver has written outside a colour buffer that lies in the program's memory.
  [[nodiscard]] virtual bool was_overrun() const { return false; }
};

class Driver {
 public:
  Driver() = default;
  Driver(const Driver&) = delete;
  Driver& operator=(const Driver&) = delete;
  virtual ~Driver() = default;

  // A new context that draws to such a framebuffer, with 24 bits of depth and 8 of stencil if the
  // driver offers them. It is current on this thread. Throws Unavailable or Broken.
  virtual std::unique_ptr<Context> make_context(const cases::Framebuffer& framebuffer) = 0;
  // One that serves to read the driver's strings. Throws Broken.
  virtual std::unique_ptr<Context> make_any_context() { return make_context({}); }

  // An entry point of the current context, or null. Many drivers give a pointer for any name.
  virtual void* find(const char* name) = 0;
};

}  // namespace pixtex::driver
