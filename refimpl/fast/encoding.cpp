#include "fast/encoding.h"

#include <algorithm>

#include "model/framebuffer.h"

namespace pixtex::fast {
namespace {

Number::Kind kind_of(model::PixelType type) {
  if (model::is_float(type)) return Number::kFloat;
  return model::is_signed_integer(type) ? Number::kSigned : Number::kUnsigned;
}

Value swapped(Value word, const PixelShape& shape) {
  if (shape.swapped_bytes == 0) return word;
  return transform(word.kernels().swap_bytes, word, static_cast<Word>(shape.swapped_bytes),
                   word.number);
}

Elements load_elements(Program& program, const PixelShape& shape, const Access& access) {
  const Transport& transport = program.kernels().transport(shape.word_bytes, shape.words);
  const Step::Outputs words = program.emit(transport.load, {}, access);
  Elements elements;
  for (std::size_t i = 0; i < shape.count; ++i) {
    const auto [word, shift, number] = shape.elements[i];
    const bool is_whole = number.bits == 8 * shape.word_bytes;
    elements[i] = field(swapped({&program, words[word]}, shape),
                        is_whole ? Field{} : Field{shift, number.all_ones()}, number);
  }
  return elements;
}

Value join_word(const Elements& elements, const PixelShape& shape, int word) {
  Step::Inputs fields{};
  Shifts shifts{};
  std::size_t count = 0;
  for (std::size_t i = 0; i < shape.count; ++i) {
    if (shape.elements[i].word != word) continue;
    fields[count] = elements[i].plane;
    shifts[count++] = shape.elements[i].shift;
  }
  Program& program = *elements[0].program;
  if (count == 1) return {&program, fields[0]};
  return {&program, program.emit(program.kernels().join[count - 2], fields, shifts)[0]};
}

}  // namespace

// Short elements share a word wherever a whole number of words then makes a pixel.
PixelShape shape_of(model::PixelEncoding encoding, bool swap_bytes) {
  const int type_bytes = static_cast<int>(model::size_of(encoding.type));
  const auto fields = model::bit_fields(encoding.type);
  PixelShape shape{.swapped_bytes = swap_bytes && type_bytes > 1 ? type_bytes : 0,
                   .format = encoding.format,
                   .count = model::elements(encoding.format).size()};
  const int count = static_cast<int>(shape.count);
  const int pixel_bytes = fields.empty() ? type_bytes * count : type_bytes;
  shape.word_bytes = count == 3 ? type_bytes : std::min(pixel_bytes, 4);
  shape.words = pixel_bytes / shape.word_bytes;
  for (int i = 0; i < count; ++i) {
    const int offset = i * type_bytes;
    shape.elements[i] =
        fields.empty()
            ? PixelShape::Element{offset / shape.word_bytes,
                                  8 * (offset % shape.word_bytes),
                                  {kind_of(encoding.type), 8 * type_bytes}}
            : PixelShape::Element{0, fields[i].shift, {Number::kUnsigned, fields[i].bits}};
  }
  return shape;
}

PixelShape shape_of(const model::ImageLayout& layout) {
  return shape_of(layout.encoding, layout.swap_bytes);
}

PixelShape depth_buffer_shape() {
  PixelShape shape = shape_of(
      model::PixelEncoding{model::PixelFormat::kDepthComponent, model::PixelType::kUnsignedInt});
  shape.elements[0].number.bits = model::kDepthBits;
  return shape;
}

PixelShape stencil_buffer_shape() {
  return shape_of(
      model::PixelEncoding{model::PixelFormat::kStencilIndex, model::PixelType::kUnsignedByte});
}

Elements load_source(Program& program, const PixelShape& shape) {
  const Elements elements = load_elements(program, shape, {.is_source = true});
  for (std::size_t i = 0; i < shape.count; ++i) {
    const int bits = elements[i].number.bits;
    if (bits <= 16) program.mark_element(elements[i].plane, bits);
  }
  return elements;
}

Elements load_target(Program& program, const PixelShape& shape, Target target) {
  return load_elements(program, shape, {.target = target});
}

void store_elements(const Elements& elements, const PixelShape& shape, Target target) {
  Step::Inputs words{};
  for (int word = 0; word < shape.words; ++word) {
    words[word] = swapped(join_word(elements, shape, word), shape).plane;
  }
  Program& program = *elements[0].program;
  program.emit(program.kernels().transport(shape.word_bytes, shape.words).store, words,
               Access{.target = target});
}

Rgba to_rgba(const Elements& elements, const PixelShape& shape) {
  Rgba color;
  const auto meanings = model::elements(shape.format);
  for (std::size_t i = 0; i < shape.count; ++i) {
    if (meanings[i] == model::Element::kLuminance) {
      std::fill_n(color.begin(), 3, elements[i]);
    } else {
      color[static_cast<std::size_t>(meanings[i])] = elements[i];
    }
  }
  for (const model::Channel c : model::kChannels) {
    if (color[c].plane != kNoPlane) continue;
    color[c] = constant(*elements[0].program, c == model::kAlpha ? 1 : 0);
  }
  return color;
}

Elements to_elements(const Rgba& color, const PixelShape& shape) {
  Elements elements;
  const auto meanings = model::elements(shape.format);
  for (std::size_t i = 0; i < shape.count; ++i) {
    const bool is_channel = meanings[i] <= model::Element::kAlpha;
    elements[i] = to_number(color[is_channel ? static_cast<std::size_t>(meanings[i]) : 0],
                            shape.elements[i].number);
  }
  return elements;
}

Value index_to_element(Value index, Number number) {
  if (number.kind == Number::kFloat) {
    return to_number(transform(index.kernels().decode, index, Word{1}, kBinary32), number);
  }
  const int sign_bits = number.kind == Number::kSigned ? 1 : 0;
  return field(index, {.mask = number.all_ones() >> sign_bits}, number);
}

}  // namespace pixtex::fast
