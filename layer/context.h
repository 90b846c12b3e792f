#pragma once

#include <atomic>
#include <mutex>
#include <set>
#include <string>

#include "layer/attribute_stack.h"
#include "layer/display_list.h"
#include "layer/recorder.h"
#include "layer/state.h"
#include "layer/vertex_arrays.h"

namespace pixtex::layer {

struct ShareGroup {
  // Whether any of its contexts has named a command or a token of the extensions. Until then each
  // call goes to the driver as it is, and the layer changes nothing there.
  std::atomic<bool> is_in_use = false;
  std::atomic<bool> has_list_that_moves_attribute_stack = false;

  // For the rest. Once in use, it is held for the whole of each command that the layer serves.
  std::recursive_mutex mutex;
  TextureStates textures;
  TextureStates deleted_textures;  // which another context may still have bound
  std::map<GLuint, Recording> lists;
  PrivateNames texture_names;
};

// A texture through which shaders read a row, and the row that it now holds.
struct RowTexture {
  GLuint name = 0;
  std::shared_ptr<const Colors> holds;
};

struct Context {
  Context(Lookup driver, std::shared_ptr<ShareGroup> share_group);

  const Lookup lookup;
  const Driver gl{lookup};
  std::vector<void*> driver_entry_points;  // by Command; null until it is first called
  const std::shared_ptr<ShareGroup> group;
  const int largest_texture = gl.integer(GL_MAX_TEXTURE_SIZE);
  const int deepest_nesting = gl.integer(GL_MAX_LIST_NESTING);
  const int driver_extensions = gl.integer(GL_NUM_EXTENSIONS);
  std::vector<const char*> added_extensions;
  std::string extensions;

  PixelState pixel;
  std::array<Table, kTransferTables> tables;
  std::map<int, UnitState> units;
  TextureStates default_textures;
  std::map<int, Row> wide_proxy_levels;
  Shape4D proxy_4d;
  VolumeStorageModes volume_storage;
  bool has_named_color_matrix = false;
  std::vector<Matrix> pushed_color_matrices;
  AttributeStack<SavedAttributes> attribute_stack{gl, GL_ATTRIB_STACK_DEPTH,
                                                  GL_MAX_ATTRIB_STACK_DEPTH};
  AttributeStack<VolumeStorageModes> client_attribute_stack{gl, GL_CLIENT_ATTRIB_STACK_DEPTH,
                                                            GL_MAX_CLIENT_ATTRIB_STACK_DEPTH};

  bool is_in_use = false;  // the group's, as it was when this command began
  GLenum error = GL_NO_ERROR;
  bool is_in_primitive = false;  // between the execution of Begin and of End, once in use
  GLuint list_base = 0;          // as it was at that Begin

  std::optional<Compilation> compilation;
  Recorder recorder{*this};
  VertexArrayCache vertex_arrays;
  int list_nesting = 0;

  // What the layer has made in the driver.
  std::map<std::string, GLuint> programs;  // by their definitions; 0 if the driver refused one
  std::array<RowTexture, kTables + 1> row_textures;
  GLuint scratch_texture = 0;
  std::optional<ScopedState> primitive_state;  // what is to be undone at End
  std::set<std::string> warnings;

  // Sets the error flag, unless an earlier error is waiting here or in the driver.
  void raise(GLenum code);
  void run_out_of_memory();
  // Between Begin and End, has the driver raise the error that most commands give there.
  bool refuses_in_primitive();
  // Says it on standard error, once.
  void warn(const std::string& message);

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
  TextureStates& states_holding(const TextureKey& bound);
  TextureState& texture(GLenum target);
  TextureState* find_texture(GLenum target);  // null if it has never used the extensions

  [[nodiscard]] bool has_texture_state() const {
    return !default_textures.empty() || !group->textures.empty() ||
           !group->deleted_textures.empty();
  }
};

}  // namespace pixtex::layer
