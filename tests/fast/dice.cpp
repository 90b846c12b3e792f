#include "dice.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "reference/texel.h"

namespace pixtex::test {

using namespace model;

float Dice::number() {
  switch (between(0, 15)) {
    case 0:
      return std::bit_cast<float>(one_of<std::uint32_t>(
          {0x80000000, 0x7F800000, 0xFF800000, 0x7FC00000, 0xFFC12345, 0x7F800001, 0xFFA00000, 1,
           0x80000001, 0x7F7FFFFF, 0x3F7FFFFF, 0x477FF000, 0x477FEFFF, 0x33000000, 0x387FF000}));
    case 1: return std::bit_cast<float>(word());
    case 2: return one_of({0.0F, 1.0F});
    case 3:
    case 4: return static_cast<float>(between(-32, 96)) / 16;
    case 5: return (static_cast<float>(between(0, 254)) + 0.5F) / 255;
    case 6: return 8 * unit() - 3;
    default: return unit();
  }
}

Color Dice::color() { return {number(), number(), number(), number()}; }

ScaleBias Dice::scale_bias() {
  if (!one_in(4)) return {};
  if (one_in(3)) return {color(), color()};
  return {{unit(), unit(), 1, unit()}, {unit() / 2, 0, unit() / 4, -0.1F}};
}

PixelEncoding Dice::color_encoding() {
  const auto type = static_cast<PixelType>(between(1, one_in(2) ? 8 : 20));
  switch (bit_fields(type).size()) {
    case 3: return {PixelFormat::kRgb, type};
    case 4: return {one_of({PixelFormat::kRgba, PixelFormat::kBgra}), type};
    default:
      return {one_in(2) ? PixelFormat::kRgba : static_cast<PixelFormat>(between(3, 12)), type};
  }
}

PixelEncoding Dice::index_encoding(PixelFormat format) {
  return {format, up_to(PixelType::kFloat)};
}

PixelEncoding Dice::depth_encoding() {
  return {PixelFormat::kDepthComponent, static_cast<PixelType>(between(1, 8))};
}

void Dice::fill(Image& image) {
  const bool has_floats = image.layout.encoding.type == PixelType::kFloat;
  const bool is_opaque = one_in(4);
  for (std::size_t i = 1; i < image.bytes.size(); i += 4) {
    std::uint32_t bits = one_in(8) ? one_of({0U, ~0U}) : word();
    if (image.layout.encoding.type == PixelType::kHalfFloat && one_in(2)) bits &= 0x3BFF3BFF;
    if (is_opaque) bits |= 0xFF000000;
    if (has_floats) bits = std::bit_cast<std::uint32_t>(is_opaque && i % 16 == 13 ? 1 : number());
    std::memcpy(&image.bytes[i], &bits, std::min<std::size_t>(4, image.bytes.size() - i));
  }
}

Image Dice::image(PixelEncoding encoding, const Extent& size, int dimensions) {
  PixelStore store{one_in(6), one_in(2), 1 << between(0, 3)};
  if (one_in(4)) store.lengths = {size[0] + between(-2, 5), size[1] + between(0, 1), 0};
  if (one_in(4)) store.skips = {between(0, 9), between(0, 1), between(0, 1), 0};
  Image image(encoding, size, dimensions, store);
  fill(image);
  return image;
}

Scene Dice::scene() {
  const PixelFormat four = one_of({PixelFormat::kRgba, PixelFormat::kRgba, PixelFormat::kBgra});
  const auto encoding = one_of<PixelEncoding>({{PixelFormat::kRgb, PixelType::kUnsignedShort565},
                                               {PixelFormat::kBgr, PixelType::kUnsignedByte},
                                               {four, PixelType::kUnsignedByte},
                                               {four, PixelType::kUnsignedInt8888},
                                               {four, PixelType::kUnsignedInt2101010Rev},
                                               {four, PixelType::kUnsignedShort},
                                               {four, PixelType::kHalfFloat},
                                               {four, PixelType::kFloat}});
  Scene scene(encoding, one_in(20) ? between(250, 530) : between(1, 40),
              one_in(20) ? 9 : between(1, 4));
  fill(scene.color);
  for (std::uint32_t& depth : scene.depth) depth = one_in(4) ? kMaxDepth : word() & kMaxDepth;
  for (std::uint8_t& index : scene.stencil) index = one_of<std::uint8_t>({0, 1, 2, 0x5A, 0xFF});
  if (one_in(4)) {
    ImageLayout& layout = scene.color.layout;
    layout.start = layout.strides[1] * (layout.size[1] - 1);
    layout.strides[1] = -layout.strides[1];
  }
  return scene;
}

Rect Dice::rect_near(const Scene& scene) {
  const Extent& size = scene.color.layout.size;
  if (one_in(2)) return {0, 0, size[0], size[1]};
  return {between(-3, 5), between(-1, 1), between(0, size[0] + 3), between(1, size[1] + 1)};
}

InternalFormat Dice::internal_format() {
  InternalFormat format{one_in(2) ? BaseFormat::kRgba : up_to(BaseFormat::kRgba)};
  format.resolution.is_float = one_in(2);
  const int bits = format.resolution.is_float ? one_of({16, 32}) : one_of({1, 4, 5, 8, 10, 12, 16});
  const int color_bits = has_color(format.base) ? bits : 0;
  format.resolution.bits = {color_bits, color_bits, color_bits, has_alpha(format.base) ? bits : 0};
  return format;
}

TexelImage Dice::texel_image(const InternalFormat& format, int dimensions, const Extent& inner_size,
                             int border) {
  TexelImage image{format, dimensions, inner_size, border};
  for (int axis = 0; axis < dimensions; ++axis) image.size[axis] += 2 * border;
  image.texels.resize(image.index_of({0, 0, 0, image.size[3]}));
  const bool is_tame = !one_in(3);
  for (Color& texel : image.texels) {
    texel = reference::to_texel(is_tame ? Color{unit(), unit(), unit(), unit()} : color(), format);
  }
  return image;
}

ColorTable Dice::table() {
  if (!one_in(6)) return {};
  const Extent size{1 << between(0, 9), 1, 1, 1};
  return {std::make_shared<TexelImage>(texel_image(internal_format(), 1, size, 0)),
          up_to(IndexMode::kBits)};
}

void Dice::vary(TransferState& state) {
  auto maps = std::make_shared<PixelMaps>();
  for (const Channel c : kChannels) {
    maps->index_to_color[c].resize(1 << between(0, 4));
    maps->color_to_color[c].resize(between(1, 9));
    for (float& entry : maps->index_to_color[c]) entry = unit();
    for (float& entry : maps->color_to_color[c]) entry = unit();
  }
  maps->stencil_to_stencil = {word(), word(), word(), word()};
  state.maps = maps;
  static_cast<PixelTransfer&>(state) = {
      scale_bias(),
      one_in(2) ? 1 : number(),
      one_in(2) ? 0 : number(),
      one_in(2) ? 0 : between(-35, 35) * one_of({1, 1, 5, 1 << 25}),
      one_in(2) ? 0 : static_cast<int>(word()),
      one_in(8),
      one_in(2),
      scale_bias()};
  state.color_table = table();
  state.post_convolution_table = table();
  state.post_matrix_table = table();
  if (one_in(8)) std::generate_n(state.color_matrix.begin(), 16, [&] { return number() / 2; });
}

void Dice::vary(FragmentState& state) {
  if (one_in(4)) state.scissor = intersection(state.scissor, {between(0, 5), between(0, 1), 30, 2});
  const auto function = [&] { return up_to(Comparison::kAlways); };
  const auto operation = [&] { return up_to(StencilOperation::kInvert); };
  const auto mask = [&] { return one_in(2) ? ~0U : word(); };
  const auto factor = [&] { return up_to(BlendFactor::kSourceAlphaSaturate); };
  state.alpha_test = {one_in(3), function(), number()};
  state.stencil_test = {one_in(3),   function(),  one_of<std::uint8_t>({0, 1, 0xF0}),
                        mask(),      operation(), operation(),
                        operation(), mask()};
  state.depth_test = {one_in(3), function(), !one_in(4)};
  state.blend = {one_in(2), factor(), factor(), up_to(BlendEquation::kMax), color()};
  if (one_in(3)) state.color_mask = {one_in(2), one_in(2), one_in(2), one_in(2)};
}

Texture Dice::texture() {
  Texture texture{.post_filter = scale_bias()};
  const int dimensions = between(1, 4);
  Sampler& sampler = texture.sampler;
  for (Wrap& wrap : sampler.wrap) wrap = up_to(Wrap::kClampToEdge);
  sampler.mag_filter = up_to(Filter::kLinear);
  sampler.min_filter = up_to(Filter::kLinear);
  sampler.mipmap_filter = dimensions == 4 ? MipmapFilter::kNone : up_to(MipmapFilter::kLinear);
  if (one_in(4)) sampler.min_lod = number();
  if (one_in(4)) sampler.max_lod = number();
  sampler.border_color = color();

  Extent size{1, 1, 1, 1};
  for (int i = between(0, 8); i > 0; --i) size[one_in(2) ? 0 : between(0, dimensions - 1)] *= 2;
  for (int axis = 0; axis < dimensions; ++axis) {
    if (one_in(3)) size[axis] += between(0, size[axis]);
  }
  std::swap(size[0], size[between(0, dimensions - 1)]);
  const InternalFormat format = internal_format();
  const int border = one_in(4) ? 1 : 0;
  while (true) {
    texture.levels.push_back(
        std::make_shared<TexelImage>(texel_image(format, dimensions, size, border)));
    if (sampler.mipmap_filter == MipmapFilter::kNone || size == Extent{1, 1, 1, 1} || one_in(8)) {
      return texture;
    }
    for (int& length : size) length = std::max(length / 2, 1);
  }
}

DrawState Dice::draw_state(const Scene& scene) {
  DrawState state = plain_state(scene);
  if (one_in(2)) vary(state.transfer);
  if (one_in(3)) vary(state.fragment);
  state.raster = {0, 0, unit(), color(), color().components};
  if (one_in(2)) {
    state.raster.x = static_cast<float>(between(-16, 60)) / 4;
    state.raster.y = static_cast<float>(between(-4, 12)) / 4;
  }
  for (float& zoom : state.zoom) {
    if (one_in(5)) zoom = one_of({-1.0F, 2.0F, -2.5F, 0.5F, -0.3F, 0.0F, 1e30F, 3 * unit()});
  }
  state.texgen = {one_in(2) ? PixelTexture::kSgis : up_to(PixelTexture::kSgix),
                  up_to(ColorSource::kRasterPosition), up_to(ColorSource::kRasterPosition),
                  one_in(3) ? CoordinateSource::kBitPattern : CoordinateSource::kValue,
                  one_in(3) ? LambdaSource::kAlpha : LambdaSource::kZero};
  if (!one_in(4)) state.texture = texture();
  state.texture_table = table();
  if (one_in(2)) state.environment = {up_to(TextureFunction::kBlend), color()};
  for (const OpenRuling& ruling : kOpenRulings) state.readings.*ruling.flag = one_in(5);
  return state;
}

Triangle Dice::triangle(const Scene& scene) {
  const Extent& size = scene.color.layout.size;
  Triangle triangle{.bounds = intersection(rect_near(scene), {0, 0, size[0], size[1]}),
                    .lambda = number()};
  for (Edge& edge : triangle.edges) edge = {between(-5, 5), between(-9, 9), between(-20, 150)};
  const auto plane = [&] { return Plane{number() / 17.0, number() / 3.0, number()}; };
  triangle.depth = plane();
  std::generate_n(triangle.color.begin(), 4, plane);
  std::generate_n(triangle.coordinates.begin(), 4, plane);
  return triangle;
}

}  // namespace pixtex::test
