#include "data/pixel_data.h"

#include <algorithm>
#include <cmath>

#include "data/element.h"

namespace pixtex::cases {
namespace {

// Where one number is stored.
struct Field {
  ElementType type;  // of the whole element, if this is a part of one
  int bits;
  bool is_index = false;
};

double clamped_or_zero(double value, double low, double high) {
  return std::isnan(value) ? 0 : std::clamp(value, low, high);
}

std::uint64_t code_for(const Number& number, const Field& field) {
  const std::uint64_t mask = (std::uint64_t{1} << field.bits) - 1;
  if (is_float(field.type) && !number.is_pattern) return to_bits(number.value, field.type);
  const auto largest = static_cast<double>(mask);
  double code = 0;
  if (number.is_pattern || field.is_index) {
    code = clamped_or_zero(number.value, -0x1p62, 0x1p62);
  } else if (range_of(field.type).low < 0) {
    // The inverse of OpenGL 1.2's (2c + 1) / (2^b - 1).
    code = (largest * clamped_or_zero(number.value, -1, 1) - 1) / 2;
  } else {
    code = largest * clamped_or_zero(number.value, 0, 1);
  }
  return static_cast<std::uint64_t>(static_cast<std::int64_t>(std::nearbyint(code))) & mask;
}

std::size_t source_channel(model::Element element) {
  return element <= model::Element::kAlpha ? static_cast<std::size_t>(element) : 0;
}

void write_bit(const Generator& generator, const model::ImageLayout& layout, Site site,
               std::byte* row) {
  const int position = layout.first_bit + site.at[0];
  const std::byte bit = std::byte{1} << (layout.lsb_first ? position % 8 : 7 - position % 8);
  std::byte& byte = row[position / 8];
  byte = code_for(generator(site), {ElementType::kUint8, 1, true}) != 0 ? byte | bit : byte & ~bit;
}

void write_pixel(const Generator& generator, const model::ImageLayout& layout, Site site,
                 std::byte* memory) {
  const ElementType type = element_type_of(layout.encoding.type);
  const std::size_t size = size_of(type);
  const auto store = [&](std::uint64_t bits) {
    store_bits(bits, {memory, size});
    if (layout.swap_bytes) std::reverse(memory, memory + size);
    memory += size;
  };
  const std::span<const model::BitField> fields = bit_fields(layout.encoding.type);
  const std::span<const model::Element> group = elements(layout.encoding.format);
  std::uint64_t packed = 0;
  for (std::size_t i = 0; i < group.size(); ++i) {
    site.channel = source_channel(group[i]);
    const Number number = generator(site);
    if (fields.empty()) {
      store(
          code_for(number, {type, static_cast<int>(8 * size), group[i] == model::Element::kIndex}));
    } else {
      packed |= code_for(number, {type, fields[i].bits}) << fields[i].shift;
    }
  }
  if (!fields.empty()) store(packed);
}

// Moves on to the next pixel: along x, then y, z and w.
void advance(Site& site, const model::Extent& size) {
  ++site.index;
  for (std::size_t axis = 0; axis < size.size() && ++site.at[axis] == size[axis]; ++axis)
    site.at[axis] = 0;
}

}  // namespace

void write_pixels(const Generator& generator, const model::ImageLayout& layout,
                  std::span<std::byte> memory) {
  if (layout.length == 0) return;
  const auto write = layout.encoding.type == model::PixelType::kBitmap ? write_bit : write_pixel;
  const std::int64_t count = Canvas{layout.size}.count();
  for (Site site; site.index < count; advance(site, layout.size)) {
    write(generator, layout, site, &memory[layout.offset_of(site.at)]);
  }
}

image::Image make_image(const Generator& generator, image::Format format, int width, int height) {
  const ElementType type = element_type_of(encoding_of(format).type);
  const model::ColorFormat resolution = resolution_of(format);
  image::Image image{format, width, height,
                     std::vector<image::Pixel>(static_cast<std::size_t>(width) * height)};
  Site site;
  for (image::Pixel& pixel : image.pixels) {
    for (site.channel = 0; site.channel < pixel.size(); ++site.channel) {
      pixel[site.channel] = static_cast<std::uint32_t>(
          code_for(generator(site), {type, resolution.bits[site.channel]}));
    }
    advance(site, {width, height, 1, 1});
  }
  return image;
}

}  // namespace pixtex::cases
