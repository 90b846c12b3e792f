#include "data/pixel_data.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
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

[[gnu::always_inline]] inline std::uint32_t code_for(const Number& number, const Field& field) {
  const auto mask = static_cast<std::uint32_t>((std::uint64_t{1} << field.bits) - 1);
  if (is_float(field.type) && !number.is_pattern) {
    if (field.type == ElementType::kFloat && !std::isnan(number.value))
      return std::bit_cast<std::uint32_t>(static_cast<float>(number.value));
    return static_cast<std::uint32_t>(to_bits(number.value, field.type));
  }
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
  return static_cast<std::uint32_t>(std::llrint(code)) & mask;
}

std::size_t source_channel(model::Element element) {
  return element <= model::Element::kAlpha ? static_cast<std::size_t>(element) : 0;
}

using Codes = std::array<std::uint32_t, kLongestStretch>;

// Of one channel, for so many pixels from a site on.
Codes codes_from(const Generator& generator, const Site& first, std::size_t count,
                 const Field& field) {
  std::array<Number, kLongestStretch> numbers;
  generator.formula(first, std::span(numbers).first(count));
  Codes codes;
  for (std::size_t i = 0; i < count; ++i) codes[i] = code_for(numbers[i], field);
  return codes;
}

// Calls visit(first, count) for stretches that cover the image: along x, then y, z and w.
template <typename Visit>
void for_each_stretch(const model::Extent& size, const Visit& visit) {
  const std::int64_t total = Canvas{size}.count();
  for (Site site; site.index < total;) {
    const int count = std::min<int>(size[0] - site.at[0], kLongestStretch);
    visit(site, static_cast<std::size_t>(count));
    site.index += count;
    site.at[0] += count - 1;
    for (std::size_t axis = 0; axis < size.size() && ++site.at[axis] == size[axis]; ++axis)
      site.at[axis] = 0;
  }
}

void write_bits(const Generator& generator, const model::ImageLayout& layout, const Site& first,
                std::size_t count, std::byte* row) {
  const Codes codes = codes_from(generator, first, count, {ElementType::kUint8, 1, true});
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t position = layout.first_bit + first.at[0] + i;
    const std::byte bit = std::byte{1} << (layout.lsb_first ? position % 8 : 7 - position % 8);
    std::byte& byte = row[position / 8];
    byte = codes[i] != 0 ? byte | bit : byte & ~bit;
  }
}

class PixelWriter {
 public:
  explicit PixelWriter(const model::ImageLayout& layout)
      : packing_(bit_fields(layout.encoding.type)),
        group_(elements(layout.encoding.format)),
        size_(size_of(layout.encoding.type)),
        pixel_size_(size_of(layout.encoding)),
        swaps_(layout.swap_bytes) {
    for (std::size_t i = 0; i < group_.size(); ++i) {
      fields_.emplace_back(element_type_of(layout.encoding.type),
                           packing_.empty() ? static_cast<int>(8 * size_) : packing_[i].bits,
                           group_[i] == model::Element::kIndex);
    }
  }

  void write(const Generator& generator, Site first, std::size_t count, std::byte* memory) const {
    Codes packed{};
    for (std::size_t i = 0; i < group_.size(); ++i) {
      first.channel = source_channel(group_[i]);
      const Codes codes = codes_from(generator, first, count, fields_[i]);
      if (packing_.empty()) {
        store(std::span(codes).first(count), memory + i * size_);
      } else {
        for (std::size_t n = 0; n < count; ++n) packed[n] |= codes[n] << packing_[i].shift;
      }
    }
    if (!packing_.empty()) store(std::span(packed).first(count), memory);
  }

 private:
  void store(std::span<const std::uint32_t> codes, std::byte* element) const {
    if (size_ == 1) return store_as<std::uint8_t>(codes, element);
    if (size_ == 2) return store_as<std::uint16_t>(codes, element);
    store_as<std::uint32_t>(codes, element);
  }

  template <typename Word>
  void store_as(std::span<const std::uint32_t> codes, std::byte* element) const {
    for (const std::uint32_t code : codes) {
      const auto word = static_cast<Word>(code);
      std::memcpy(element, &word, sizeof word);
      if (swaps_) std::reverse(element, element + sizeof word);
      element += pixel_size_;
    }
  }

  std::span<const model::BitField> packing_;
  std::span<const model::Element> group_;
  std::size_t size_;
  std::size_t pixel_size_;
  bool swaps_;
  std::vector<Field> fields_;
};

// Fills all of the memory with copies of its first bytes.
void repeat_start(std::span<std::byte> memory, std::size_t length) {
  for (; length < memory.size(); length *= 2)
    std::memcpy(&memory[length], memory.data(), std::min(length, memory.size() - length));
}

// Writes the pixels alone, and leaves the gaps between them as they are.
void write_pixels(const Generator& generator, const model::ImageLayout& layout,
                  std::span<std::byte> memory) {
  if (layout.length == 0) return;
  const auto at = [&](const Site& site) { return &memory[layout.offset_of(site.at)]; };
  if (layout.encoding.type == model::PixelType::kBitmap) {
    return for_each_stretch(layout.size, [&](const Site& first, std::size_t count) {
      write_bits(generator, layout, first, count, at(first));
    });
  }
  const PixelWriter writer(layout);
  if (!generator.is_constant) {
    return for_each_stretch(layout.size, [&](const Site& first, std::size_t count) {
      writer.write(generator, first, count, at(first));
    });
  }
  std::vector<std::byte> row(size_of(layout.encoding) * static_cast<std::size_t>(layout.size[0]));
  writer.write(generator, {}, 1, row.data());
  repeat_start(row, size_of(layout.encoding));
  for_each_stretch({1, layout.size[1], layout.size[2], layout.size[3]},
                   [&](const Site& first, std::size_t /*count*/) {
                     std::memcpy(at(first), row.data(), row.size());
                   });
}

image::Image make_image(const Generator& generator, image::Format format, int width, int height) {
  std::vector<Field> fields;
  for (const int bits : resolution_of(format).bits)
    fields.emplace_back(element_type_of(encoding_of(format).type), bits);
  const std::size_t total = static_cast<std::size_t>(width) * height;
  image::Image image{format, width, height};
  image.pixels.reserve(total);
  const auto add = [&](Site first, std::size_t count) {
    image.pixels.resize(image.pixels.size() + count);
    for (const model::Channel c : model::kChannels) {
      first.channel = c;
      const Codes codes = codes_from(generator, first, count, fields[c]);
      for (std::size_t i = 0; i < count; ++i) image.pixels[first.index + i][c] = codes[i];
    }
  };
  if (generator.is_constant) {
    add({}, 1);
    image.pixels.resize(total, image::Pixel(image.pixels[0]));
  } else {
    for_each_stretch({width, height, 1, 1}, add);
  }
  return image;
}

// A file is looked for beside the one that names it, so that is a part of its name.
void append_key(const Value& value, std::string& key, bool names_file = false) {
  if (value.is_text()) {
    fmt::format_to(std::back_inserter(key), "{}:{}:{}",
                   fmt::ptr(names_file ? value.origin().file : nullptr), value.text().size(),
                   value.text());
  } else if (value.is_list()) {
    for (const Value& item : value.list()) append_key(item, key += '[');
  } else if (value.is_object()) {
    for (const Member& member : value.object()) {
      append_key(member.value, (key += '{') += member.key + ':',
                 names_file || member.key == "image" || member.key == "cube");
    }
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
