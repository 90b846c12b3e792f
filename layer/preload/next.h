// The entry points that the program would have reached without this library.
#pragma once

namespace pixtex::preload {

// Null if no GL library in the process has it.
void* find_next(const char* name);

// Whether the address lies in libGL, libGLX, libOpenGL or libEGL, rather than in a vendor's library
// behind them or in something else that has a symbol of the same name.
bool is_in_gl_library(const void* address);

}  // namespace pixtex::preload
