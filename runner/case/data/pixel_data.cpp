#include "data/pixel_data.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <span>
#include <string>

#include "data/element.h"

namespace pixtex::cases {
namespace {

// Where one number is stored.
struct Field {
  // `element` is the type of the whole element, if this is a part of one.
  Field(ElementType element, int width, bool holds_index = false)
      : type(element), bits(width), is_index(holds_index), is_signed(range_of(element).low < 0) {}

  ElementType type;
  int bits;
  bool is_index;
  bool is_signed;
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
  } else if (field.is_signed) {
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
  byte =
      code_for(generator.at(site), {ElementType::kUint8, 1, true}) != 0 ? byte | bit : byte & ~bit;
}

class PixelWriter {
 public:
  explicit PixelWriter(const model::ImageLayout& layout)
      : packing_(bit_fields(layout.encoding.type)),
        group_(elements(layout.encoding.format)),
        size_(size_of(element_type_of(layout.encoding.type))),
        swaps_(layout.swap_bytes) {
    for (std::size_t i = 0; i < group_.size(); ++i) {
      fields_.emplace_back(element_type_of(layout.encoding.type),
                           packing_.empty() ? static_cast<int>(8 * size_) : packing_[i].bits,
                           group_[i] == model::Element::kIndex);
    }
  }

  [[nodiscard]] std::size_t pixel_size() const {
    return size_ * (packing_.empty() ? group_.size() : 1);
  }

  void write(const Generator& generator, Site site, std::byte* memory) const {
    std::uint64_t packed = 0;
    for (std::size_t i = 0; i < group_.size(); ++i) {
      site.channel = source_channel(group_[i]);
      const std::uint64_t code = code_for(generator.at(site), fields_[i]);
      if (packing_.empty()) {
        store(code, memory + i * size_);
      } else {
        packed |= code << packing_[i].shift;
      }
    }
    if (!packing_.empty()) store(packed, memory);
  }

 private:
  void store(std::uint64_t bits, std::byte* element) const {
    store_bits(bits, {element, size_});
    if (swaps_) std::reverse(element, element + size_);
  }

  std::span<const model::BitField> packing_;
  std::span<const model::Element> group_;
  std::size_t size_;
  bool swaps_;
  std::vector<Field> fields_;
};

// Fills all of the memory with copies of its first bytes.
void repeat_start(std::span<std::byte> memory, std::size_t length) {
  for (; length < memory.size(); length *= 2)
    std::memcpy(&memory[length], memory.data(), std::min(length, memory.size() - length));
}

// Moves on to the next pixel: along x, then y, z and w.
void advance(Site& site, const model::Extent& size) {
  ++site.index;
  for (std::size_t axis = 0; axis < size.size() && ++site.at[axis] == size[axis]; ++axis)
    site.at[axis] = 0;
}

// Writes the pixels alone, and leaves the gaps between them as they are.
void write_pixels(const Generator& generator, const model::ImageLayout& layout,
                  std::span<std::byte> memory) {
  if (layout.length == 0) return;
  const std::int64_t count = Canvas{layout.size}.count();
  if (layout.encoding.type == model::PixelType::kBitmap) {
    for (Site site; site.index < count; advance(site, layout.size))
      write_bit(generator, layout, site, &memory[layout.offset_of(site.at)]);
    return;
  }
  const PixelWriter writer(layout);
  if (!generator.is_constant) {
    for (Site site; site.index < count; advance(site, layout.size))
      writer.write(generator, site, &memory[layout.offset_of(site.at)]);
    return;
  }
  std::vector<std::byte> row(writer.pixel_size() * static_cast<std::size_t>(layout.size[0]));
  writer.write(generator, {}, row.data());
  repeat_start(row, writer.pixel_size());
  const Canvas rows{{1, layout.size[1], layout.size[2], layout.size[3]}};
  for (Site site; site.index < rows.count(); advance(site, rows.size))
    std::memcpy(&memory[layout.offset_of(site.at)], row.data(), row.size());
}

image::Image make_image(const Generator& generator, image::Format format, int width, int height) {
  std::vector<Field> fields;
  for (const int bits : resolution_of(format).bits)
    fields.emplace_back(element_type_of(encoding_of(format).type), bits);
  const std::size_t count = static_cast<std::size_t>(width) * height;
  image::Image image{format, width, height};
  image.pixels.reserve(count);
  for (Site site; image.pixels.size() < (generator.is_constant ? 1 : count);
       advance(site, {width, height, 1, 1})) {
    image::Pixel& pixel = image.pixels.emplace_back();
    for (site.channel = 0; site.channel < pixel.size(); ++site.channel)
      pixel[site.channel] =
          static_cast<std::uint32_t>(code_for(generator.at(site), fields[site.channel]));
  }
  image.pixels.resize(count, image::Pixel(image.pixels[0]));
  return image;
}

// A text may name a file beside the one that it was written in, so that is a part of it.
void append_key(const Value& value, std::string& key) {
  if (value.is_text()) {
    key +=
        fmt::format("{}:{}:{}", fmt::ptr(value.origin().file), value.text().size(), value.text());
  } else if (value.is_list()) {
    for (const Value& item : value.list()) append_key(item, key += '[');
  } else if (value.is_object()) {
    for (const Member& member : value.object())
      append_key(member.value, (key += '{') += member.key + ':');
  } else {
    key += value.describe();
  }
  key += ';';
}

// For fewer pixels than this, or for each value of the description, a key costs more than it saves.
bool is_worth_keeping(const Value& description, const Canvas& canvas) {
  constexpr std::size_t kLeastPixels = 16;
  return static_cast<std::size_t>(canvas.count()) > kLeastPixels + description.weight();
}

}  // namespace

void pad(std::vector<std::byte>& bytes, std::size_t length, const Filler& filler) {
  const std::size_t start = bytes.size();
  if (length <= start) return;
  bytes.resize(length);
  for (std::size_t i = start; i < std::min(length, start + filler.size()); ++i)
    bytes[i] = filler[i % filler.size()];
  repeat_start(std::span(bytes).subspan(start), filler.size());
}

std::shared_ptr<const std::vector<std::byte>> generate_memory(
    const Value& description, const Canvas& canvas, const model::ImageLayout& layout,
    std::size_t length, const Filler& filler, DataStore& store) {
  const auto make = [&] {
    std::vector<std::byte> bytes;
    pad(bytes, length, filler);
    write_pixels(read_generator(description, canvas, store), layout, bytes);
    return bytes;
  };
  if (!is_worth_keeping(description, canvas))
    return std::make_shared<const std::vector<std::byte>>(make());
  std::string key = fmt::format(
      "memory {} {} {} {} {} {} {} {} {} {} {} ", length, std::to_integer<int>(filler[0]),
      static_cast<int>(layout.encoding.format), static_cast<int>(layout.encoding.type), canvas.size,
      canvas.dimensions, layout.swap_bytes, layout.lsb_first, layout.first_bit, layout.start,
      layout.strides);
  append_key(description, key);
  return store.get<std::vector<std::byte>>(key, length, make);
}

image::Image generate_image(const Value& description, image::Format format, int width, int height,
                            DataStore& store) {
  const Canvas canvas{{width, height, 1, 1}};
  const Generator generator = read_generator(description, canvas, store);
  const auto make = [&] { return make_image(generator, format, width, height); };
  const std::size_t size = static_cast<std::size_t>(canvas.count()) * sizeof(image::Pixel);
  // The test gets a copy of one that is kept.
  if (generator.is_constant || !is_worth_keeping(description, canvas) ||
      size > DataStore::kCapacity / 4)
    return make();
  std::string key = fmt::format("pixels {} {} ", name_of(format), canvas.size);
  append_key(description, key);
  return *store.get<image::Image>(key, size, make);
}

}  // namespace pixtex::cases
