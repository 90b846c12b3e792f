// The scissor, alpha, stencil and depth tests.
#pragma once

#include <cstdint>

#include "model/fragment_state.h"
#include "model/framebuffer.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

bool passes_scissor_test(int x, int y, const Rect& box);

// Runs the four tests in order, and updates the stencil and depth buffers as they demand.
bool run_fragment_tests(Color color, float depth, int x, int y, const FragmentState& state,
                        const Framebuffer& framebuffer);

void write_stencil(std::uint32_t value, const StencilTest& state, std::uint8_t& stored);

}  // namespace pixtex::reference
