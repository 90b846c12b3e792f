// GL's entry points with their C signatures. They act on this thread's current context.
#pragma once

#include <pixtex/tokens.h>

namespace pixtex::gl::entry {

#define PIXTEX_COMMAND(Result, Name, parameters, arguments) Result gl##Name parameters noexcept;
#include "api/commands.inc"
#undef PIXTEX_COMMAND

}  // namespace pixtex::gl::entry
