#include "layer/shader.h"

#include "layer/pixel_conversion.h"

namespace pixtex::layer {
namespace {

constexpr const char* kShaderSource =
#include "layer_shader.inc"
    ;

// OpenGL 3.3 promises textures this wide, and 16 units. Fixed-function texturing has the low ones.
constexpr int kFoldWidth = 1024;
constexpr int kFirstRowUnit = 16 - std::tuple_size_v<decltype(Context::row_textures)>;

GLuint build_program(Context& context, const std::string& definitions) {
  const Driver& gl = context.gl;
  const std::string text = "#version 330 compatibility\n#define FOLD_WIDTH " +
                           std::to_string(kFoldWidth) + "\n" + definitions + kShaderSource;
  const char* const source = text.c_str();
  const GLuint shader = gl.CreateShader(GL_FRAGMENT_SHADER);
  gl.ShaderSource(shader, 1, &source, nullptr);
  gl.CompileShader(shader);
  const GLuint program = gl.CreateProgram();
  gl.AttachShader(program, shader);
  gl.DeleteShader(shader);
  gl.LinkProgram(program);

  GLint is_linked = GL_FALSE;
  gl.GetProgramiv(program, GL_LINK_STATUS, &is_linked);
  if (is_linked != GL_FALSE) return program;
  std::array<char, 2048> shader_log{};
  std::array<char, 2048> program_log{};
  gl.GetShaderInfoLog(shader, shader_log.size(), nullptr, shader_log.data());
  gl.GetProgramInfoLog(program, program_log.size(), nullptr, program_log.data());
  context.warn(std::string("the driver refuses a shader:\n") + shader_log.data() +
               program_log.data());
  return 0;
}

void bind_row(Context& context, ScopedState& state, int slot,
              const std::shared_ptr<const Colors>& entries) {
  const Driver& gl = context.gl;
  RowTexture& texture = context.row_textures[slot];
  if (texture.name == 0) texture.name = context.group->texture_names.take(gl.IsTexture);
  state.activate_unit(kFirstRowUnit + slot);
  state.bind_texture(GL_TEXTURE_2D, texture.name);
  if (texture.holds == entries) return;

  const int count = static_cast<int>(entries->size());
  const Extent extent{std::min(count, kFoldWidth), (count + kFoldWidth - 1) / kFoldWidth};
  Colors folded = *entries;
  folded.resize(extent.count());
  with_plain_image(context, folded, extent, [&](const ClientImage& image) {
    gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, extent.width, extent.height, 0, image.format,
                  image.type, image.pixels);
  });
  // This makes it complete under any filter, even that of a sampler object.
  gl.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
  texture.holds = entries;
}

struct UniformSetter {
  const Driver& gl;
  GLint location;

  void operator()(int value) const { gl.Uniform1i(location, value); }
  void operator()(float value) const { gl.Uniform1f(location, value); }
  void operator()(const Color& value) const { gl.Uniform4fv(location, 1, value.data()); }
  void operator()(const std::array<int, 4>& value) const {
    gl.Uniform4iv(location, 1, value.data());
  }
  void operator()(const Matrix& value) const {
    gl.UniformMatrix4fv(location, 1, GL_FALSE, value.data());
  }
};

}  // namespace

void Shader::define(std::string_view name, std::string_view value) {
  definitions_.append("#define ").append(name).append(" ").append(value).append("\n");
}

void Shader::set_row(std::string name, int slot, std::shared_ptr<const Colors> entries) {
  set(std::move(name), kFirstRowUnit + slot);
  rows_[slot] = std::move(entries);
}

void Shader::use(Context& context, ScopedState& state) const {
  const auto [entry, is_new] = context.programs.try_emplace(definitions_);
  if (is_new) entry->second = build_program(context, definitions_);
  const GLuint program = entry->second;
  if (program == 0) return;
  state.use_program(program);
  for (const auto& [slot, entries] : rows_) bind_row(context, state, slot, entries);
  for (const auto& [name, value] : uniforms_) {
    std::visit(UniformSetter{context.gl, context.gl.GetUniformLocation(program, name.c_str())},
               value);
  }
}

}  // namespace pixtex::layer
