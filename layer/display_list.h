// Display lists. The driver cannot call the layer from within a list, so a list is cut wherever the
// layer has to act. The driver keeps the first piece under the program's name and the others under
// private names, and the layer keeps the steps that play them in turn.
#pragma once

#include <functional>
#include <vector>

#include "layer/driver.h"

namespace pixtex::layer {

using Step = std::function<void(Context&)>;

struct DisplayList {
  std::vector<Step> steps;  // what follows the first piece
  std::vector<GLuint> pieces;
};

struct Compilation {
  GLuint name;
  GLenum mode;
  bool is_in_primitive = false;  // a Begin was compiled, and its End not yet
  DisplayList list;
};

// Runs the step, or compiles it, or both, as the list mode says.
void perform(Context& context, const Step& step);

// As perform, for a command that is an error between Begin and End.
void submit(Context& context, const Step& command);

// Runs a command that lists do not hold, and keeps its calls to the driver out of them. It is an
// error between Begin and End.
void run_unlisted(Context& context, const Step& command);

// Between Begin and End, raises the error that most commands give there.
bool is_refused_in_primitive(Context& context);

}  // namespace pixtex::layer
