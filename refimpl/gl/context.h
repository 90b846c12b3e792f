#pragma once

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gl/client_state.h"
#include "gl/state.h"
#include "gl/surface.h"
#include "gl/variable.h"
#include "model/pipeline.h"

namespace pixtex::gl {

inline constexpr std::size_t kMaxStackDepth = 32;  // of every matrix and attribute stack
inline constexpr int kMaxListNesting = 64;
inline constexpr int kMaxPixelMapSize = 1 << 16;
inline constexpr int kMaxPointSize = 1024;
inline constexpr int kSubpixelBits = 8;

using DisplayList = std::vector<std::function<void(Context&)>>;

// What contexts can share. Those that do must not be used by two threads at once.
struct SharedObjects {
  std::map<GLuint, std::shared_ptr<TextureObject>> textures;
  GLuint last_texture_name = 0;
  std::map<GLuint, std::shared_ptr<const DisplayList>> lists;
};

struct OpenList {
  GLuint name;
  GLenum mode;
  DisplayList commands;
};

struct Vertex {
  std::array<double, 4> position;  // in clip space
  model::Color color;
  std::array<float, 4> coordinates;
};

struct OpenPrimitive {
  GLenum mode;
  std::vector<Vertex> vertices;
};

struct SavedAttributes {
  GLbitfield groups;
  State state;
  std::array<TextureParameters, 4> texture_parameters;
  StoredImage texture_table;
};

struct MatrixStacks {
  using Stack = std::vector<model::Matrix>;

  Stack modelview{model::kIdentityMatrix};
  Stack projection{model::kIdentityMatrix};
  Stack texture{model::kIdentityMatrix};
  Stack color{model::kIdentityMatrix};
};

struct Context {
  std::unique_ptr<model::Pipeline> pipeline;
  ContextOptions options;
  std::string extensions;
  std::vector<Variable> variables;  // of the extensions

  model::Framebuffer framebuffer;
  model::ColorFormat format;  // of the framebuffer
  bool clamps_fragments = false;
  std::vector<std::uint32_t> depth_buffer;
  std::vector<std::uint8_t> stencil_buffer;

  State state;
  PixelStores stores;
  VertexArrays arrays;
  MatrixStacks matrices;
  std::shared_ptr<const model::PixelMaps> maps = std::make_shared<model::PixelMaps>();
  std::vector<float> index_to_index{0};  // only colour-index framebuffers would use it
  PerTable<StoredImage> tables;
  PerTable<StoredImage> proxy_tables;
  TextureBindings default_textures;
  std::array<TextureObject, 4> proxy_textures;
  std::shared_ptr<SharedObjects> shared;

  std::vector<SavedAttributes> attribute_stack;
  std::vector<SavedClientState> client_attribute_stack;
  std::optional<OpenList> open_list;
  int list_nesting = 0;
  std::optional<OpenPrimitive> open_primitive;
  GLenum error = GL_NO_ERROR;

  // Raises INVALID_ENUM if no extension has it.
  [[nodiscard]] const Variable& variable(Commands commands, GLenum pname) const;
  [[nodiscard]] bool takes_four_values(Commands commands, GLenum pname) const;

  void require_outside_primitive() const { require(!open_primitive, GL_INVALID_OPERATION); }

  // Passes on a command's pointer, so that a null one does not hide that error.
  template <typename T>
  const T* outside_primitive(const T* pointer) const {
    if (pointer == nullptr) require_outside_primitive();
    return pointer;
  }

  // A colour as the context keeps it. [SGIS_color_range.state]
  [[nodiscard]] model::Color in_range(model::Color color) const;
};

// Raises INVALID_ENUM for a target that is not one of the four.
TextureObject& bound_texture(const Context& gl, GLenum target);

// Runs a command, and makes a GL error of whatever it throws.
void catch_errors(Context& gl, const std::function<void(Context&)>& command) noexcept;

// Runs a command, adds it to the open display list, or both. It must own the data that it uses, and
// raise its errors only when it runs. [core.display-lists]
template <typename Command>
void submit_anywhere(Context& gl, const Command& command) {
  if (gl.open_list) gl.open_list->commands.emplace_back(command);
  if (!gl.open_list || gl.open_list->mode == GL_COMPILE_AND_EXECUTE) command(gl);
}

// The same, for a command that may not stand between Begin and End.
template <typename Command>
void submit(Context& gl, const Command& command) {
  submit_anywhere(gl, [command](Context& gl) {
    gl.require_outside_primitive();
    command(gl);
  });
}

}  // namespace pixtex::gl
