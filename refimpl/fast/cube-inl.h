// Kernels that find all of a pixel's address in a colour cube at once. That is a 3D texture whose
// sides are powers of two, under CLAMP_TO_EDGE, so no position has to be wrapped or rounded.
namespace pixtex::fast::HWY_NAMESPACE {

struct AxisPlace {
  Ints first_texel;
  Floats weight;
};

// From half a texel on, a binary32 has no more bits than a weight, so each step is exact.
struct FloatAxis {
  explicit HWY_INLINE FloatAxis(int size)
      : texels(floats(static_cast<float>(size))), last(texels - floats(1)) {}

  HWY_INLINE AxisPlace operator()(Words word) const {
    const Floats c = hn::IfThenElseZero(hn::IsFinite(as_floats(word)), as_floats(word));
    const Floats position = hn::Min(hn::Max(c * texels - floats(0.5F), floats(0)), last);
    const Ints first = truncated(position);
    return {first, position - hn::ConvertTo(kFloats, first)};
  }

  Floats texels;
  Floats last;
};

// Takes a code in all four bytes of a word, which is its fraction of 255 to 32 bits.
struct ByteAxis {
  explicit HWY_INLINE ByteAxis(int size)
      : log2(words(static_cast<Word>(std::countr_zero(static_cast<Word>(size))))),
        fraction_bits(words(32) - log2),
        half_texel(words(1U << 31) >> log2),
        highest(words(0) - half_texel) {}

  HWY_INLINE AxisPlace operator()(Words fraction) const {
    const Words position = hn::Min(hn::Max(fraction, half_texel), highest) - half_texel;
    const Words weight = hn::ShiftRight<32 - kWeightBits>(position << log2);
    return {as_ints(position >> fraction_bits),
            hn::ConvertTo(kFloats, as_ints(weight)) * floats(1.0F / (1 << kWeightBits))};
  }

  Words log2;
  Words fraction_bits;
  Words half_texel;
  Words highest;
};

struct CubePlanes {
  CubePlanes(const Step& step, const Span& span)
      : sides(step.get<Cube>().sides),
        index(step.out(span, 0)),
        weights{step.out(span, 1), step.out(span, 2), step.out(span, 3)} {}

  // The margin of one texel lies before the first of each row, and before the first row.
  HWY_INLINE void put(Ints slice, const AxisPlace& s, const AxisPlace& t, std::size_t i) const {
    const Ints row = slice * ints(sides[1] + 2) + t.first_texel;
    store(row * ints(sides[0] + 2) + s.first_texel + ints(sides[0] + 3), index + i);
    store(s.weight, weights[0] + i);
    store(t.weight, weights[1] + i);
  }

  std::array<int, 3> sides;
  Word* index;
  Word* weights[3];
};

struct FloatCube : CubePlanes {
  static constexpr std::size_t kPixelBytes = 4 * sizeof(float);
  HWY_INLINE FloatCube(const Step& step, const Span& span)
      : CubePlanes(step, span), s(sides[0]), t(sides[1]), r(sides[2]) {}

  HWY_INLINE void from_planes(Words red, Words green, Words blue, std::size_t i) const {
    const AxisPlace place = r(blue);
    put(place.first_texel + ints(1), s(red), t(green), i);
    store(place.weight, weights[2] + i);
  }

  HWY_INLINE void from_pixels(const std::byte* pixels, std::size_t i) const {
    const auto* const from = reinterpret_cast<const Word*>(pixels);
    Words v[4];
#if HWY_TARGET == HWY_AVX3
    // Half the shuffles of Highway's own, which also finds alpha.
    HWY_UNROLL(4)
    for (std::size_t k = 0; k < 4; ++k) v[k] = hn::LoadU(kWords, from + k * kLanes);
    const Words red_blue[] = {hn::ConcatEven(kWords, v[1], v[0]),
                              hn::ConcatEven(kWords, v[3], v[2])};
    const Words green = hn::ConcatEven(kWords, hn::ConcatOdd(kWords, v[3], v[2]),
                                       hn::ConcatOdd(kWords, v[1], v[0]));
    from_planes(hn::ConcatEven(kWords, red_blue[1], red_blue[0]), green,
                hn::ConcatOdd(kWords, red_blue[1], red_blue[0]), i);
#else
    hn::LoadInterleaved4(kWords, from, v[0], v[1], v[2], v[3]);
    from_planes(v[0], v[1], v[2], i);
#endif
  }

  FloatAxis s, t, r;
};

// Blue picks one of the texture's slices.
struct ByteCube : CubePlanes {
  static constexpr std::size_t kPixelBytes = 4;
  HWY_INLINE ByteCube(const Step& step, const Span& span)
      : CubePlanes(step, span), s(sides[0]), t(sides[1]) {}

  HWY_INLINE void from_planes(Words red, Words green, Words blue, std::size_t i) const {
    const Words copies = words(0x01010101);
    put(as_ints(blue), s(red * copies), t(green * copies), i);
  }

  HWY_INLINE void from_pixels(const std::byte* pixels, std::size_t i) const {
    const Words pixel = hn::LoadU(kWords, reinterpret_cast<const Word*>(pixels));
    const Words byte = words(0xFF);
    from_planes(pixel & byte, hn::ShiftRight<8>(pixel) & byte, hn::ShiftRight<16>(pixel) & byte, i);
  }

  ByteAxis s, t;
};

template <typename Kind>
static void cube_from_planes(const Step& step, const Span& span) {
  const Kind cube(step, span);
  const Word* const in[] = {step.in(span, 0), step.in(span, 1), step.in(span, 2)};
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes)
    cube.from_planes(load(in[0] + i), load(in[1] + i), load(in[2] + i), i);
}

// The last, partial vector goes through a buffer, so that no byte outside the span is touched.
template <typename Kind>
static void cube_from_source(const Step& step, const Span& span) {
  constexpr std::size_t kBytes = Kind::kPixelBytes;
  const Kind cube(step, span);
  const std::byte* const from = span.source;
  const std::size_t pixels = span.pixels;
  std::size_t i = 0;
  for (; i + kLanes <= pixels; i += kLanes) {
    // The filter asks for wide pixels itself.
    if constexpr (kBytes == 4) prefetch_next<kBytes>(from + i * kBytes);
    cube.from_pixels(from + i * kBytes, i);
  }
  if (i == pixels) return;
  alignas(Word) std::byte tail[kLanes * kBytes] = {};
  std::memcpy(tail, from + i * kBytes, (pixels - i) * kBytes);
  cube.from_pixels(tail, i);
}

static void list_cubes(Kernels& kernels) {
  kernels.float_cube = {
      {cube_from_planes<FloatCube>, 4, 10}, {cube_from_source<FloatCube>, 4, 20, true}, 4};
  kernels.byte_cube = {
      {cube_from_planes<ByteCube>, 3, 8}, {cube_from_source<ByteCube>, 3, 12, true}, 1};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
