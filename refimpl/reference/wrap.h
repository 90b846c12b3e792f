// From one texture coordinate to the texels along its axis. Texel 0 is the first inside the border,
// so -1 and `size` are the border's.
#pragma once

#include "model/texture.h"

namespace pixtex::reference {

struct TexelPair {
  int first;
  int second;
  float weight_of_second;
};

int nearest_texel(double coordinate, int size, model::Wrap wrap);
TexelPair neighbouring_texels(double coordinate, int size, model::Wrap wrap);

}  // namespace pixtex::reference
