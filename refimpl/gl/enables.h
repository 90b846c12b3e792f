// The switches of Enable and Disable.
#pragma once

#include <bitset>
#include <optional>

#include "gl/error.h"

namespace pixtex::gl {

class Enables {
 public:
  Enables() { set(GL_DITHER, true); }

  // Nothing if `capability` is not one.
  [[nodiscard]] std::optional<bool> find(GLenum capability) const;
  bool operator[](GLenum capability) const { return known(find(capability)); }
  void set(GLenum capability, bool enabled);

  // Takes back from `saved` the switches of the given attribute groups.
  void restore(const Enables& saved, GLbitfield groups);

 private:
  std::bitset<32> switches_;
};

}  // namespace pixtex::gl
