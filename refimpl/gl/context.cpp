#include "gl/context.h"

#include <utility>

#include "api/registry.h"
#include "gl/commands.h"

namespace pixtex::gl {
namespace {

thread_local Context* current = nullptr;

void add_extensions(Context& gl) {
  for (const api::Extension& extension : api::extensions()) {
    if (extension.is_subject && !gl.pipeline->implements(extension.name)) continue;
    gl.extensions.append(extension.name).append(" ");
  }
#define PIXTEX_ADD(folder, State, name) \
  if (gl.pipeline->implements(name)) add_##folder(gl);
  PIXTEX_EXTENSIONS(PIXTEX_ADD)
#undef PIXTEX_ADD
}

}  // namespace

void make_current(Context* context) { current = context; }
Context* current_context() { return current; }

void ContextDeleter::operator()(Context* context) const {
  if (current == context) current = nullptr;
  delete context;
}

// [core.initial-state] [SGI_texture_color_table.state]
ContextHandle create_context(std::unique_ptr<model::Pipeline> pipeline,
                             const ContextOptions& options) {
  ContextHandle gl(new Context{.pipeline = std::move(pipeline), .options = options});
  gl->shared = options.shares_with != nullptr ? options.shares_with->shared
                                              : std::make_shared<SharedObjects>();
  add_extensions(*gl);
  for (int i = 0; i < 4; ++i) {
    gl->default_textures[i] = std::make_shared<TextureObject>(TextureObject{.dimensions = i + 1});
  }
  for (auto* tables : {&gl->tables, &gl->proxy_tables}) tables->fill({GL_RGBA});
  gl->state.texture.bound = gl->default_textures;
  return gl;
}

void attach_color_buffer(Context& context, const model::TargetImage& color) {
  model::Framebuffer framebuffer{color};
  const std::size_t pixels = framebuffer.index_of(0, framebuffer.height());
  const std::size_t depths = context.options.has_depth ? pixels : 0;
  const std::size_t stencils = context.options.has_stencil ? pixels : 0;
  // Both are allocated before either is replaced, so that a failure changes nothing.
  if (depths != context.depth_buffer.size() || stencils != context.stencil_buffer.size()) {
    std::vector<std::uint32_t> depth(depths, model::kMaxDepth);
    context.stencil_buffer = std::vector<std::uint8_t>(stencils);
    context.depth_buffer = std::move(depth);
  }
  framebuffer.depth = context.depth_buffer;
  framebuffer.stencil = context.stencil_buffer;

  if (context.framebuffer.color.data == nullptr) {
    context.state.viewport.box = context.state.scissor = framebuffer.bounds();
  }
  context.framebuffer = framebuffer;
  context.format = color_format(color.layout.encoding);
}

const model::Framebuffer& framebuffer_of(const Context& context) { return context.framebuffer; }

const Variable& Context::variable(Commands commands, GLenum pname) const {
  for (const Variable& each : variables) {
    if (each.commands == commands && each.pname == pname) return each;
  }
  throw Error{GL_INVALID_ENUM};
}

bool Context::takes_four_values(Commands commands, GLenum pname) const {
  return std::any_of(variables.begin(), variables.end(), [&](const Variable& each) {
    return each.commands == commands && each.pname == pname && each.has_four_values;
  });
}

// [core.float-framebuffers]
model::Color Context::in_range(model::Color color) const {
  if (format.is_float) return color;
  for (float& component : color.components)
    component = static_cast<float>(clamp_to_unit(component));
  return color;
}

void clamp_fragment_colors(Context& context, bool clamps) { context.clamps_fragments = clamps; }

// [core.errors]
void raise_error(Context& context, std::uint32_t code) {
  if (context.error == GL_NO_ERROR) context.error = code;
}

void catch_errors(Context& gl, const std::function<void(Context&)>& command) noexcept {
  try {
    command(gl);
  } catch (const Error& error) {
    raise_error(gl, error.code);
  } catch (...) {
    raise_error(gl, GL_OUT_OF_MEMORY);  // memory or threads: nothing else can run out
  }
}

GLenum glGetError(Context& gl) {
  gl.require_outside_primitive();
  return std::exchange(gl.error, GL_NO_ERROR);
}

// Every command has finished by the time it returns. [core.flush]
void glFlush(Context& gl) {
  gl.require_outside_primitive();
  if (gl.options.on_flush) gl.options.on_flush();
}

void glFinish(Context& gl) { glFlush(gl); }

}  // namespace pixtex::gl
