// What a kernel is given: a step of a program, and the span of pixels to run it on.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <variant>

#include "model/fragment_state.h"
#include "model/texture.h"

namespace pixtex::fast {

// Short enough for a program's planes to stay in the first-level cache beside a texture.
inline constexpr int kSpanLength = 256;
inline constexpr int kMaxPixelBytes = 16;

// A float, an integer, or a mask of all ones or all zeros.
using Word = std::uint32_t;

// One word for each pixel of a span.
struct alignas(64) Plane {
  std::array<Word, kSpanLength> words;
};

using PlaneId = std::uint16_t;
inline constexpr PlaneId kNoPlane = 0;

// The memory that a program can write, and read back.
enum class Target : std::uint8_t { kColor, kDepth, kStencil };

// A run of pixels within one row.
struct Span {
  const std::byte* source = nullptr;
  std::array<std::byte*, 3> targets{};  // by Target
  int x = 0;
  int y = 0;
  std::size_t pixels = 0;
  // The pixels, rounded up to whole vectors. Every step fills this many words of its planes with
  // values that later steps can safely use, so only loads and stores have a tail.
  std::size_t lanes = 0;
  Plane* planes = nullptr;
  // The sizes of the source's and the colour's pixels, where it pays a slow step to prefetch them.
  std::size_t source_bytes = 0;
  std::size_t color_bytes = 0;
};

struct Access {
  bool is_source = false;
  Target target = Target::kColor;
  bool operator==(const Access&) const = default;
};

// ((word >> right) & mask) << left
struct Field {
  int right = 0;
  Word mask = ~0U;
  int left = 0;
  bool operator==(const Field&) const = default;
};

using Shifts = std::array<int, 4>;

// How a word stands for a number.
struct Number {
  enum Kind : std::uint8_t { kFloat, kUnsigned, kSigned };

  Kind kind = kFloat;
  int bits = 32;

  [[nodiscard]] constexpr Word all_ones() const { return ~0U >> (32 - bits); }
  bool operator==(const Number&) const = default;
};

inline constexpr Number kBinary32{Number::kFloat, 32};
inline constexpr Number kBinary16{Number::kFloat, 16};

struct IndexArithmetic {
  Number number;
  int shift = 0;
  int offset = 0;
  bool operator==(const IndexArithmetic&) const = default;
};

struct Table {
  const void* entries = nullptr;
  bool operator==(const Table&) const = default;
};

// An attribute of a triangle, and how it wraps if it is a texture coordinate.
struct Gradient {
  double per_x = 0;
  double per_y = 0;
  double constant = 0;
  bool repeats = false;
  bool operator==(const Gradient&) const = default;
};

// A texture coordinate is wrapped to [0, 1] and held in fixed point, in two planes. The second
// matters only on an axis whose size is no power of two, and to the weights on one of more than 64
// texels.
inline constexpr int kUpperBits = 30;
inline constexpr int kLowerBits = 10;
inline constexpr int kWeightBits = 24;

// What a coordinate is made from. Numbers are binary32, or unsigned codes.
struct CoordinateInput {
  Number number;
  Number divisor;
  bool repeats = false;
  bool operator==(const CoordinateInput&) const = default;
};

// One axis of a texture. Indices are built from the last axis to the first, each step giving
// outer * pitch + texel.
struct Axis {
  int size = 1;  // at level 0, without the border
  model::Wrap wrap = model::Wrap::kRepeat;
  int border = 0;
  int pitch = 0;      // in a padded texture; any other has its own size for a pitch
  int neighbour = 0;  // which of LINEAR's two texels is wanted, where there is no padding
  bool operator==(const Axis&) const = default;
};

// A colour cube's sides, without the margin.
struct Cube {
  std::array<int, 3> sides{};
  bool operator==(const Cube&) const = default;
};

struct LevelRule {
  float min_lod = 0;
  float max_lod = 0;
  float crossover = 0;
  int last_level = 0;
  bool mixes_levels = false;
  bool operator==(const LevelRule&) const = default;
};

// Texels where the context keeps them.
struct TexelLevels {
  std::array<const model::Color*, model::kMaxLevels> texels{};
  model::Color border;
};

// What is known of all of a texture's components.
enum class TexelRange : std::uint8_t {
  kAny,
  kModest,  // so far from infinity that no mix of them is NaN
  kUnit,    // within [0, 1]
};

// Texels with a margin that holds whatever LINEAR finds beyond each edge.
struct PaddedTexels {
  const std::byte* bytes = nullptr;
  std::array<int, 4> strides{};  // in texels
  TexelRange range = TexelRange::kAny;
  bool operator==(const PaddedTexels&) const = default;
};

// All that LINEAR reads of a 3D texture for one pixel, in two cache lines. It has the index of its
// first texel among the padded ones.
struct alignas(128) Cell {
  std::array<model::Color, 4> near;    // along s, and then along t
  std::array<model::Color, 4> to_far;  // the next texel along r, less each of those
};

// For each element of a pixel, a word for each of its codes. The last may be null, to keep it.
using ElementTables = std::array<const Word*, 4>;

using Parameters =
    std::variant<std::monostate, Word, Access, Field, Shifts, Number, model::Comparison,
                 IndexArithmetic, Table, Gradient, CoordinateInput, Axis, Cube, LevelRule,
                 const TexelLevels*, PaddedTexels, ElementTables>;

struct Step;
using Kernel = void (*)(const Step& step, const Span& span);

// No plane is both an input and an output.
struct Step {
  using Inputs = std::array<PlaneId, 6>;
  using Outputs = std::array<PlaneId, 4>;

  Kernel kernel = nullptr;
  Inputs inputs{};
  Outputs outputs{};
  Parameters parameters;

  template <typename T>
  [[nodiscard]] const T& get() const {
    return std::get<T>(parameters);
  }
  [[nodiscard]] const Word* in(const Span& span, std::size_t i) const {
    return span.planes[inputs[i]].words.data();
  }
  [[nodiscard]] Word* out(const Span& span, std::size_t i) const {
    return span.planes[outputs[i]].words.data();
  }
};

}  // namespace pixtex::fast
