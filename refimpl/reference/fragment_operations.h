// The per-fragment operations: section 4.1 of OpenGL 1.2.1.
#pragma once

#include <cstdint>

#include "model/fragment_state.h"
#include "model/framebuffer.h"
#include "reference/arithmetic.h"

namespace pixtex::reference {

bool passes_scissor_test(int x, int y, const Rect& box);

// Runs the four tests in order, and updates the stencil and depth buffers as they demand.
bool fragment_tests(Color color, float depth, int x, int y, const FragmentState& state,
                    const Framebuffer& framebuffer);

void write_stencil(std::uint32_t value, const StencilTest& state, std::uint8_t& stored);

Color blend(Color source, Color destination, const Blend& state);

void store(Color color, int x, int y, const ColorMask& mask, const Framebuffer& framebuffer);

}  // namespace pixtex::reference
