#include "reference/store.h"

#include "reference/pack.h"
#include "reference/unpack.h"

namespace pixtex::reference {

// [core.color-mask]
void store(Color color, int x, int y, const ColorMask& mask, const Framebuffer& framebuffer) {
  const Color stored = stored_color(framebuffer, x, y);
  pack_color(each_channel([&](Channel c) { return mask[c] ? color[c] : stored[c]; }),
             framebuffer.color, {x, y});
}

}  // namespace pixtex::reference
