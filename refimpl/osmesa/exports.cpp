// The gl* symbols of a library.
#include "gl/entry_points.h"

// NOLINTBEGIN(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)
#define PIXTEX_COMMAND(Result, Name, parameters, arguments)              \
  extern "C" [[gnu::visibility("default")]] Result gl##Name parameters { \
    return pixtex::gl::entry::gl##Name arguments;                        \
  }
#include "api/commands.inc"
// NOLINTEND(bugprone-macro-parentheses, readability-inconsistent-declaration-parameter-name)
