#pragma once

#include <mutex>
#include <string>

#include "layer/display_list.h"
#include "layer/loan.h"
#include "layer/state.h"

namespace pixtex::layer {

struct ShareGroup {
  std::mutex mutex;  // held for the whole of each of the layer's entry points
  TextureStates textures;
  std::map<GLuint, std::shared_ptr<const DisplayList>> lists;
  PrivateNames texture_names;
  PrivateNames list_names;
};

// A texture through which shaders read a row, and the row that it now holds.
struct RowTexture {
  GLuint name = 0;
  std::shared_ptr<const Colors> holds;
};

struct Context {
  Context(const Lookup& lookup, std::shared_ptr<ShareGroup> share_group);

  const Driver gl;
  const std::shared_ptr<ShareGroup> group;
  const int largest_texture = gl.integer(GL_MAX_TEXTURE_SIZE);
  std::vector<const char*> added_extensions;
  std::string extensions;

  PixelState pixel;
  std::array<Table, kTransferTables> tables;
  std::map<int, UnitState> units;
  TextureStates default_textures;
  std::map<int, Row> wide_proxy_levels;
  bool has_named_color_matrix = false;
  std::vector<Matrix> pushed_color_matrices;
  std::vector<SavedAttributes> attribute_stack;

  GLenum error = GL_NO_ERROR;
  bool is_in_primitive = false;  // between the execution of Begin and of End
  std::optional<Compilation> compilation;
  int list_nesting = 0;

  // What the layer has made in the driver.
  std::map<std::string, GLuint> programs;  // by their definitions; 0 if the driver refused one
  std::array<RowTexture, kTables + 1> row_textures;
  std::map<GLenum, GLuint> scratch_textures;
  std::optional<Loan> draw_loan;  // the state that the draw in progress has borrowed
  bool has_warned = false;

  // Sets the error flag, unless an earlier error is waiting here or in the driver.
  void raise(GLenum code);
  // Says on standard error, once, why a draw goes without the extensions.
  void warn(const std::string& cause);

  // Whether the driver takes these calls without an error. An error stays for the program to read.
  template <typename Calls>
  bool accepts(Calls calls) {
    raise(GL_NO_ERROR);
    calls();
    const GLenum code = gl.GetError();
    raise(code);
    return code == GL_NO_ERROR;
  }

  // These are of the active texture unit.
  UnitState& unit() { return units[gl.active_unit()]; }
  TextureState& texture(GLenum target);
  TextureState* find_texture(GLenum target);  // null if it has never used the extensions

  [[nodiscard]] bool has_texture_state() const {
    return !default_textures.empty() || !group->textures.empty();
  }
};

}  // namespace pixtex::layer
