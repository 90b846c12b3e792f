// Padded copies of textures, in which LINEAR finds all its texels at fixed offsets from the first.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <list>
#include <memory>
#include <span>
#include <vector>

#include "fast/step.h"

namespace pixtex::fast {

using Levels = std::span<const std::shared_ptr<const model::TexelImage>>;

// Every level has the strides of the first, and they follow one another along the last axis.
struct PaddedTexture {
  std::unique_ptr<Plane[]> storage;
  PaddedTexels texels;
  model::Extent size{1, 1, 1, 1};
  std::array<Word, model::kMaxLevels> origins{};  // of each level, along the last axis
  // Of a small 3D texture, once many pixels have read it. Where r is a code of 8 bits, they get a
  // slice for each code, which is filtered along r already. Otherwise they get cells.
  std::unique_ptr<Plane[]> slices;
  std::unique_ptr<Cell[]> cells;
};

// For each code of 8 bits, the first of LINEAR's two texels along r, and the weight of the second.
struct SlicePlaces {
  Plane first;
  Plane weight;
};

class TextureCache {
 public:
  // Tells of a draw of so many pixels. Null until the draws since the texture last changed would
  // have repaid a copy, and always for one that is too large. `places` is given where r is such a
  // code.
  std::shared_ptr<const PaddedTexture> find(Levels levels, const std::array<model::Wrap, 4>& wrap,
                                            const model::Color& border, std::int64_t pixels,
                                            const std::function<SlicePlaces()>& places);

 private:
  struct Version {
    std::weak_ptr<const model::TexelImage> image;
    std::uint64_t revision = 0;
  };
  struct Entry {
    std::vector<Version> levels;
    std::array<model::Wrap, 4> wrap{};
    std::array<Word, 4> border{};  // as bits, for the sake of NaN and -0
    std::int64_t texels_read = 0;
    std::int64_t bytes = 0;
    std::shared_ptr<PaddedTexture> padded;

    [[nodiscard]] bool is_stale() const;
    [[nodiscard]] bool is_of(Levels images) const;
  };

  void make_room(std::int64_t bytes);

  std::list<Entry> entries_;  // the last used first
};

}  // namespace pixtex::fast
