// Kernels that read tables and textures.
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

// Where a vector of pixels finds its texels and weights.
struct FilterInput {
  const std::byte* texels;
  std::size_t strides[4];  // in bytes
  const Word* index;
  const Word* weights[4];
};

#if HWY_TARGET == HWY_SCALAR

template <typename Entries>
static HWY_INLINE void copy_entries(const Entries& entries, std::size_t i, Word* const* planes) {
  const auto* entry = static_cast<const std::byte*>(entries(i));
  for (int c = 0; c < 4; ++c) std::memcpy(planes[c] + i, entry + c * sizeof(Word), sizeof(Word));
}

template <int kDimensions, int kAxis = 0>
static HWY_INLINE Floats filter_channel(const FilterInput& in, std::size_t i, const std::byte* at) {
  if constexpr (kAxis == kDimensions) {
    return hn::LoadU(kFloats, reinterpret_cast<const float*>(at));
  } else {
    return lerp(filter_channel<kDimensions, kAxis + 1>(in, i, at),
                filter_channel<kDimensions, kAxis + 1>(in, i, at + in.strides[kAxis]),
                load_floats(in.weights[kAxis] + i));
  }
}

template <int kDimensions>
static HWY_INLINE void filter_pixels(const FilterInput& in, std::size_t i, Word* const* planes) {
  for (int c = 0; c < 4; ++c) {
    const std::byte* at = in.texels + in.index[i] * kTexelBytes + c * sizeof(float);
    store(with_one_nan(filter_channel<kDimensions>(in, i, at)), planes[c] + i);
  }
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

// Two neighbours along s are loaded together, and stay together until s is filtered. So vector j
// is made from two: side 0 has the pairs of its even blocks, and side 1 those of its odd blocks.
// Where a vector is only one block, side 0 is the first neighbour and side 1 the second.
template <int kSide>
static HWY_INLINE Floats load_pairs(const std::byte* texels, const Word* index) {
  const auto pair = [&](std::size_t block) {
    return reinterpret_cast<const float*>(texels + index[4 * block] * kTexelBytes);
  };
#if HWY_MAX_BYTES == 16
  return hn::LoadU(kFloats, pair(0) + 4 * kSide);
#elif HWY_MAX_BYTES == 32
  return hn::LoadU(kFloats, pair(kSide));
#else
  const hn::Half<hn::ScalableTag<float>> half;
  return hn::Combine(kFloats, hn::LoadU(half, pair(2 + kSide)), hn::LoadU(half, pair(kSide)));
#endif
}

// The even blocks of `a` and `b` by turns for side 0, and their odd blocks for side 1.
template <int kSide>
static HWY_INLINE Floats zip_blocks(Floats a, Floats b) {
  if constexpr (kLanes == 4) return kSide == 0 ? a : b;
  return kSide == 0 ? hn::OddEvenBlocks(hn::SwapAdjacentBlocks(b), a)
                    : hn::OddEvenBlocks(b, hn::SwapAdjacentBlocks(a));
}

template <int kDimensions, int kVector, int kSide, int kAxis = 1>
static HWY_INLINE Floats filter_pairs(const FilterInput& in, const Word* index,
                                      const Floats (&weights)[4], const std::byte* texels) {
  if constexpr (kAxis == kDimensions) {
    return load_pairs<kSide>(texels, index + kVector);
  } else {
    const std::byte* next = texels + in.strides[kAxis];
    return lerp(filter_pairs<kDimensions, kVector, kSide, kAxis + 1>(in, index, weights, texels),
                filter_pairs<kDimensions, kVector, kSide, kAxis + 1>(in, index, weights, next),
                hn::Broadcast<kVector>(zip_blocks<kSide>(weights[kAxis], weights[kAxis])));
  }
}

template <int kDimensions, int kVector>
static HWY_INLINE Floats filter_vector(const FilterInput& in, const Word* index,
                                       const Floats (&weights)[4]) {
  const Floats even = filter_pairs<kDimensions, kVector, 0>(in, index, weights, in.texels);
  const Floats odd = filter_pairs<kDimensions, kVector, 1>(in, index, weights, in.texels);
  return with_one_nan(
      lerp(zip_blocks<0>(even, odd), zip_blocks<1>(even, odd), hn::Broadcast<kVector>(weights[0])));
}

template <int kDimensions>
static HWY_INLINE void filter_pixels(const FilterInput& in, std::size_t i, Word* const* planes) {
  Floats weights[4];
  HWY_UNROLL(4)
  for (int axis = 0; axis < kDimensions; ++axis) weights[axis] = load_floats(in.weights[axis] + i);
  store_transposed({filter_vector<kDimensions, 0>(in, in.index + i, weights),
                    filter_vector<kDimensions, 1>(in, in.index + i, weights),
                    filter_vector<kDimensions, 2>(in, in.index + i, weights),
                    filter_vector<kDimensions, 3>(in, in.index + i, weights)},
                   i, planes);
}

#endif

template <int kDimensions>
static void filter(const Step& step, const Span& span) {
  const PaddedTexels padded = step.get<PaddedTexels>();
  const FilterInput in{padded.bytes,
                       {kTexelBytes, padded.strides[1] * kTexelBytes,
                        padded.strides[2] * kTexelBytes, padded.strides[3] * kTexelBytes},
                       step.in(span, 1),
                       {step.in(span, 2), step.in(span, 3), step.in(span, 4), step.in(span, 5)}};
  const ColorPlanes out(step, span);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    // Wide pixels take more lines than a load or a store can ask for without waiting.
    if (span.source_bytes + span.color_bytes > 8) {
      prefetch(span.source, (i + std::size_t{2} * kSpanLength) * span.source_bytes,
               kLanes * span.source_bytes);
      prefetch(span.targets[0], (kSpanLength + i) * span.color_bytes, kLanes * span.color_bytes);
    }
    if (!out.skip(i)) filter_pixels<kDimensions>(in, i, out.planes);
  }
}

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
  kernels.fetch = {fetch, 4, 32};
  kernels.filter = {
      {{filter<1>, 4, 24}, {filter<2>, 4, 32}, {filter<3>, 4, 48}, {filter<4>, 4, 96}}};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
