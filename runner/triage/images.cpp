#include "triage/images.h"

#include <tuple>

#include "reference/pixels.h"

namespace pixtex::triage {
namespace {

void copy_pixel(const model::SourceImage& source, const model::Extent& from,
                const model::TargetImage& target, const model::Extent& to) {
  const auto [format, type] = source.layout.encoding;
  if (source.layout.encoding != target.layout.encoding) {
    reference::pack_color(std::get<model::Color>(reference::unpack(source, from)), target, to);
  } else if (type == model::PixelType::kBitmap) {
    reference::store_bit(target, to, reference::load_bit(source, from));
  } else {
    const std::size_t words = bit_fields(type).empty() ? elements(format).size() : 1;
    for (std::size_t i = 0; i < words; ++i) {
      reference::store_word(target, to, i, reference::load_word(source, from, i));
    }
  }
}

}  // namespace

bool is_same_layout(const model::ImageLayout& a, const model::ImageLayout& b) {
  const auto members = [](const model::ImageLayout& layout) {
    return std::tie(layout.encoding, layout.size, layout.swap_bytes, layout.lsb_first,
                    layout.first_bit, layout.start, layout.strides);
  };
  return members(a) == members(b);
}

bool holds_colors(model::PixelFormat format) {
  return elements(format).front() <= model::Element::kLuminance;
}

cases::Bytes copy_image(const model::SourceImage& source, const model::Extent& first,
                        const model::ImageLayout& layout) {
  cases::Bytes bytes(static_cast<std::size_t>(layout.length), cases::kUnwritten);
  const model::TargetImage target{layout, bytes.data()};
  const auto [width, height, depth, volumes] = layout.size;
  for (int w = 0; w < volumes; ++w) {
    for (int z = 0; z < depth; ++z) {
      for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
          copy_pixel(source, {first[0] + x, first[1] + y, first[2] + z, first[3] + w}, target,
                     {x, y, z, w});
        }
      }
    }
  }
  return bytes;
}

}  // namespace pixtex::triage
