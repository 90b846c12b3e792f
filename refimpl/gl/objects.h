// Texture objects and colour tables.
#pragma once

#include <array>
#include <memory>

#include "gl/error.h"
#include "model/texture.h"

namespace pixtex::gl {

// A texture's level or a colour table. A proxy's has a size and a format, but no texels.
struct StoredImage {
  GLenum internal_format = 1;  // as the program named it; 0 for a proxy that would not fit
  std::shared_ptr<model::TexelImage> image;
};

// No image has more texels, so that an absurd size is an error rather than a swap storm.
inline constexpr double kMaxTexels = 1 << 27;

struct TextureParameters {
  model::Sampler sampler;
  model::PostFilterScaleBias post_filter;
  int base_level = 0;
  int max_level = 1000;
  float priority = 1;
};

struct TextureObject {
  GLuint name = 0;
  int dimensions = 1;
  TextureParameters parameters;
  std::array<StoredImage, model::kMaxLevels> levels;
};

// One for each number of dimensions, from 1.
using TextureBindings = std::array<std::shared_ptr<TextureObject>, 4>;

enum Table : std::uint8_t { kColorTable, kPostConvolutionTable, kPostMatrixTable, kTextureTable };

template <typename T>
using PerTable = std::array<T, 4>;

}  // namespace pixtex::gl
