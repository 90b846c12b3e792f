// Kernels that read single entries of tables and textures.
//
// A texel is loaded whole, into a block of four lanes, which is much quicker than gathering each
// channel. Block b of vector j takes the pixel 4b + j. Then lane j of each block of a plane is that
// block's weight, and transposing within blocks turns the four vectors into planes.
namespace pixtex::fast::HWY_NAMESPACE {

constexpr std::size_t kTexelBytes = sizeof(model::Color);

struct ColorPlanes {
  ColorPlanes(const Step& step, const Span& span)
      : planes{step.out(span, 0), step.out(span, 1), step.out(span, 2), step.out(span, 3)},
        wanted(step.inputs[0] == kNoPlane ? nullptr : step.in(span, 0)) {}

  // Zeroes a vector of pixels if none of them is wanted.
  [[nodiscard]] HWY_INLINE bool skip(std::size_t i) const {
    if (wanted == nullptr || !hn::AllTrue(kWords, load(wanted + i) == words(0))) return false;
    for (Word* plane : planes) store(words(0), plane + i);
    return true;
  }

  Word* planes[4];
  const Word* wanted;
};

struct TableEntries {
  HWY_INLINE const void* operator()(std::size_t pixel) const {
    return entries + std::size_t{index[pixel]} * kTexelBytes;
  }
  const std::byte* entries;
  const Word* index;
};

struct LevelEntries {
  HWY_INLINE const void* operator()(std::size_t pixel) const {
    if (static_cast<std::int32_t>(index[pixel]) < 0) return &levels->border;
    return levels->texels[level[pixel]] + index[pixel];
  }
  const TexelLevels* levels;
  const Word* index;
  const Word* level;
};

#if HWY_TARGET == HWY_SCALAR

template <typename Entries>
static HWY_INLINE void copy_entries(const Entries& entries, std::size_t i, Word* const* planes) {
  const auto* entry = static_cast<const std::byte*>(entries(i));
  for (int c = 0; c < 4; ++c) std::memcpy(planes[c] + i, entry + c * sizeof(Word), sizeof(Word));
}

#else

static HWY_INLINE void store_transposed(const Floats (&v)[4], std::size_t i, Word* const* planes) {
  const auto rg01 = hn::BitCast(kLongs, hn::InterleaveLower(kFloats, v[0], v[1]));
  const auto ba01 = hn::BitCast(kLongs, hn::InterleaveUpper(kFloats, v[0], v[1]));
  const auto rg23 = hn::BitCast(kLongs, hn::InterleaveLower(kFloats, v[2], v[3]));
  const auto ba23 = hn::BitCast(kLongs, hn::InterleaveUpper(kFloats, v[2], v[3]));
  store(hn::InterleaveLower(kLongs, rg01, rg23), planes[0] + i);
  store(hn::InterleaveUpper(kLongs, rg01, rg23), planes[1] + i);
  store(hn::InterleaveLower(kLongs, ba01, ba23), planes[2] + i);
  store(hn::InterleaveUpper(kLongs, ba01, ba23), planes[3] + i);
}

// The entries of every fourth pixel from `pixel` on.
template <typename Tag, typename Entries>
static HWY_INLINE hn::Vec<Tag> load_blocks(Tag tag, const Entries& entries, std::size_t pixel) {
  constexpr std::size_t kCount = hn::MaxLanes(Tag());
  if constexpr (kCount == 4) {
    return hn::LoadU(tag, static_cast<const float*>(entries(pixel)));
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_blocks(half, entries, pixel + kCount / 2),
                       load_blocks(half, entries, pixel));
  }
}

template <typename Entries>
static HWY_INLINE void copy_entries(const Entries& entries, std::size_t i, Word* const* planes) {
  const hn::ScalableTag<float> tag;
  store_transposed({load_blocks(tag, entries, i), load_blocks(tag, entries, i + 1),
                    load_blocks(tag, entries, i + 2), load_blocks(tag, entries, i + 3)},
                   i, planes);
}

#endif

static void fetch(const Step& step, const Span& span) {
  const LevelEntries entries{step.get<const TexelLevels*>(), step.in(span, 1), step.in(span, 2)};
  const ColorPlanes out(step, span);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    if (!out.skip(i)) copy_entries(entries, i, out.planes);
  }
}

// One load at a time, which is about twice as quick as a gather instruction on Zen 5.
template <std::size_t kBytes, std::size_t kStride = kBytes>
static HWY_INLINE void copy_from_table(const Step& step, const Word* index, std::size_t count,
                                       void* to) {
  const auto* entries = static_cast<const std::byte*>(step.get<Table>().entries);
  HWY_UNROLL(8)
  for (std::size_t i = 0; i < count; ++i) {
    std::memcpy(static_cast<std::byte*>(to) + i * kBytes, entries + index[i] * kStride, kBytes);
  }
}

template <std::size_t kStride>
static void look_up_words(const Step& step, const Span& span) {
  copy_from_table<sizeof(Word), kStride>(step, step.in(span, 0), span.lanes, step.out(span, 0));
}

static void look_up_pairs(const Step& step, const Span& span) {
  const std::size_t lanes = span.lanes;
  alignas(Plane) Word pairs[2 * kSpanLength];
  copy_from_table<2 * sizeof(Word)>(step, step.in(span, 0), lanes, pairs);
  Word* first = step.out(span, 0);
  Word* second = step.out(span, 1);
  for (std::size_t i = 0; i < lanes; i += kLanes) {
    Words a;
    Words b;
    hn::LoadInterleaved2(kWords, pairs + 2 * i, a, b);
    store(a, first + i);
    store(b, second + i);
  }
}

template <std::size_t kBytes>
static void store_entries(const Step& step, const Span& span) {
  constexpr std::size_t kRun = 16;
  const Word* index = step.in(span, 0);
  std::byte* to = span.targets[static_cast<std::size_t>(Target::kColor)];
  const std::size_t pixels = span.pixels;
  std::size_t i = 0;
  for (; i + kRun <= pixels; i += kRun) {
    prefetch_next<kBytes, kRun>(to + i * kBytes);
    copy_from_table<kBytes>(step, index + i, kRun, to + i * kBytes);
  }
  copy_from_table<kBytes>(step, index + i, pixels - i, to + i * kBytes);
}

// The pixel is read whole before any of it is written, as it may be copied onto itself.
template <typename Element, typename Pixel, std::size_t kMapped>
static void map_first_elements(const Step& step, const Span& span) {
  constexpr std::size_t kRun = 64 / sizeof(Pixel);
  const ElementTables tables = step.get<ElementTables>();
  const std::byte* from = span.source;
  std::byte* to = span.targets[static_cast<std::size_t>(Target::kColor)];
  const auto map = [&](std::size_t i) HWY_ATTR {
    Pixel pixel;
    std::memcpy(&pixel, from + i * sizeof pixel, sizeof pixel);
    std::memcpy(to + i * sizeof pixel, &pixel, sizeof pixel);
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < kMapped; ++k) {
      const auto index = static_cast<Element>(pixel >> 8 * sizeof(Element) * k);
      std::memcpy(to + i * sizeof pixel + k * sizeof index, &tables[k][index], sizeof index);
    }
  };
  const std::size_t pixels = span.pixels;
  std::size_t i = 0;
  for (; i + kRun <= pixels; i += kRun) {
    prefetch_next<sizeof(Pixel), kRun>(from + i * sizeof(Pixel));
    prefetch_next<sizeof(Pixel), kRun>(to + i * sizeof(Pixel));
    HWY_UNROLL(8)
    for (std::size_t k = 0; k < kRun; ++k) map(i + k);
  }
  for (; i < pixels; ++i) map(i);
}

template <typename Element, typename Pixel>
static void map_elements(const Step& step, const Span& span) {
  const bool maps_last = step.get<ElementTables>().back() != nullptr;
  (maps_last ? map_first_elements<Element, Pixel, 4> : map_first_elements<Element, Pixel, 3>)(step,
                                                                                              span);
}

static void look_up_texels(const Step& step, const Span& span) {
  const TableEntries entries{static_cast<const std::byte*>(step.get<Table>().entries),
                             step.in(span, 0)};
  const ColorPlanes out(step, span);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    copy_entries(entries, i, out.planes);
  }
}

static void list_lookups(Kernels& kernels) {
  kernels.look_up = {{{look_up_words<4>, 1, 12}, {look_up_pairs, 2, 18}, {look_up_texels, 4, 20}}};
  kernels.look_up_channel = {look_up_words<kTexelBytes>, 1, 12};
  kernels.store_entries = {{{store_entries<4>, 0, 14, true},
                            {store_entries<8>, 0, 18, true},
                            {store_entries<16>, 0, 26, true}}};
  kernels.map_elements = {{{map_elements<std::uint8_t, Word>, 0, 36, true},
                           {map_elements<std::uint16_t, std::uint64_t>, 0, 40, true}}};
  kernels.fetch = {fetch, 4, 32};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
