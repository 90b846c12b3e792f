#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStdIO.h>
#include <ImfStringAttribute.h>
#include <ImfXdr.h>

#include <algorithm>
#include <bit>
#include <stdexcept>
#include <vector>

#include "image/codecs.h"

namespace pixtex::image {
namespace {

constexpr std::array<const char*, 4> kExrChannels = {"R", "G", "B", "A"};

Imf::PixelType exr_type_of(Format format) {
  return format == Format::kS10e5 ? Imf::HALF : Imf::FLOAT;
}

// Lets OpenEXR copy a channel's patterns straight to or from the low bits of the image's codes.
Imf::Slice slice_of(const Image& image, model::Channel channel, const Imath::Box2i& window) {
  const bool is_offset = image.format == Format::kS10e5 && std::endian::native == std::endian::big;
  const char* const first = reinterpret_cast<const char*>(&image.pixels[0][channel]);
  return Imf::Slice::Make(exr_type_of(image.format), first + (is_offset ? 2 : 0), window,
                          sizeof(Pixel), sizeof(Pixel) * image.width, 1, 1,
                          channel == model::kAlpha ? 1 : 0);
}

// OpenEXR starts with the top row.
void flip_rows(Image& image) {
  const auto row = [&](int y) { return image.pixels.begin() + std::ptrdiff_t{y} * image.width; };
  for (int y = 0; y < image.height / 2; ++y) {
    std::swap_ranges(row(y), row(y + 1), row(image.height - 1 - y));
  }
}

// Opening a file allocates by its size, so its header is read apart first.
Imf::Header peek_header(Imf::IStream& stream) {
  int magic = 0;
  int version = 0;
  Imf::Xdr::read<Imf::StreamIO>(stream, magic);
  Imf::Xdr::read<Imf::StreamIO>(stream, version);
  Imf::Header header;
  header.readFrom(stream, version);
  stream.seekg(0);
  return header;
}

void read_channels(Imf::IStream& stream, bool is_grey, Image& image) {
  Imf::InputFile file(stream);
  const Imath::Box2i window = file.header().dataWindow();
  Imf::FrameBuffer slices;
  for (const model::Channel channel : model::kChannels) {
    const char* const name = is_grey && channel == model::kRed ? "Y" : kExrChannels[channel];
    slices.insert(name, slice_of(image, channel, window));
  }
  file.setFrameBuffer(slices);
  file.readPixels(window.min.y, window.max.y);
  if (!is_grey) return;
  for (Pixel& pixel : image.pixels) pixel[model::kGreen] = pixel[model::kBlue] = pixel[model::kRed];
}

// Only OpenEXR's simple interface, which is limited to halves, turns chroma into colour.
void read_luminance_chroma(Imf::IStream& stream, Image& image) {
  Imf::RgbaInputFile file(stream);
  const Imath::Box2i window = file.dataWindow();
  std::vector<Imf::Rgba> colors(image.pixels.size());
  file.setFrameBuffer(Imf::ComputeBasePointer(colors.data(), window), 1, image.width);
  file.readPixels(window.min.y, window.max.y);
  std::transform(colors.begin(), colors.end(), image.pixels.begin(), [](const Imf::Rgba& color) {
    return Pixel{color.r.bits(), color.g.bits(), color.b.bits(), color.a.bits()};
  });
}

}  // namespace

std::string encode_exr(const Image& image) {
  Image flipped = image;
  flip_rows(flipped);
  Imf::Header header(image.width, image.height);
  header.compression() = Imf::ZIP_COMPRESSION;
  header.insert("software", Imf::StringAttribute(std::string(kSoftware)));
  Imf::FrameBuffer slices;
  for (const model::Channel channel : model::kChannels) {
    header.channels().insert(kExrChannels[channel], Imf::Channel(exr_type_of(image.format)));
    slices.insert(kExrChannels[channel], slice_of(flipped, channel, header.dataWindow()));
  }
  Imf::StdOSStream stream;
  {
    Imf::OutputFile file(stream, header);  // completes the stream when it is destroyed
    file.setFrameBuffer(slices);
    file.writePixels(image.height);
  }
  return stream.str();
}

Image decode_exr(const std::string& bytes, const SizeCheck& check_size) try {
  Imf::StdISStream stream;
  stream.str(bytes);
  const Imf::Header header = peek_header(stream);
  const Imath::Box2i& window = header.dataWindow();
  const std::int64_t width = std::int64_t{window.max.x} - window.min.x + 1;
  const std::int64_t height = std::int64_t{window.max.y} - window.min.y + 1;
  if (width <= 0 || height <= 0) throw std::runtime_error("damaged OpenEXR: it has no pixels");
  check_size(width, height);

  const Imf::ChannelList& channels = header.channels();
  const auto has = [&](const char* name) { return channels.findChannel(name) != nullptr; };
  const auto is_wide = [&](const char* name) {
    return has(name) && channels[name].type != Imf::HALF;
  };
  const bool has_color = std::any_of(kExrChannels.begin(), kExrChannels.end() - 1, has);
  const bool has_chroma = !has_color && has("RY");
  const bool is_grey = !has_color && !has_chroma && has("Y");
  if (!has_color && !has("Y") && !has("A")) {
    throw std::runtime_error("the image has no channel named R, G, B, A or Y");
  }
  const bool needs_floats =
      !has_chroma &&
      (is_wide("Y") || std::any_of(kExrChannels.begin(), kExrChannels.end(), is_wide));

  Image image{needs_floats ? Format::kRgba32f : Format::kS10e5, static_cast<int>(width),
              static_cast<int>(height), std::vector<Pixel>(width * height)};
  if (has_chroma) {
    read_luminance_chroma(stream, image);
  } else {
    read_channels(stream, is_grey, image);
  }
  flip_rows(image);
  return image;
} catch (const Iex::BaseExc& error) {
  throw std::runtime_error(std::string("damaged OpenEXR: ") + error.what());
}

}  // namespace pixtex::image
