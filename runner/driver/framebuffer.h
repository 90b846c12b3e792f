// A test's framebuffer, in GL's terms.
#pragma once

#include <optional>
#include <string>

#include "case/test.h"
#include "driver/entry_points.h"

namespace pixtex::driver {

// How the current context falls short of this framebuffer, if it does. Throws Broken.
std::optional<Skip> shortfall_of(const EntryPoints& gl, const cases::Framebuffer& framebuffer);

// For a driver that has the format.
Skip refused_size(const cases::Framebuffer& framebuffer);

// Throws Broken if the current context falls short.
void expect_framebuffer(const EntryPoints& gl, const cases::Framebuffer& framebuffer);

// Brings a new context to the state in which a test starts. Throws Broken.
void prepare_context(const EntryPoints& gl, const cases::Framebuffer& framebuffer);

// Gives the buffers what they hold when a test starts, and leaves the state as it was.
void clear_buffers(const EntryPoints& gl);

// As a request names it: "rgba8 framebuffer".
std::string describe(const cases::Framebuffer& framebuffer);

}  // namespace pixtex::driver
