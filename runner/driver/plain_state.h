#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "driver/entry_points.h"

namespace pixtex::driver {

// Puts the state that one of the runner's own calls depends on to its defaults, and back again.
// PushAttrib will not do: attribute groups are under test, and their stack may be full.
class PlainState {
 public:
  static PlainState for_reading(const EntryPoints& gl);
  static PlainState for_clearing(const EntryPoints& gl);

  void restore() const;

 private:
  explicit PlainState(const EntryPoints& gl) : gl_(gl) {}

  // `set` takes an array of floats.
  template <std::size_t kCount, typename Set>
  void reset(GLenum name, const std::array<float, kCount>& plain, const Set& set);
  void reset_store(std::initializer_list<GLenum> names, int plain);
  void reset_transfer(std::initializer_list<GLenum> names, float plain);
  void reset_color_matrix();
  void disable(std::initializer_list<GLenum> capabilities);

  const EntryPoints& gl_;
  std::vector<std::function<void()>> undo_;
};

// SGI_color_table has each of its later tables only with the stage that the table follows, but a
// driver may have the table all the same.
bool has_table_after(const EntryPoints& gl, std::string_view stage, GLenum table);

}  // namespace pixtex::driver
