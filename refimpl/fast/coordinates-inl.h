// Kernels that wrap a texture coordinate c and give floor(c * 2^40), from which a shift or a
// product makes the position in any level. CLAMP_TO_EDGE depends on that size, so here it is CLAMP.
namespace pixtex::fast::HWY_NAMESPACE {

constexpr Word kLowerMask = (1U << kLowerBits) - 1;

// A repeating coordinate loses its whole part, whether that is 1 or negative.
constexpr Word upper_mask(bool repeats) { return (1U << (kUpperBits + (repeats ? 0 : 1))) - 1; }

// In binary, k / (2^m - 1) is the m bits of k over and over, so no division is needed. The
// reference rounds that fraction to 53 bits first, which carries into the 40 kept here only where
// bits 41 to 54 are all ones: for all ones, and for three more codes of 16 bits.
template <bool kHasLower>
static void code_coordinate(const Step& step, const Span& span) {
  const CoordinateInput input = step.get<CoordinateInput>();
  const int bits = input.number.bits;
  Word copies = 0;
  for (int shift = 32 - bits; shift >= 0; shift -= bits) copies |= 1U << shift;
  const Words all_ones = words(input.number.all_ones());
  const Words may_be_clear = words(bits == 16 ? 0x0300 : 0);
  const Words mask = words(upper_mask(input.repeats));
  const Word* in = step.in(span, 0);
  Word* upper = step.out(span, 0);
  Word* lower = step.out(span, 1);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    const Words code = load(in + i);
    const Words fraction = code * words(copies);
    const Words top = hn::ShiftRight<32 - kUpperBits>(fraction);
    store(hn::IfThenElse(code == all_ones, words(1U << kUpperBits) & mask, top), upper + i);
    if constexpr (kHasLower) {
      const Words rest = hn::ShiftLeftSame(fraction, kUpperBits % bits);
      const Words carry = hn::IfThenElseZero((code | may_be_clear) == all_ones, words(1));
      store((hn::ShiftRight<32 - kLowerBits>(rest) + carry) & words(kLowerMask), lower + i);
    }
  }
}

// Within (-1, 1]. Every step is exact.
template <typename Vector>
static HWY_INLINE Vector wrapped(Vector c, bool repeats) {
  const Vector finite = hn::IfThenElseZero(hn::IsFinite(c), c);
  return repeats ? finite - hn::Trunc(finite) : saturate(finite);
}

// Conversion to an integer truncates, which is enough for what cannot be negative.
template <bool kHasLower, bool kRepeats>
static void wrapped_float_coordinate(const Step& step, const Span& span) {
  const Floats lower_scale = floats(1 << kLowerBits);
  const Word* in = step.in(span, 0);
  Word* upper = step.out(span, 0);
  Word* lower = step.out(span, 1);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    const Floats scaled = wrapped(load_floats(in + i), kRepeats) * floats(1 << kUpperBits);
    const Floats whole = kRepeats || kHasLower ? hn::Floor(scaled) : scaled;
    store(as_words(truncated(whole)) & words(upper_mask(kRepeats)), upper + i);
    if constexpr (kHasLower) {
      store(truncated(hn::Floor(scaled * lower_scale) - whole * lower_scale), lower + i);
    }
  }
}

template <bool kHasLower>
static void float_coordinate(const Step& step, const Span& span) {
  const bool repeats = step.get<CoordinateInput>().repeats;
  (repeats ? wrapped_float_coordinate<kHasLower, true>
           : wrapped_float_coordinate<kHasLower, false>)(step, span);
}

template <bool kHasLower>
static HWY_INLINE void store_coordinate(Doubles c, bool repeats, Word* upper, Word* lower) {
  constexpr int kBits = kUpperBits + (kHasLower ? kLowerBits : 0);
  const Doubles scaled = wrapped(c, repeats) * doubles(std::int64_t{1} << kBits);
  const auto fixed = hn::BitCast(kLongs, hn::Floor(scaled) + doubles(kDoubleRounder));
  store_low_words(hn::ShiftRight<kBits - kUpperBits>(fixed) & hn::Set(kLongs, upper_mask(repeats)),
                  upper);
  if constexpr (kHasLower) store_low_words(fixed & hn::Set(kLongs, kLowerMask), lower);
}

// Reads floats, or short codes k as k / M, in binary64. 1 / M is split so that k times its first
// part is exact. The sum is then within a part in 2^84 of k / M, which is never that close to a
// tie.
struct Widener {
  explicit Widener(Number number) : is_float(number.kind == Number::kFloat) {
    const double one = number.all_ones();
    high = std::bit_cast<double>(std::bit_cast<std::uint64_t>(1 / one) >> 16 << 16);
    low = (1 - high * one) / one;
  }

  HWY_INLINE Doubles operator()(const Word* from) const {
    if (is_float) return load_widened_floats(from);
    const Doubles k =
        hn::PromoteTo(kDoubles, hn::BitCast(kNarrowInts, hn::Load(kNarrowWords, from)));
    return k * doubles(high) + k * doubles(low);
  }

  bool is_float;
  double high;
  double low;
};

// The answer holds for the whole span, and is in the first word alone.
static void is_all(const Step& step, const Span& span) {
  const Word value = step.get<Word>();
  const Word* in = step.in(span, 0);
  const std::size_t pixels = span.pixels;
  Words differences = words(0);
  std::size_t i = 0;
  for (; i + kLanes <= pixels; i += kLanes)
    differences = differences | (load(in + i) ^ words(value));
  for (; i < pixels; ++i) differences = differences | words(in[i] ^ value);
  *step.out(span, 0) = hn::AllTrue(kWords, differences == words(0)) ? 1 : 0;
}

template <bool kHasLower>
static void divided_coordinate(const Step& step, const Span& span) {
  const auto [number, divisor, repeats] = step.get<CoordinateInput>();
  if (*step.in(span, 2) != 0) {
    (number == kBinary32 ? float_coordinate<kHasLower> : code_coordinate<kHasLower>)(step, span);
    return;
  }
  const Word* in = step.in(span, 0);
  const Word* q = step.in(span, 1);
  const Widener numerator(number);
  const Widener denominator(divisor);
  Word* upper = step.out(span, 0);
  Word* lower = step.out(span, 1);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kDoubleLanes) {
    store_coordinate<kHasLower>(numerator(in + i) / denominator(q + i), repeats, upper + i,
                                lower + i);
  }
}

// The pattern of a binary32 is too long for either shortcut.
static void long_code_coordinate(const Step& step, const Span& span) {
  const bool repeats = step.get<CoordinateInput>().repeats;
  const Word* in = step.in(span, 0);
  Word* upper = step.out(span, 0);
  Word* lower = step.out(span, 1);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kDoubleLanes) {
    const Doubles code = load_widened_words(in + i, 0);
    store_coordinate<true>(code / doubles(~Word{0}), repeats, upper + i, lower + i);
  }
}

static void attribute_coordinate(const Step& step, const Span& span) {
  const Gradient gradient = step.get<Gradient>();
  const Doubles row = doubles(gradient.constant + gradient.per_y * span.y);
  Doubles x = hn::Iota(kDoubles, span.x);
  Word* upper = step.out(span, 0);
  Word* lower = step.out(span, 1);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kDoubleLanes) {
    store_coordinate<true>(row + doubles(gradient.per_x) * x, gradient.repeats, upper + i,
                           lower + i);
    x = x + doubles(kDoubleLanes);
  }
}

static void list_coordinates(Kernels& kernels) {
  kernels.code_coordinate = {{{code_coordinate<false>, 1, 2}, {code_coordinate<true>, 2, 4}}};
  kernels.float_coordinate = {{{float_coordinate<false>, 1, 4}, {float_coordinate<true>, 2, 6}}};
  kernels.divided_coordinate = {
      {{divided_coordinate<false>, 1, 14}, {divided_coordinate<true>, 2, 16}}};
  kernels.is_all = {.kernel = is_all, .mixes_pixels = true};
  kernels.long_code_coordinate = {long_code_coordinate, 2, 16};
  kernels.attribute_coordinate = {attribute_coordinate, 2, 10, true};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
