// The bundled GL implementation, as a window system sees it.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "model/pipeline.h"
#include "model/readings.h"

namespace pixtex::gl {

struct Context;

struct ContextOptions {
  std::string renderer;  // GL_RENDERER
  model::Readings readings;
  bool has_depth = true;
  bool has_stencil = true;
  const Context* shares_with = nullptr;  // texture objects and display lists
  std::function<void()> on_flush;        // if set, glFlush and glFinish call it
};

struct ContextDeleter {
  // The context stops being this thread's current one.
  void operator()(Context* context) const;
};
using ContextHandle = std::unique_ptr<Context, ContextDeleter>;

ContextHandle create_context(std::unique_ptr<model::Pipeline> pipeline,
                             const ContextOptions& options);

// Makes the context draw to a colour buffer, which the caller keeps alive. The first one sets the
// viewport and the scissor box. Throws std::bad_alloc.
void attach_color_buffer(Context& context, const model::TargetImage& color);

const model::Framebuffer& framebuffer_of(const Context& context);

// Whether fragments are clamped to [0, 1] on a float framebuffer too.
void clamp_fragment_colors(Context& context, bool clamps);

// Sets the error that glGetError will give, unless one is waiting.
void raise_error(Context& context, std::uint32_t code);

// For this thread. Null for none, which makes the entry points do nothing.
void make_current(Context* context);
Context* current_context();

// The entry point with this name, such as "glDrawPixels". Null for an unknown one.
void* find_entry_point(std::string_view name);

}  // namespace pixtex::gl
