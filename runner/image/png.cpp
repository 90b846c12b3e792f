#include <png.h>

#include <csetjmp>
#include <cstring>
#include <stdexcept>
#include <vector>

#include "image/codecs.h"

namespace pixtex::image {
namespace {

// Owns libpng's state, and turns its jumps into exceptions.
class Png {
 public:
  enum class Direction : std::uint8_t { kRead, kWrite };

  explicit Png(Direction direction)
      : direction_(direction),
        png_((direction == Direction::kRead ? png_create_read_struct : png_create_write_struct)(
            PNG_LIBPNG_VER_STRING, this, on_error, [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  Png(const Png&) = delete;
  Png& operator=(const Png&) = delete;
  ~Png() {
    if (direction_ == Direction::kRead) {
      png_destroy_read_struct(&png_, &info_, nullptr);
    } else {
      png_destroy_write_struct(&png_, &info_);
    }
  }

  // An error jumps out of `calls`, so it may hold nothing that has a destructor.
  template <typename Calls>
  void run(const Calls& calls) {
    if (info_ == nullptr) throw std::bad_alloc();
    if (setjmp(png_jmpbuf(png_)) != 0) throw std::runtime_error("damaged PNG: " + error_);
    calls(png_, info_);
  }

 private:
  static void on_error(png_structp png, png_const_charp message) {
    static_cast<Png*>(png_get_error_ptr(png))->error_ = message;
    png_longjmp(png, 1);
  }

  Direction direction_;
  std::string error_;
  png_structp png_;
  png_infop info_;
};

void take_png_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  auto& rest = *static_cast<std::string_view*>(png_get_io_ptr(png));
  if (rest.size() < count) png_error(png, "the file is cut short");
  std::memcpy(bytes, rest.data(), count);
  rest.remove_prefix(count);
}

void append_png_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  static_cast<std::string*>(png_get_io_ptr(png))->append(bytes, bytes + count);
}

// PNG starts with the top row, and `samples` with the lowest.
std::vector<png_bytep> rows_from_top(std::vector<png_byte>& samples, int height) {
  std::vector<png_bytep> rows(height);
  for (int y = 0; y < height; ++y) rows[height - 1 - y] = &samples[samples.size() / height * y];
  return rows;
}

}  // namespace

std::string encode_png(const Image& image) {
  const std::array<int, 4> bits = resolution_of(image.format).bits;
  const int depth = resolution_of(stored_format(image.format)).bits[model::kRed];
  const bool has_alpha = bits[model::kAlpha] != 0;
  std::vector<png_byte> samples;
  for (const Pixel& pixel : image.pixels) {
    for (std::size_t channel = 0; channel < (has_alpha ? 4U : 3U); ++channel) {
      const std::uint32_t code = stored_code(pixel[channel], image.format, channel);
      if (depth == 16) samples.push_back(static_cast<png_byte>(code >> 8));
      samples.push_back(static_cast<png_byte>(code));
    }
  }
  std::vector<png_bytep> rows = rows_from_top(samples, image.height);

  const auto width_of = [&](model::Channel channel) {
    return static_cast<png_byte>(bits[channel]);
  };
  const png_color_8 widths{width_of(model::kRed), width_of(model::kGreen), width_of(model::kBlue),
                           0, width_of(model::kAlpha)};
  std::string key = "Software";
  std::string software(kSoftware);
  const png_text text{PNG_TEXT_COMPRESSION_NONE, key.data(), software.data()};
  std::string bytes;
  Png(Png::Direction::kWrite).run([&](png_structp png, png_infop info) {
    png_set_write_fn(png, &bytes, append_png_bytes, [](png_structp) {});
    png_set_IHDR(png, info, image.width, image.height, depth,
                 has_alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (widths.red != depth) png_set_sBIT(png, info, &widths);
    png_set_text(png, info, &text, 1);
    png_set_rows(png, info, rows.data());
    png_write_png(png, info, PNG_TRANSFORM_IDENTITY, nullptr);
  });
  return bytes;
}

Image decode_png(std::string_view bytes, const SizeCheck& check_size) {
  Png reader(Png::Direction::kRead);
  Image image;
  reader.run([&](png_structp png, png_infop info) {
    png_set_read_fn(png, &bytes, take_png_bytes);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);  // check_size says it better
    png_read_info(png, info);
    image.width = static_cast<int>(png_get_image_width(png, info));
    image.height = static_cast<int>(png_get_image_height(png, info));
    image.format = png_get_bit_depth(png, info) == 16 ? Format::kRgba16 : Format::kRgba8;
  });
  check_size(image.width, image.height);

  const std::size_t count = static_cast<std::size_t>(image.width) * image.height;
  std::vector<png_byte> samples(count * size_of(encoding_of(image.format)));
  std::vector<png_bytep> rows = rows_from_top(samples, image.height);
  reader.run([&](png_structp png, png_infop info) {
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
    png_set_interlace_handling(png);
    png_read_update_info(png, info);
    png_read_image(png, rows.data());
    png_read_end(png, nullptr);
  });

  image.pixels.resize(count);
  const png_byte* sample = samples.data();
  for (Pixel& pixel : image.pixels) {
    for (std::uint32_t& code : pixel) {
      code = *sample++;
      if (image.format == Format::kRgba16) code = code << 8 | *sample++;
    }
  }
  return image;
}

}  // namespace pixtex::image
