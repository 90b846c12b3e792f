// The switches of Enable and Disable.
#pragma once

#include <optional>
#include <vector>

#include "gl/error.h"

namespace pixtex::gl {

class Enables {
 public:
  Enables();

  // A capability that starts off, and that PushAttrib saves with any of these groups.
  void add(GLenum capability, GLbitfield groups) { switches_.push_back({capability, groups}); }

  // Nothing if `capability` is not one.
  [[nodiscard]] std::optional<bool> find(GLenum capability) const;
  bool operator[](GLenum capability) const { return known(find(capability)); }
  void set(GLenum capability, bool enabled);

  // Takes back from `saved` the switches of the given attribute groups.
  void restore(const Enables& saved, GLbitfield groups);

 private:
  struct Switch {
    GLenum capability;
    GLbitfield groups;
    bool is_on = false;
  };

  std::vector<Switch> switches_;
};

}  // namespace pixtex::gl
