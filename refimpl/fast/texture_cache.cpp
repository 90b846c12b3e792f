#include "fast/texture_cache.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>

namespace pixtex::fast {
namespace {

constexpr std::size_t kMaxCachedTextures = 16;
constexpr std::int64_t kMaxCachedBytes = std::int64_t{384} << 20;
// Copying a texel costs about as much as reading this many without the copy.
constexpr std::int64_t kReadsPerCopy = 2;
// Cells and slices take many times the room, so they must stay in the last cache, and be read
// often.
constexpr std::int64_t kMostSpreadBytes = 8 << 20;
constexpr std::int64_t kReadsPerSpreadByte = 2;
constexpr int kSlices = 256;
static_assert(kSlices == kSpanLength, "a plane holds a place for each slice");

constexpr int kBorderColor = -1;

int padded_size(const model::TexelImage& level, int axis) {
  return axis < level.dimensions ? level.inner_size(axis) + 2 : 1;
}

// Which texel of an image, counted from its border, lies at a place along a padded axis.
int texel_for(const model::TexelImage& level, int axis, model::Wrap wrap, int place) {
  if (axis >= level.dimensions) return 0;
  const int size = level.inner_size(axis);
  int texel = place - 1;
  if (wrap == model::Wrap::kRepeat) texel = (texel + size) % size;
  if (wrap == model::Wrap::kClampToEdge) texel = std::clamp(texel, 0, size - 1);
  texel += level.border;
  return texel >= 0 && texel < level.size[axis] ? texel : kBorderColor;
}

PaddedTexture lay_out_padded(Levels levels) {
  PaddedTexture padded;
  const int last_axis = levels[0]->dimensions - 1;
  for (int axis = 0; axis < last_axis; ++axis) padded.size[axis] = padded_size(*levels[0], axis);
  padded.size[last_axis] = 0;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    padded.origins[i] = static_cast<Word>(padded.size[last_axis]);
    padded.size[last_axis] += padded_size(*levels[i], last_axis);
  }
  return padded;
}

std::int64_t texel_count(const model::Extent& size) {
  return std::int64_t{size[0]} * size[1] * size[2] * size[3];
}

// Copies one level of a texture into its place.
struct LevelPadder {
  const model::TexelImage& level;
  const std::array<model::Wrap, 4>& wrap;
  const model::Color& border;
  const std::array<int, 4>& strides;

  // `outer` is the image's index along the later axes, or kBorderColor.
  void copy(int axis, std::ptrdiff_t outer, std::byte* to) const {
    if (axis == 0) return copy_row(outer, to);
    for (int place = 0; place < padded_size(level, axis); ++place) {
      const int texel = texel_for(level, axis, wrap[axis], place);
      const bool is_border = outer == kBorderColor || texel == kBorderColor;
      copy(axis - 1, is_border ? kBorderColor : outer * level.size[axis] + texel,
           to + sizeof(model::Color) * strides[axis] * place);
    }
  }

  void copy_row(std::ptrdiff_t row, std::byte* to) const {
    const int inner = level.inner_size(0);
    const auto put = [&](int place, const model::Color& first, int count = 1) {
      std::memcpy(to + sizeof(first) * place, &first, sizeof(first) * count);
    };
    if (row == kBorderColor) {
      for (int place = 0; place < inner + 2; ++place) put(place, border);
      return;
    }
    const model::Color* texels = &level.texels[row * level.size[0]];
    put(1, texels[level.border], inner);
    for (const int place : {0, inner + 1}) {
      const int texel = texel_for(level, 0, wrap[0], place);
      put(place, texel == kBorderColor ? border : texels[texel]);
    }
  }
};

void fill_padded(PaddedTexture& padded, Levels levels, const std::array<model::Wrap, 4>& wrap,
                 const model::Color& border) {
  std::array<int, 4>& strides = padded.texels.strides;
  strides[0] = 1;
  for (int axis = 1; axis < 4; ++axis) strides[axis] = strides[axis - 1] * padded.size[axis - 1];
  const std::size_t bytes = sizeof(model::Color) * texel_count(padded.size);
  padded.storage = std::make_unique_for_overwrite<Plane[]>(bytes / sizeof(Plane) + 1);
  auto* first = reinterpret_cast<std::byte*>(padded.storage.get());
  padded.texels.bytes = first;
  if (!levels[0]->format.resolution.is_float) padded.texels.range = TexelRange::kUnit;
  const int last_axis = levels[0]->dimensions - 1;
  for (std::size_t i = 0; i < levels.size(); ++i) {
    LevelPadder{*levels[i], wrap, border, strides}.copy(
        last_axis, 0, first + sizeof(model::Color) * padded.origins[i] * strides[last_axis]);
  }
}

bool is_modest(const PaddedTexture& padded) {
  const auto* const first = reinterpret_cast<const float*>(padded.texels.bytes);
  return std::all_of(first, first + 4 * texel_count(padded.size),
                     [](float x) { return std::abs(x) < 0x1p100F; });
}

// The last place along each axis starts no cell, and is left as it is.
void fill_cells(PaddedTexture& padded) {
  const auto [width, height, depth, one] = padded.size;
  if (padded.texels.range == TexelRange::kAny && is_modest(padded))
    padded.texels.range = TexelRange::kModest;
  padded.cells = std::make_unique_for_overwrite<Cell[]>(texel_count(padded.size));
  const auto* const texels = reinterpret_cast<const model::Color*>(padded.texels.bytes);
  for (int i = 0; i < width * height * (depth - 1); ++i) {
    if (i % width == width - 1 || i / width % height == height - 1) continue;
    Cell& cell = padded.cells[i];
    for (int corner = 0; corner < 4; ++corner) {
      const model::Color* const near = &texels[i + corner % 2 + corner / 2 * width];
      const model::Color* const far = near + std::ptrdiff_t{width} * height;
      cell.near[corner] = *near;
      for (const model::Channel c : model::kChannels)
        cell.to_far[corner][c] = (*far)[c] - (*near)[c];
    }
  }
}

// The reference filters along r first, so no rounding changes.
void fill_slices(PaddedTexture& padded, const SlicePlaces& places) {
  const std::ptrdiff_t length = std::ptrdiff_t{padded.size[0]} * padded.size[1];
  padded.slices = std::make_unique_for_overwrite<Plane[]>(kSlices * length * sizeof(model::Color) /
                                                          sizeof(Plane));
  const auto* const texels = reinterpret_cast<const model::Color*>(padded.texels.bytes);
  auto* to = reinterpret_cast<model::Color*>(padded.slices.get());
  for (int code = 0; code < kSlices; ++code) {
    const model::Color* const near = texels + places.first.words[code] * length;
    const auto weight = std::bit_cast<float>(places.weight.words[code]);
    for (std::ptrdiff_t i = 0; i < length; ++i) {
      const model::Color a = near[i];
      const model::Color b = near[length + i];
      const auto mixed = [&](int c) { return a[c] + weight * (b[c] - a[c]); };
      *to++ = {mixed(0), mixed(1), mixed(2), mixed(3)};
    }
  }
}

}  // namespace

bool TextureCache::Entry::is_stale() const {
  return std::any_of(levels.begin(), levels.end(), [](const Version& version) {
    const auto image = version.image.lock();
    return !image || image->revision != version.revision;
  });
}

bool TextureCache::Entry::is_of(Levels images) const {
  return std::equal(
      levels.begin(), levels.end(), images.begin(), images.end(),
      [](const Version& version, const auto& image) { return version.image.lock() == image; });
}

// The first entry, which is the one in use, always stays.
void TextureCache::make_room(std::int64_t bytes) {
  for (const Entry& entry : entries_) bytes += entry.bytes;
  while (entries_.size() > kMaxCachedTextures || bytes > kMaxCachedBytes) {
    bytes -= entries_.back().bytes;
    entries_.pop_back();
  }
}

std::shared_ptr<const PaddedTexture> TextureCache::find(
    Levels levels, const std::array<model::Wrap, 4>& wrap, const model::Color& border,
    std::int64_t pixels, const std::function<SlicePlaces()>& places) {
  const auto border_bits = std::bit_cast<std::array<Word, 4>>(border);
  entries_.remove_if([](const Entry& entry) { return entry.is_stale(); });
  const auto found = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) {
    return entry.is_of(levels) && entry.wrap == wrap && entry.border == border_bits;
  });
  if (found != entries_.end()) {
    entries_.splice(entries_.begin(), entries_, found);
  } else {
    Entry entry{.wrap = wrap, .border = border_bits};
    for (const auto& level : levels) entry.levels.push_back({level, level->revision});
    entries_.push_front(std::move(entry));
    make_room(0);
  }

  Entry& entry = entries_.front();
  entry.texels_read =
      std::min(entry.texels_read + (pixels << levels[0]->dimensions), INT64_MAX / 2);
  if (!entry.padded) {
    PaddedTexture padded = lay_out_padded(levels);
    const std::int64_t texels = texel_count(padded.size);
    const std::int64_t bytes = texels * std::int64_t{sizeof(model::Color)};
    if (bytes > kMaxCachedBytes || entry.texels_read < kReadsPerCopy * texels) return nullptr;
    make_room(bytes);
    fill_padded(padded, levels, wrap, border);
    entry.padded = std::make_shared<PaddedTexture>(std::move(padded));
    entry.bytes = bytes;
  }

  PaddedTexture& padded = *entry.padded;
  if (levels.size() != 1 || levels[0]->dimensions != 3) return entry.padded;
  const auto is_worth = [&](std::int64_t bytes) {
    if (bytes > kMostSpreadBytes || entry.texels_read < kReadsPerSpreadByte * bytes) return false;
    make_room(bytes);
    entry.bytes += bytes;
    return true;
  };
  const std::int64_t slice_bytes =
      std::int64_t{sizeof(model::Color)} * padded.size[0] * padded.size[1];
  if (places && !padded.slices && is_worth(kSlices * slice_bytes)) fill_slices(padded, places());
  if (places && padded.slices) return entry.padded;
  if (!padded.cells && is_worth(texel_count(padded.size) * std::int64_t{sizeof(Cell)}))
    fill_cells(padded);
  return entry.padded;
}

}  // namespace pixtex::fast
