// How much a command reads through a pointer, where that depends on its other arguments.
#pragma once

#include "layer/driver.h"

namespace pixtex::layer {

// The values of a parameter of the vector form of a command, such as Lightfv or TexParameteriv.
int parameter_length(GLenum name);

// The bytes of one of CallLists' offsets. 0 for an unknown type.
int list_offset_size(GLenum type);

// The values from the first control point of an evaluator to the end of its last. 0 if the
// arguments are in error.
std::int64_t map_length(GLenum target, GLint u_stride, GLint u_order, GLint v_stride,
                        GLint v_order);

// A command with such a target reads nothing, and lists do not hold it.
bool is_proxy(GLenum target);

}  // namespace pixtex::layer
