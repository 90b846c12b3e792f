#include "image/image_file.h"

#include <ImfHeader.h>
#include <ImfRgbaFile.h>
#include <ImfTiledRgbaFile.h>
#include <gmock/gmock.h>
#include <png.h>

#include <cstdio>

#include "../scratch_folder.h"

namespace pixtex::image {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

// Every code of each channel, and for binary32 every high half under a busy low one.
Image every_code(Format format) {
  Image image{format, 256, 256};
  for (std::uint32_t i = 0; i < 65536; ++i) {
    Pixel& pixel = image.pixels.emplace_back();
    for (const model::Channel c : model::kChannels) {
      const int bits = resolution_of(format).bits[c];
      const std::uint32_t code = i + 77 * c;
      pixel[c] = bits == 32 ? code * 0x10001 : code & ((1U << bits) - 1);
    }
  }
  return image;
}

struct PngForm {
  int color_type;
  int depth;
  std::vector<png_byte> row;
  int interlace = PNG_INTERLACE_NONE;
};

class ImageFile : public testing::Test {
 protected:
  // One row of two pixels, with a gamma that is not to be applied.
  std::filesystem::path write_png(PngForm form) {
    std::filesystem::path path = folder_.path() / "foreign.png";
    std::FILE* const file = std::fopen(path.c_str(), "wb");
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, file);
    png_set_IHDR(png, info, 2, 1, form.depth, form.color_type, form.interlace, 0, 0);
    png_set_gAMA(png, info, 0.3);
    if (form.color_type == PNG_COLOR_TYPE_PALETTE) {
      const std::array<png_color, 2> palette = {{{10, 20, 30}, {40, 50, 60}}};
      const png_byte alpha = 70;
      png_set_PLTE(png, info, palette.data(), 2);
      png_set_tRNS(png, info, &alpha, 1, nullptr);
    }
    png_bytep row = form.row.data();
    png_set_rows(png, info, &row);
    png_write_png(png, info, PNG_TRANSFORM_IDENTITY, nullptr);
    png_destroy_write_struct(&png, &info);
    std::fclose(file);
    return path;
  }

  void expect_refusal(std::string_view bytes, Size size, Format format, const char* words) {
    const std::filesystem::path path = folder_.write("refused", bytes);
    EXPECT_THAT(
        [&] { read_image_as(path, size, format); },
        ThrowsMessage<std::runtime_error>(AllOf(HasSubstr(path.string()), HasSubstr(words))));
  }

  ScratchFolder folder_;
};

TEST_F(ImageFile, KeepsEveryCodeAndPatternOfEveryFormat) {
  for (const Format format : kFormats) {
    const Image image = every_code(format);
    const std::filesystem::path path = folder_.write("image", encode(image));
    EXPECT_TRUE(read_image_as(path, {256, 256}, format) == image) << name_of(format);
    EXPECT_TRUE(was_encoded_here(path));
  }
}

TEST_F(ImageFile, PngIsUprightAndFullyBrightInAnotherReader) {
  const std::string bytes = encode({Format::kRgb565, 1, 2, {{31, 0, 0, 0}, {0, 63, 16, 0}}});
  png_image png{.version = PNG_IMAGE_VERSION};
  ASSERT_TRUE(png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()));
  png.format = PNG_FORMAT_RGBA;
  std::array<png_byte, 8> samples{};
  ASSERT_TRUE(png_image_finish_read(&png, nullptr, samples.data(), 0, nullptr));
  EXPECT_THAT(samples, ElementsAre(0, 255, 132, 255, 255, 0, 0, 255));
}

TEST_F(ImageFile, ExrIsUprightInAnotherReader) {
  const std::string bytes = encode({Format::kS10e5, 1, 2, {{0x3C00, 0, 0, 0}, {0, 0x4000, 0, 0}}});
  Imf::RgbaInputFile file(folder_.write("image.exr", bytes).c_str());
  std::array<Imf::Rgba, 2> rows;
  file.setFrameBuffer(rows.data(), 1, 1);
  file.readPixels(0, 1);
  EXPECT_EQ(rows[0].g, 2.0F);
  EXPECT_EQ(rows[1].r, 1.0F);
}

TEST_F(ImageFile, ReadsEveryKindOfPngWithoutGamma) {
  const auto read = [&](PngForm form) { return read_image(write_png(std::move(form))).pixels; };
  EXPECT_THAT(read({PNG_COLOR_TYPE_GRAY, 2, {0b0111'0000}}),
              ElementsAre(Pixel{85, 85, 85, 255}, Pixel{255, 255, 255, 255}));
  EXPECT_THAT(read({PNG_COLOR_TYPE_GRAY_ALPHA, 8, {1, 2, 3, 4}}),
              ElementsAre(Pixel{1, 1, 1, 2}, Pixel{3, 3, 3, 4}));
  EXPECT_THAT(read({PNG_COLOR_TYPE_GRAY, 16, {1, 2, 3, 4}}),
              ElementsAre(Pixel{258, 258, 258, 65535}, Pixel{772, 772, 772, 65535}));
  EXPECT_THAT(read({PNG_COLOR_TYPE_PALETTE, 1, {0b1000'0000}}),
              ElementsAre(Pixel{40, 50, 60, 255}, Pixel{10, 20, 30, 70}));
  EXPECT_THAT(read({PNG_COLOR_TYPE_RGB, 8, {1, 2, 3, 4, 5, 6}, PNG_INTERLACE_ADAM7}),
              ElementsAre(Pixel{1, 2, 3, 255}, Pixel{4, 5, 6, 255}));
  EXPECT_FALSE(was_encoded_here(folder_.path() / "foreign.png"));
}

TEST_F(ImageFile, ReadsGreyChromaTiledAndOffsetExr) {
  const std::vector<Imf::Rgba> grey(4, Imf::Rgba(0.5F, 0.5F, 0.5F, 1));
  const std::vector<Pixel> expected(4, {0x3800, 0x3800, 0x3800, 0x3C00});
  const std::string path = folder_.path() / "foreign.exr";
  for (const Imf::RgbaChannels channels : {Imf::WRITE_RGB, Imf::WRITE_Y, Imf::WRITE_YC}) {
    {
      const Imath::Box2i window({-2, 4}, {-1, 5});
      Imf::RgbaOutputFile file(path.c_str(), window, window, channels);
      file.setFrameBuffer(Imf::ComputeBasePointer(const_cast<Imf::Rgba*>(grey.data()), window), 1,
                          2);
      file.writePixels(2);
    }
    EXPECT_EQ(read_image(path).pixels, expected) << channels;
  }
  {
    Imf::TiledRgbaOutputFile file(path.c_str(), 2, 2, 1, 1, Imf::ONE_LEVEL);
    file.setFrameBuffer(grey.data(), 1, 2);
    file.writeTiles(0, 1, 0, 1);
  }
  EXPECT_EQ(read_image(path).pixels, expected);
}

TEST_F(ImageFile, RefusesAFileThatIsCutShortAnywhere) {
  for (const Format format : {Format::kRgba8, Format::kS10e5}) {
    const std::string bytes = encode({format, 2, 1, {{1, 2, 3, 4}, {5, 6, 7, 8}}});
    for (std::size_t size = 4; size < bytes.size(); ++size) {
      expect_refusal(bytes.substr(0, size), {2, 1}, format, "damaged");
    }
  }
}

TEST_F(ImageFile, RefusesAnotherSizeFormatOrKindOfFile) {
  const std::string bytes = encode({Format::kRgba8, 1, 1, {{1, 2, 3, 255}}});
  expect_refusal(bytes, {2, 1}, Format::kRgba8, "is 1x1, not 2x1");
  expect_refusal(bytes, {1, 1}, Format::kRgba16, "is rgba8, not rgba16");
  expect_refusal(bytes, {1, 1}, Format::kRgb565, "pixel (0, 0) is (1, 2, 3, 255)");
  expect_refusal("", {1, 1}, Format::kRgba8, "empty");
  expect_refusal("GIF89a", {1, 1}, Format::kRgba8, "not a PNG or OpenEXR");
}

TEST_F(ImageFile, RefusesAVastImageByItsHeader) {
  std::string bytes = encode({Format::kS10e5, 1, 1, {{}}});
  const std::size_t corner = bytes.find("box2i", bytes.find("dataWindow")) + 6 + 4 + 8;
  bytes.replace(corner, 8, "\xFF\xFF\xFF\x0F\xFF\xFF\xFF\x0F");
  expect_refusal(bytes, {1, 1}, Format::kS10e5, "268435456x268435456, above the limit");
  expect_refusal(encode({Format::kRgba8, kMaxSide + 1, 1, std::vector<Pixel>(kMaxSide + 1)}),
                 {1, 1}, Format::kRgba8, "above the limit");
}

}  // namespace
}  // namespace pixtex::image
