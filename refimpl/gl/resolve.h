// From a context to the plain values that a pipeline takes.
#pragma once

#include "gl/context.h"

namespace pixtex::gl {

model::TransferState transfer_state(const Context& gl);
model::FragmentState fragment_state(const Context& gl);
model::DrawState draw_state(const Context& gl);

}  // namespace pixtex::gl
