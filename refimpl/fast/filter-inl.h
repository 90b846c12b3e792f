// Kernels for LINEAR. Pixels lie in the blocks of four vectors, and leave them for planes, for
// bytes, or straight for the colour buffer.
namespace pixtex::fast::HWY_NAMESPACE {

// Which pixel a block of a vector holds.
enum class Order : std::uint8_t {
  kForPlanes,  // as lookup-inl.h describes
  kOfMemory,
};

// Where a span finds its texels and weights.
struct FilterInput {
  FilterInput(const Step& step, const Span& span)
      : texels(step.get<PaddedTexels>().bytes),
        range(step.get<PaddedTexels>().range),
        index(step.in(span, 1)),
        weights{step.in(span, 2), step.in(span, 3), step.in(span, 4), step.in(span, 5)} {
    for (int axis = 0; axis < 4; ++axis)
      strides[axis] = step.get<PaddedTexels>().strides[axis] * kTexelBytes;
  }

  const std::byte* texels;
  TexelRange range;
  std::size_t strides[4];  // in bytes
  const Word* index;
  const Word* weights[4];
};

static HWY_INLINE Words rounded_to_byte(Floats x) {
  return as_words(x * floats(255) + floats(0x1p23F));
}

#if HWY_TARGET == HWY_SCALAR

// With one lane, the four vectors are the four channels, and the sides are the neighbours along s.
template <int kDimensions>
struct PaddedFilter {
  template <Order kOrder, int kChannel, int kSide, int kAxis = 1>
  static HWY_INLINE Floats pairs(const FilterInput& in, std::size_t i, std::size_t offset = 0) {
    if constexpr (kAxis == kDimensions) {
      const std::byte* texel = in.texels + (in.index[i] + kSide) * kTexelBytes + offset;
      return hn::LoadU(kFloats, reinterpret_cast<const float*>(texel) + kChannel);
    } else {
      return lerp(pairs<kOrder, kChannel, kSide, kAxis + 1>(in, i, offset),
                  pairs<kOrder, kChannel, kSide, kAxis + 1>(in, i, offset + in.strides[kAxis]),
                  load_floats(in.weights[kAxis] + i));
    }
  }
};

struct CellFilter {
  template <Order kOrder, int kChannel, int kSide>
  static HWY_INLINE Floats pairs(const FilterInput& in, std::size_t i) {
    const Cell& cell = reinterpret_cast<const Cell*>(in.texels)[in.index[i]];
    const auto weight = [&](int axis) { return load_floats(in.weights[axis] + i); };
    const auto corner = [&](int k) {
      return floats(cell.near[k][kChannel]) + weight(2) * floats(cell.to_far[k][kChannel]);
    };
    return lerp(corner(kSide), corner(2 + kSide), weight(1));
  }
};

template <Order kOrder, int kChannel>
static HWY_INLINE Floats filter_along_s(const FilterInput& in, std::size_t i, Floats first,
                                        Floats second) {
  return lerp(first, second, load_floats(in.weights[0] + i));
}

static HWY_INLINE void store_transposed(const Floats (&v)[4], std::size_t i, Word* const* planes) {
  for (int c = 0; c < 4; ++c) store(v[c], planes[c] + i);
}

static HWY_INLINE Words in_order_of_pixels(Words bytes) { return bytes; }

#else

constexpr int kBlocks = kLanes / 4;

constexpr int pixel_in(Order order, int vector, int block) {
  return order == Order::kForPlanes ? 4 * block + vector : kBlocks * vector + block;
}

// Two neighbours along s are loaded together, and stay together until s is filtered. So vector j
// is made from two: side 0 has the pairs of its even blocks, and side 1 those of its odd blocks.
// Where a vector is only one block, side 0 is the first neighbour and side 1 the second.
template <Order kOrder, int kVector, int kSide>
static HWY_INLINE Floats load_pairs(const std::byte* texels, const Word* index) {
  const auto pair = [&](int block) {
    return reinterpret_cast<const float*>(texels +
                                          index[pixel_in(kOrder, kVector, block)] * kTexelBytes);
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
#if HWY_TARGET == HWY_AVX3
  return Floats{kSide == 0 ? _mm512_mask_shuffle_f32x4(a.raw, 0xF0F0, b.raw, b.raw, 0xA0)
                           : _mm512_mask_shuffle_f32x4(b.raw, 0x0F0F, a.raw, a.raw, 0xF5)};
#elif HWY_TARGET == HWY_AVX2
  return kSide == 0 ? hn::ConcatLowerLower(kFloats, b, a) : hn::ConcatUpperUpper(kFloats, b, a);
#else
  return kSide == 0 ? a : b;
#endif
}

// Each `kRun` lanes in turn take one weight: that of lane `kFirst`, and then every `kRun / 4`th.
template <int kFirst, std::size_t kRun>
static HWY_INLINE Floats spread(Floats weights) {
  static constexpr auto kSources = [] {
    std::array<std::int32_t, kLanes> sources{};
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      sources[lane] = kFirst + static_cast<int>(lane / kRun * (kRun / 4));
    return sources;
  }();
  return hn::TableLookupLanes(weights, hn::SetTableIndices(kFloats, kSources.data()));
}

template <Order kOrder, int kVector, int kSide>
static HWY_INLINE Floats pair_weights(const FilterInput& in, std::size_t i, int axis) {
#if HWY_MAX_BYTES == 16
  return hn::Broadcast<kVector>(load_floats(in.weights[axis] + i));
#elif HWY_MAX_BYTES == 32
  return floats(std::bit_cast<float>(in.weights[axis][i + pixel_in(kOrder, kVector, kSide)]));
#else
  const Floats weights = load_floats(in.weights[axis] + i);
  return kOrder == Order::kForPlanes ? hn::Broadcast<kVector>(zip_blocks<kSide>(weights, weights))
                                     : spread<pixel_in(kOrder, kVector, kSide), 8>(weights);
#endif
}

template <Order kOrder, int kVector>
static HWY_INLINE Floats filter_along_s(const FilterInput& in, std::size_t i, Floats even,
                                        Floats odd) {
  const Floats weights = load_floats(in.weights[0] + i);
  return lerp(zip_blocks<0>(even, odd), zip_blocks<1>(even, odd),
              kOrder == Order::kForPlanes || kBlocks == 1 ? hn::Broadcast<kVector>(weights)
                                                          : spread<kBlocks * kVector, 4>(weights));
}

template <int kDimensions>
struct PaddedFilter {
  template <Order kOrder, int kVector, int kSide, int kAxis = 1>
  static HWY_INLINE Floats pairs(const FilterInput& in, std::size_t i, std::size_t offset = 0) {
    if constexpr (kAxis == kDimensions) {
      return load_pairs<kOrder, kVector, kSide>(in.texels + offset, in.index + i);
    } else {
      return lerp(pairs<kOrder, kVector, kSide, kAxis + 1>(in, i, offset),
                  pairs<kOrder, kVector, kSide, kAxis + 1>(in, i, offset + in.strides[kAxis]),
                  pair_weights<kOrder, kVector, kSide>(in, i, kAxis));
    }
  }
};

struct CellFilter {
  // As many corners of a pixel's cell as a vector holds, from the first, filtered along r.
  static HWY_INLINE Floats corners(const FilterInput& in, std::size_t pixel, int first) {
    const Cell& cell = reinterpret_cast<const Cell*>(in.texels)[in.index[pixel]];
    const auto* const near = reinterpret_cast<const float*>(&cell.near) + 4 * first;
    const auto* const to_far = reinterpret_cast<const float*>(&cell.to_far) + 4 * first;
    return hn::Load(kFloats, near) +
           floats(std::bit_cast<float>(in.weights[2][pixel])) * hn::Load(kFloats, to_far);
  }

  template <Order kOrder, int kVector, int kSide>
  static HWY_INLINE Floats pairs(const FilterInput& in, std::size_t i) {
    const auto pixel = [&](int block) { return i + pixel_in(kOrder, kVector, block); };
#if HWY_MAX_BYTES == 16
    const Floats low = corners(in, pixel(0), kSide);
    const Floats high = corners(in, pixel(0), 2 + kSide);
#elif HWY_MAX_BYTES == 32
    const Floats low = corners(in, pixel(kSide), 0);
    const Floats high = corners(in, pixel(kSide), 2);
#else
    const Floats first = corners(in, pixel(kSide), 0);
    const Floats second = corners(in, pixel(2 + kSide), 0);
    const Floats low = hn::ConcatLowerLower(kFloats, second, first);
    const Floats high = hn::ConcatUpperUpper(kFloats, second, first);
#endif
    return lerp(low, high, pair_weights<kOrder, kVector, kSide>(in, i, 1));
  }
};

// Transposes the 4 by 4 bytes of each block.
static HWY_INLINE Words in_order_of_pixels(Words bytes) {
  alignas(16) static constexpr Word kPlaces[] = {0x0C080400, 0x0D090501, 0x0E0A0602, 0x0F0B0703};
  return hn::TableLookupBytes(bytes, hn::LoadDup128(kWords, kPlaces));
}

#endif

// A vector of pixels, filtered along all axes but s.
template <typename Filter, Order kOrder = Order::kForPlanes>
struct Pairs {
  template <int kVector, int kSide>
  static HWY_INLINE Floats side(const FilterInput& in, std::size_t i) {
    return Filter::template pairs<kOrder, kVector, kSide>(in, i);
  }

  HWY_INLINE Pairs(const FilterInput& in, std::size_t i)
      : sides{{side<0, 0>(in, i), side<0, 1>(in, i)},
              {side<1, 0>(in, i), side<1, 1>(in, i)},
              {side<2, 0>(in, i), side<2, 1>(in, i)},
              {side<3, 0>(in, i), side<3, 1>(in, i)}} {}

  Floats sides[4][2];
};

struct FilteredPixels {
  template <typename Filter, Order kOrder>
  HWY_INLINE FilteredPixels(const FilterInput& in, std::size_t i,
                            const Pairs<Filter, kOrder>& pairs)
      : vectors{filter_along_s<kOrder, 0>(in, i, pairs.sides[0][0], pairs.sides[0][1]),
                filter_along_s<kOrder, 1>(in, i, pairs.sides[1][0], pairs.sides[1][1]),
                filter_along_s<kOrder, 2>(in, i, pairs.sides[2][0], pairs.sides[2][1]),
                filter_along_s<kOrder, 3>(in, i, pairs.sides[3][0], pairs.sides[3][1])},
        range(in.range) {}

  HWY_INLINE const Floats (&as_floats())[4] {
    if (range != TexelRange::kAny) return vectors;
    HWY_UNROLL(4)
    for (Floats& vector : vectors) vector = with_one_nan(vector);
    return vectors;
  }

  // A mix of values within [0, 1] leaves that range by less than the rounding takes away.
  HWY_INLINE Words as_bytes() {
    if (range != TexelRange::kUnit) {
      HWY_UNROLL(4)
      for (Floats& vector : vectors) vector = saturate(vector);
    }
    return in_order_of_pixels((rounded_to_byte(vectors[0]) & words(0xFF)) |
                              hn::ShiftLeft<8>(rounded_to_byte(vectors[1])) |
                              hn::ShiftLeft<16>(rounded_to_byte(vectors[2])) |
                              hn::ShiftLeft<24>(rounded_to_byte(vectors[3])));
  }

  Floats vectors[4];
  TexelRange range;
};

// Wide pixels take more lines than a load or a store can ask for without waiting.
struct WidePrefetch {
  explicit WidePrefetch(const Span& span)
      : source(span.source),
        color(span.targets[0]),
        source_bytes(span.source_bytes),
        color_bytes(span.color_bytes) {}

  HWY_INLINE void operator()(std::size_t i) const {
    // With constant sizes, the widest pixels cost no loop.
    if (source_bytes + color_bytes == std::size_t{2} * kMaxPixelBytes) {
      ask(i, kMaxPixelBytes, kMaxPixelBytes);
    } else if (source_bytes + color_bytes > 8) {
      ask(i, source_bytes, color_bytes);
    }
  }

  HWY_INLINE void ask(std::size_t i, std::size_t source_size, std::size_t color_size) const {
    prefetch(source, (i + std::size_t{2} * kSpanLength) * source_size, kLanes * source_size);
    prefetch(color, (kSpanLength + i) * color_size, kLanes * color_size);
  }

  const std::byte *source, *color;
  std::size_t source_bytes, color_bytes;
};

// One vector's work is a long chain, so the next one's begins before it ends.
template <typename Filter, Order kOrder, typename Finish>
static HWY_INLINE void filter_span(const FilterInput& in, const Span& span, const Finish& finish) {
  const WidePrefetch ask_ahead(span);
  const std::size_t last = span.lanes - kLanes;
  Pairs<Filter, kOrder> pairs(in, 0);
  for (std::size_t i = 0; i < last; i += kLanes) {
    const FilteredPixels pixels(in, i, pairs);
    pairs = Pairs<Filter, kOrder>(in, i + kLanes);
    finish(pixels, i, std::true_type());
    ask_ahead(i);
  }
  finish(FilteredPixels(in, last, pairs), last, std::false_type());
  ask_ahead(last);
}

template <typename Filter>
static void filter_to_planes(const Step& step, const Span& span) {
  const FilterInput in(step, span);
  const ColorPlanes out(step, span);
  const WidePrefetch ask_ahead(span);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    if (out.skip(i)) continue;
    store_transposed(FilteredPixels(in, i, Pairs<Filter>(in, i)).as_floats(), i, out.planes);
    ask_ahead(i);
  }
}

template <typename Filter>
static void filter_to_bytes(const Step& step, const Span& span) {
  const FilterInput in(step, span);
  Word* out = step.out(span, 0);
  filter_span<Filter, Order::kForPlanes>(in, span,
                                         [&](FilteredPixels pixels, std::size_t i, auto)
                                             HWY_ATTR { store(pixels.as_bytes(), out + i); });
}

// The last vector may be partial, and then goes through a buffer, so that no byte outside the span
// is touched.
template <typename Filter>
static void filter_to_color(const Step& step, const Span& span) {
  const FilterInput in(step, span);
  std::byte* to = span.targets[static_cast<std::size_t>(Target::kColor)];
  const std::size_t whole = span.pixels & ~(kLanes - 1);
  float tail[4 * kLanes];
  const auto finish = [&](FilteredPixels pixels, std::size_t i, auto is_whole) HWY_ATTR {
    float* const first =
        is_whole || i < whole ? reinterpret_cast<float*>(to + i * kTexelBytes) : tail;
    const auto& vectors = pixels.as_floats();
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < 4; ++k) hn::StoreU(vectors[k], kFloats, first + k * kLanes);
  };
  filter_span<Filter, Order::kOfMemory>(in, span, finish);
  if (whole < span.pixels)
    std::memcpy(to + whole * kTexelBytes, tail, (span.pixels - whole) * kTexelBytes);
}

template <typename Filter>
static LinearFilter linear_filter(int cost) {
  return {{filter_to_planes<Filter>, 4, cost},
          {filter_to_bytes<Filter>, 1, cost},
          {filter_to_color<Filter>, 0, cost + 8, true}};
}

static void list_filters(Kernels& kernels) {
  kernels.filters = {linear_filter<PaddedFilter<1>>(24), linear_filter<PaddedFilter<2>>(32),
                     linear_filter<PaddedFilter<3>>(48), linear_filter<PaddedFilter<4>>(96),
                     linear_filter<CellFilter>(36)};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
