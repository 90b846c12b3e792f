#include "model/framebuffer.h"

namespace pixtex::model {

ColorFormat color_format(PixelEncoding encoding) {
  ColorFormat format{.bits = {}, .is_float = is_float(encoding.type)};
  const auto fields = bit_fields(encoding.type);
  const auto channels = elements(encoding.format);
  for (std::size_t i = 0; i < channels.size(); ++i) {
    format.bits[static_cast<std::size_t>(channels[i])] =
        fields.empty() ? bits_of(encoding.type) : fields[i].bits;
  }
  return format;
}

}  // namespace pixtex::model
