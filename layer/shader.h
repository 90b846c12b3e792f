// One specialisation of the fragment shader in shaders/, with its inputs.
#pragma once

#include <string>
#include <variant>

#include "layer/context.h"

namespace pixtex::layer {

class Shader {
 public:
  using Value = std::variant<int, float, Color, std::array<int, 4>, Matrix>;

  // A macro, which the shader tests with #ifdef or #if. Each set of them costs a compilation, so
  // they are for what changes the code's shape, and uniforms are for the rest.
  void define(std::string_view name, std::string_view value = "1");
  void set(std::string name, const Value& value) { uniforms_.emplace_back(std::move(name), value); }
  // Makes the sampler `name` read these entries, folded. Each row has its own slot of
  // Context::row_textures.
  void set_row(std::string name, int slot, std::shared_ptr<const Colors> entries);

  // Puts it in use for the life of `state`.
  void use(Context& context, ScopedState& state) const;

 private:
  std::string definitions_;
  std::vector<std::pair<std::string, Value>> uniforms_;
  std::map<int, std::shared_ptr<const Colors>> rows_;
};

}  // namespace pixtex::layer
