// A row of an extension's table of new state, which a command that exists already sets or queries.
#pragma once

#include <functional>

#include "gl/values.h"

namespace pixtex::gl {

struct Context;

// The commands whose <pname> names the variable, in all their forms, and their Get counterparts.
enum class Commands : std::uint8_t {
  kGet,
  kTexParameter,
  kColorTableParameter,
  kPixelTexGenParameter,
};

// Those commands see to display lists, to Begin and End, and to conversions. `target` is their
// argument of that name, if they have one.
struct Variable {
  Commands commands;
  GLenum pname;
  std::function<Answer(Context&, GLenum target)> get;
  std::function<void(Context&, GLenum target, const Argument&)> set;
  bool has_four_values = false;
};

}  // namespace pixtex::gl
