// Display lists. The driver compiles each list whole, less the extensions' commands, and the layer
// records it beside. The driver cannot call the layer from within a list, so where the extensions
// have a part in one, the layer plays its own record. Otherwise the driver plays its list.
#pragma once

#include "layer/driver.h"

namespace pixtex::layer {

// The list between NewList and EndList.
struct Compilation {
  GLuint name;
  GLenum mode;
  bool was_list = true;      // before NewList
  bool is_in_driver = true;  // the driver is compiling too
  bool is_whole = true;      // and has been since NewList
};

// Ends the driver's list, which would swallow the layer's own calls. The record goes on, and
// EndList makes the driver's list again from it.
void take_over_compilation(Context& context);

// Within its scope the driver executes every call. For the commands that lists do not hold.
class OutsideList {
 public:
  explicit OutsideList(Context& context);
  OutsideList(const OutsideList&) = delete;
  OutsideList& operator=(const OutsideList&) = delete;
  ~OutsideList();

 private:
  Context& context_;
  bool resumes_ = false;
};

}  // namespace pixtex::layer
