#include "tokens/pixel_tokens.h"

#include <pixtex/tokens.h>

#include <algorithm>
#include <bit>
#include <climits>
#include <cmath>

#include "tokens/token_map.h"

namespace pixtex::tokens {
namespace {

using model::BaseFormat;
using model::InternalFormat;
using model::PixelFormat;
using model::PixelType;

constexpr Meaning<PixelFormat> kPixelFormats[] = {
    {GL_COLOR_INDEX, PixelFormat::kColorIndex},
    {GL_STENCIL_INDEX, PixelFormat::kStencilIndex},
    {GL_DEPTH_COMPONENT, PixelFormat::kDepthComponent},
    {GL_RED, PixelFormat::kRed},
    {GL_GREEN, PixelFormat::kGreen},
    {GL_BLUE, PixelFormat::kBlue},
    {GL_ALPHA, PixelFormat::kAlpha},
    {GL_RGB, PixelFormat::kRgb},
    {GL_BGR, PixelFormat::kBgr},
    {GL_RGBA, PixelFormat::kRgba},
    {GL_BGRA, PixelFormat::kBgra},
    {GL_LUMINANCE, PixelFormat::kLuminance},
    {GL_LUMINANCE_ALPHA, PixelFormat::kLuminanceAlpha},
};

constexpr Meaning<PixelType> kPixelTypes[] = {
    {GL_BITMAP, PixelType::kBitmap},
    {GL_UNSIGNED_BYTE, PixelType::kUnsignedByte},
    {GL_BYTE, PixelType::kByte},
    {GL_UNSIGNED_SHORT, PixelType::kUnsignedShort},
    {GL_SHORT, PixelType::kShort},
    {GL_UNSIGNED_INT, PixelType::kUnsignedInt},
    {GL_INT, PixelType::kInt},
    {GL_HALF_FLOAT, PixelType::kHalfFloat},
    {GL_FLOAT, PixelType::kFloat},
    {GL_UNSIGNED_BYTE_3_3_2, PixelType::kUnsignedByte332},
    {GL_UNSIGNED_BYTE_2_3_3_REV, PixelType::kUnsignedByte233Rev},
    {GL_UNSIGNED_SHORT_5_6_5, PixelType::kUnsignedShort565},
    {GL_UNSIGNED_SHORT_5_6_5_REV, PixelType::kUnsignedShort565Rev},
    {GL_UNSIGNED_SHORT_4_4_4_4, PixelType::kUnsignedShort4444},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, PixelType::kUnsignedShort4444Rev},
    {GL_UNSIGNED_SHORT_5_5_5_1, PixelType::kUnsignedShort5551},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, PixelType::kUnsignedShort1555Rev},
    {GL_UNSIGNED_INT_8_8_8_8, PixelType::kUnsignedInt8888},
    {GL_UNSIGNED_INT_8_8_8_8_REV, PixelType::kUnsignedInt8888Rev},
    {GL_UNSIGNED_INT_10_10_10_2, PixelType::kUnsignedInt1010102},
    {GL_UNSIGNED_INT_2_10_10_10_REV, PixelType::kUnsignedInt2101010Rev},
};

constexpr InternalFormat fixed(BaseFormat base, int color_bits, int alpha_bits) {
  return {base, {{color_bits, color_bits, color_bits, alpha_bits}}};
}

constexpr InternalFormat fixed(BaseFormat base, int bits) {
  return fixed(base, has_color(base) ? bits : 0, has_alpha(base) ? bits : 0);
}

constexpr InternalFormat floating(BaseFormat base, int bits) {
  InternalFormat format = fixed(base, bits);
  format.resolution.is_float = true;
  return format;
}

constexpr Meaning<BaseFormat> kUnsizedFormats[] = {
    {1, BaseFormat::kLuminance},
    {2, BaseFormat::kLuminanceAlpha},
    {3, BaseFormat::kRgb},
    {4, BaseFormat::kRgba},
    {GL_ALPHA, BaseFormat::kAlpha},
    {GL_LUMINANCE, BaseFormat::kLuminance},
    {GL_LUMINANCE_ALPHA, BaseFormat::kLuminanceAlpha},
    {GL_INTENSITY, BaseFormat::kIntensity},
    {GL_RGB, BaseFormat::kRgb},
    {GL_RGBA, BaseFormat::kRgba},
};

constexpr Meaning<InternalFormat> kSizedFormats[] = {
    {GL_ALPHA4, fixed(BaseFormat::kAlpha, 4)},
    {GL_ALPHA8, fixed(BaseFormat::kAlpha, 8)},
    {GL_ALPHA12, fixed(BaseFormat::kAlpha, 12)},
    {GL_ALPHA16, fixed(BaseFormat::kAlpha, 16)},
    {GL_ALPHA16F_ARB, floating(BaseFormat::kAlpha, 16)},
    {GL_ALPHA32F_ARB, floating(BaseFormat::kAlpha, 32)},
    {GL_LUMINANCE4, fixed(BaseFormat::kLuminance, 4)},
    {GL_LUMINANCE8, fixed(BaseFormat::kLuminance, 8)},
    {GL_LUMINANCE12, fixed(BaseFormat::kLuminance, 12)},
    {GL_LUMINANCE16, fixed(BaseFormat::kLuminance, 16)},
    {GL_LUMINANCE16F_ARB, floating(BaseFormat::kLuminance, 16)},
    {GL_LUMINANCE32F_ARB, floating(BaseFormat::kLuminance, 32)},
    {GL_LUMINANCE4_ALPHA4, fixed(BaseFormat::kLuminanceAlpha, 4)},
    {GL_LUMINANCE6_ALPHA2, fixed(BaseFormat::kLuminanceAlpha, 6, 2)},
    {GL_LUMINANCE8_ALPHA8, fixed(BaseFormat::kLuminanceAlpha, 8)},
    {GL_LUMINANCE12_ALPHA4, fixed(BaseFormat::kLuminanceAlpha, 12, 4)},
    {GL_LUMINANCE12_ALPHA12, fixed(BaseFormat::kLuminanceAlpha, 12)},
    {GL_LUMINANCE16_ALPHA16, fixed(BaseFormat::kLuminanceAlpha, 16)},
    {GL_LUMINANCE_ALPHA16F_ARB, floating(BaseFormat::kLuminanceAlpha, 16)},
    {GL_LUMINANCE_ALPHA32F_ARB, floating(BaseFormat::kLuminanceAlpha, 32)},
    {GL_INTENSITY4, fixed(BaseFormat::kIntensity, 4)},
    {GL_INTENSITY8, fixed(BaseFormat::kIntensity, 8)},
    {GL_INTENSITY12, fixed(BaseFormat::kIntensity, 12)},
    {GL_INTENSITY16, fixed(BaseFormat::kIntensity, 16)},
    {GL_INTENSITY16F_ARB, floating(BaseFormat::kIntensity, 16)},
    {GL_INTENSITY32F_ARB, floating(BaseFormat::kIntensity, 32)},
    {GL_R3_G3_B2, {BaseFormat::kRgb, {{3, 3, 2, 0}}}},
    {GL_RGB2_EXT, fixed(BaseFormat::kRgb, 2)},
    {GL_RGB4, fixed(BaseFormat::kRgb, 4)},
    {GL_RGB5, fixed(BaseFormat::kRgb, 5)},
    {GL_RGB8, fixed(BaseFormat::kRgb, 8)},
    {GL_RGB10, fixed(BaseFormat::kRgb, 10)},
    {GL_RGB12, fixed(BaseFormat::kRgb, 12)},
    {GL_RGB16, fixed(BaseFormat::kRgb, 16)},
    {GL_RGB16F, floating(BaseFormat::kRgb, 16)},
    {GL_RGB32F, floating(BaseFormat::kRgb, 32)},
    {GL_RGBA2, fixed(BaseFormat::kRgba, 2)},
    {GL_RGBA4, fixed(BaseFormat::kRgba, 4)},
    {GL_RGB5_A1, fixed(BaseFormat::kRgba, 5, 1)},
    {GL_RGBA8, fixed(BaseFormat::kRgba, 8)},
    {GL_RGB10_A2, fixed(BaseFormat::kRgba, 10, 2)},
    {GL_RGBA12, fixed(BaseFormat::kRgba, 12)},
    {GL_RGBA16, fixed(BaseFormat::kRgba, 16)},
    {GL_RGBA16F, floating(BaseFormat::kRgba, 16)},
    {GL_RGBA32F, floating(BaseFormat::kRgba, 32)},
};

}  // namespace

std::optional<PixelFormat> pixel_format(std::uint32_t token) {
  return value_of(kPixelFormats, token);
}
std::optional<PixelType> pixel_type(std::uint32_t token) { return value_of(kPixelTypes, token); }
std::uint32_t token_of(PixelFormat format) { return token_of(kPixelFormats, format); }
std::uint32_t token_of(PixelType type) { return token_of(kPixelTypes, type); }

bool is_allowed(model::PixelEncoding encoding) {
  const PixelFormat format = encoding.format;
  if (encoding.type == PixelType::kBitmap) {
    return format == PixelFormat::kColorIndex || format == PixelFormat::kStencilIndex;
  }
  switch (bit_fields(encoding.type).size()) {
    case 3: return format == PixelFormat::kRgb;
    case 4: return format == PixelFormat::kRgba || format == PixelFormat::kBgra;
    default: return true;
  }
}

std::optional<InternalFormat> internal_format(std::uint32_t token) {
  if (const auto base = value_of(kUnsizedFormats, token)) return fixed(*base, 8);
  return value_of(kSizedFormats, token);
}

bool names_resolution(std::uint32_t internal_format) {
  return value_of(kSizedFormats, internal_format).has_value();
}

StoreField store_field(std::uint32_t pname, model::PixelStore& pack, model::PixelStore& unpack) {
  switch (pname) {
    case GL_PACK_SWAP_BYTES: return {.flag = &pack.swap_bytes};
    case GL_PACK_LSB_FIRST: return {.flag = &pack.lsb_first};
    case GL_PACK_ALIGNMENT: return {&pack.alignment};
    case GL_PACK_ROW_LENGTH: return {&pack.lengths[0]};
    case GL_PACK_IMAGE_HEIGHT: return {&pack.lengths[1]};
    case GL_PACK_IMAGE_DEPTH_SGIS: return {&pack.lengths[2]};
    case GL_PACK_SKIP_PIXELS: return {&pack.skips[0]};
    case GL_PACK_SKIP_ROWS: return {&pack.skips[1]};
    case GL_PACK_SKIP_IMAGES: return {&pack.skips[2]};
    case GL_PACK_SKIP_VOLUMES_SGIS: return {&pack.skips[3]};
    case GL_UNPACK_SWAP_BYTES: return {.flag = &unpack.swap_bytes};
    case GL_UNPACK_LSB_FIRST: return {.flag = &unpack.lsb_first};
    case GL_UNPACK_ALIGNMENT: return {&unpack.alignment};
    case GL_UNPACK_ROW_LENGTH: return {&unpack.lengths[0]};
    case GL_UNPACK_IMAGE_HEIGHT: return {&unpack.lengths[1]};
    case GL_UNPACK_IMAGE_DEPTH_SGIS: return {&unpack.lengths[2]};
    case GL_UNPACK_SKIP_PIXELS: return {&unpack.skips[0]};
    case GL_UNPACK_SKIP_ROWS: return {&unpack.skips[1]};
    case GL_UNPACK_SKIP_IMAGES: return {&unpack.skips[2]};
    case GL_UNPACK_SKIP_VOLUMES_SGIS: return {&unpack.skips[3]};
    default: return {};
  }
}

std::uint32_t set_store(std::uint32_t pname, double value, model::PixelStore& pack,
                        model::PixelStore& unpack) {
  const auto [integer, flag] = store_field(pname, pack, unpack);
  if (flag != nullptr) *flag = value != 0;
  if (integer == nullptr) return flag != nullptr ? GL_NO_ERROR : GL_INVALID_ENUM;
  const double rounded = std::isnan(value) ? 0 : std::min<double>(std::round(value), INT_MAX);
  if (rounded < 0) return GL_INVALID_VALUE;
  const auto number = static_cast<unsigned>(rounded);
  const bool is_alignment = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT;
  if (is_alignment && (number > 8 || !std::has_single_bit(number))) return GL_INVALID_VALUE;
  *integer = static_cast<int>(number);
  return GL_NO_ERROR;
}

}  // namespace pixtex::tokens
