#include "driver/read_back.h"

#include <cstring>
#include <functional>

#include "driver/guarded_buffer.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::driver {
namespace {

// Puts the state that ReadPixels depends on to its defaults, and back again. PushAttrib will not
// do: attribute groups are under test, and their stack may be full.
class PlainReadState {
 public:
  explicit PlainReadState(const EntryPoints& gl) : gl_(gl) {
    reset_store(GL_PACK_ALIGNMENT, 1);
    for (const GLenum name :
         {GL_PACK_SWAP_BYTES, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS, GL_PACK_SKIP_PIXELS}) {
      reset_store(name, 0);
    }
    reset_transfer({GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE}, 1);
    reset_transfer({GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS, GL_MAP_COLOR}, 0);
    if (gl.features().supplies("GL_SGI_color_table")) {
      disable({GL_COLOR_TABLE, GL_POST_CONVOLUTION_COLOR_TABLE, GL_POST_COLOR_MATRIX_COLOR_TABLE});
    }
    if (gl.features().supplies("GL_SGI_color_matrix")) reset_color_matrix();
    if (gl.features().supplies("GL_ARB_imaging")) reset_convolution_and_statistics();
  }

  void restore() const {
    for (const auto& undo : undo_) undo();
  }

 private:
  [[nodiscard]] model::Matrix floats(GLenum name, model::Matrix values) const {
    get_floats_(name, values.data());
    return values;
  }

  void reset_store(GLenum name, int plain) {
    const int value = gl_.integer(name);
    if (value == plain) return;
    const auto set = PIXTEX_GL(gl_, glPixelStorei);
    set(name, plain);
    undo_.emplace_back([=] { set(name, value); });
  }

  void reset_transfer(std::initializer_list<GLenum> names, float plain) {
    for (const GLenum name : names) {
      const float value = floats(name, {plain})[0];
      if (value == plain) continue;
      const auto set = PIXTEX_GL(gl_, glPixelTransferf);
      set(name, plain);
      undo_.emplace_back([=] { set(name, value); });
    }
  }

  void disable(std::initializer_list<GLenum> capabilities) {
    const auto is_enabled = PIXTEX_GL(gl_, glIsEnabled);
    for (const GLenum capability : capabilities) {
      if (is_enabled(capability) == GL_FALSE) continue;
      PIXTEX_GL(gl_, glDisable)(capability);
      undo_.emplace_back([enable = PIXTEX_GL(gl_, glEnable), capability] { enable(capability); });
    }
  }

  void reset_color_matrix() {
    reset_transfer({GL_POST_COLOR_MATRIX_RED_SCALE, GL_POST_COLOR_MATRIX_GREEN_SCALE,
                    GL_POST_COLOR_MATRIX_BLUE_SCALE, GL_POST_COLOR_MATRIX_ALPHA_SCALE},
                   1);
    reset_transfer({GL_POST_COLOR_MATRIX_RED_BIAS, GL_POST_COLOR_MATRIX_GREEN_BIAS,
                    GL_POST_COLOR_MATRIX_BLUE_BIAS, GL_POST_COLOR_MATRIX_ALPHA_BIAS},
                   0);
    const model::Matrix matrix = floats(GL_COLOR_MATRIX, model::kIdentityMatrix);
    if (matrix == model::kIdentityMatrix) return;
    const auto load = [set_mode = PIXTEX_GL(gl_, glMatrixMode), set = PIXTEX_GL(gl_, glLoadMatrixf),
                       mode = gl_.integer(GL_MATRIX_MODE)](const model::Matrix& values) {
      set_mode(GL_COLOR);
      set(values.data());
      set_mode(static_cast<GLenum>(mode));
    };
    load(model::kIdentityMatrix);
    undo_.emplace_back([=] { load(matrix); });
  }

  // The post-convolution scale and bias act only with a filter enabled.
  void reset_convolution_and_statistics() {
    disable({GL_CONVOLUTION_2D, GL_SEPARABLE_2D, GL_HISTOGRAM, GL_MINMAX});
  }

  const EntryPoints& gl_;
  decltype(&glGetFloatv) get_floats_ = PIXTEX_GL(gl_, glGetFloatv);
  std::vector<std::function<void()>> undo_;
};

// The format itself, or a wider one that holds each of its values, if the driver lacks its type.
image::Format carrier_of(image::Format format, const Features& features) {
  using enum image::Format;
  if (format == kS10e5 && !features.supplies("GL_ARB_half_float_pixel")) return kRgba32f;
  const bool is_packed = format == kRgb565 || format == kRgb10A2;
  return is_packed && !features.supplies("GL_VERSION_1_2") ? kRgba16 : format;
}

template <typename Element>
void unpack_elements(const std::byte* bytes, std::vector<image::Pixel>& pixels) {
  for (image::Pixel& pixel : pixels) {
    std::array<Element, 4> elements;
    std::memcpy(&elements, bytes, sizeof elements);
    std::copy(elements.begin(), elements.end(), pixel.begin());
    bytes += sizeof elements;
  }
}

template <typename Word>
void unpack_fields(const std::byte* bytes, model::PixelType type,
                   std::vector<image::Pixel>& pixels) {
  const auto fields = model::bit_fields(type);
  for (image::Pixel& pixel : pixels) {
    Word word;
    std::memcpy(&word, bytes, sizeof word);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      pixel[i] = (word >> fields[i].shift) & ((1U << fields[i].bits) - 1);
    }
    bytes += sizeof word;
  }
}

void unpack_image(const std::byte* bytes, image::Image& image) {
  const model::PixelType type = image::encoding_of(image.format).type;
  const bool is_packed = !model::bit_fields(type).empty();
  if (size_of(type) == 1) return unpack_elements<std::uint8_t>(bytes, image.pixels);
  if (is_packed && size_of(type) == 2)
    return unpack_fields<std::uint16_t>(bytes, type, image.pixels);
  if (is_packed) return unpack_fields<std::uint32_t>(bytes, type, image.pixels);
  if (size_of(type) == 2) return unpack_elements<std::uint16_t>(bytes, image.pixels);
  unpack_elements<std::uint32_t>(bytes, image.pixels);
}

void narrow_image(image::Image& image, image::Format format) {
  for (image::Pixel& pixel : image.pixels) {
    for (const model::Channel channel : model::kChannels) {
      const double value = image::value_of(pixel[channel], image.format, channel);
      pixel[channel] = image::code_of(value, format, channel);
    }
  }
  image.format = format;
}

}  // namespace

Observation read_back(const EntryPoints& gl, image::Format format, const model::Rect& region) {
  const image::Format carrier = carrier_of(format, gl.features());
  const std::size_t count =
      static_cast<std::size_t>(region.width) * static_cast<std::size_t>(region.height);
  GuardedBuffer buffer(count * model::size_of(image::encoding_of(carrier)));

  const PlainReadState state(gl);
  const auto [elements, type] = image::encoding_of(carrier);
  PIXTEX_GL(gl, glReadPixels)
  (region.x, region.y, region.width, region.height, tokens::token_of(elements),
   tokens::token_of(type), buffer.data());
  state.restore();

  image::Image image{carrier, region.width, region.height, std::vector<image::Pixel>(count)};
  unpack_image(buffer.data(), image);
  if (carrier != format) narrow_image(image, format);
  return {.overran = buffer.was_overrun(), .image = std::move(image)};
}

}  // namespace pixtex::driver
