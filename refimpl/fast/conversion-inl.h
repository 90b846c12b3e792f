// Kernels that convert between binary32 and the other forms of a number.
namespace pixtex::fast::HWY_NAMESPACE {

// Both sides are exact, and a quotient of two binary32 is the same whether or not it is rounded to
// binary64 on the way.
static void decode(const Step& step, const Span& span) {
  const Floats one = floats(static_cast<float>(step.get<Word>()));
  const Word* in = step.in(span, 0);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    store(hn::ConvertTo(kFloats, load_ints(in + i)) / one, out + i);
  }
}

static void encode(const Step& step, const Span& span) {
  const Floats one = floats(static_cast<float>(step.get<Word>()));
  const Floats rounder = floats(0x1p23F);
  const Word* in = step.in(span, 0);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    store(as_words(saturate(load_floats(in + i)) * one + rounder) ^ as_words(rounder), out + i);
  }
}

// Flipping the sign bit of a signed code k gives the unsigned u = k + 2^(m-1), and 2k + 1 = 2u - M.
static void decode_wide(const Step& step, const Span& span) {
  const Number number = step.get<Number>();
  const bool is_signed = number.kind == Number::kSigned;
  const double one = number.all_ones();
  const Word sign = is_signed ? 1U << (number.bits - 1) : 0;
  const Doubles scale = doubles(is_signed ? 2 : 1);
  const Doubles offset = doubles(is_signed ? -one : 0);
  const Word* in = step.in(span, 0);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kDoubleLanes) {
    const Doubles value = (load_widened_words(in + i, sign) * scale + offset) / doubles(one);
    hn::Store(hn::BitCast(kNarrowWords, hn::DemoteTo(kNarrowFloats, value)), kNarrowWords, out + i);
  }
}

static void encode_wide(const Step& step, const Span& span) {
  const Number number = step.get<Number>();
  const bool is_signed = number.kind == Number::kSigned;
  const Doubles one = doubles(number.all_ones());
  const Doubles lowest = doubles(is_signed ? -1 : 0);
  const Doubles scale = doubles(is_signed ? 0.5 : 1);
  const auto mask = hn::Set(kLongs, number.all_ones());
  const Word* in = step.in(span, 0);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kDoubleLanes) {
    const Doubles x = load_widened_floats(in + i);
    const Doubles clamped = hn::Clamp(hn::IfThenZeroElse(hn::IsNaN(x), x), lowest, doubles(1));
    const Doubles code = (clamped * one + lowest) * scale + doubles(kDoubleRounder);
    store_low_words(hn::BitCast(kLongs, code) & mask, out + i);
  }
}

constexpr int kHalfShift = 13;
constexpr std::int32_t kHalfRebias = (127 - 15) << 23;

static HWY_INLINE Words decode_any_half(Words half) {
  const Ints magnitude = as_ints(half) & ints(0x7FFF);
  const Ints rebias =
      hn::IfThenElse(magnitude > ints(0x7BFF), ints(2 * kHalfRebias), ints(kHalfRebias));
  const Ints normal = hn::ShiftLeft<kHalfShift>(magnitude) + rebias;
  const Ints denormal = as_ints(hn::ConvertTo(kFloats, magnitude) * floats(0x1p-24F));
  const Words sign = hn::ShiftLeft<16>(half ^ as_words(magnitude));
  return sign | as_words(hn::IfThenElse(magnitude < ints(0x0400), denormal, normal));
}

static HWY_INLINE Words encode_any_half(Words x) {
  const Ints magnitude = as_ints(x) & ints(0x7FFFFFFF);
  const Ints top = hn::ShiftRight<kHalfShift>(magnitude);
  const Ints rounded = magnitude - ints(kHalfRebias - 0x0FFF) + (top & ints(1));
  const Ints normal = hn::Min(hn::ShiftRight<kHalfShift>(rounded), ints(0x7C00));
  // Floats near one half are spaced as the denormal halves are.
  const Ints denormal = as_ints(as_floats(magnitude) + floats(0.5F)) - as_ints(floats(0.5F));
  const Ints payload = top & ints(0x03FF);
  const Ints nan = ints(0x7C00) | hn::IfThenElse(payload == ints(0), ints(0x0200), payload);
  const Ints finite = hn::IfThenElse(magnitude < as_ints(floats(0x1p-14F)), denormal, normal);
  const Words sign = hn::ShiftRight<16>(x ^ as_words(magnitude));
  return sign | as_words(hn::IfThenElse(magnitude > ints(0x7F800000), nan, finite));
}

// F16C's conversions are right but for NaNs, which they quiet. Highway's stand-in for them on older
// processors truncates.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
constexpr hn::Rebind<std::uint16_t, hn::ScalableTag<Word>> kShorts;
constexpr hn::Rebind<hwy::float16_t, hn::ScalableTag<Word>> kHalves;

static HWY_INLINE Words decode_half(Words half) {
  const Floats x = hn::PromoteTo(kFloats, hn::BitCast(kHalves, hn::TruncateTo(kShorts, half)));
  return HWY_LIKELY(hn::AllFalse(kFloats, hn::IsNaN(x))) ? as_words(x) : decode_any_half(half);
}

static HWY_INLINE Words encode_half(Words x) {
  if (HWY_UNLIKELY(!hn::AllFalse(kFloats, hn::IsNaN(as_floats(x))))) return encode_any_half(x);
  return hn::PromoteTo(kWords, hn::BitCast(kShorts, hn::DemoteTo(kHalves, as_floats(x))));
}
#else
static HWY_INLINE Words decode_half(Words half) { return decode_any_half(half); }
static HWY_INLINE Words encode_half(Words x) { return encode_any_half(x); }
#endif

// The low word of floor(integer * 2^shift).
static HWY_INLINE Word shifted_index(std::int64_t integer, std::int64_t shift) {
  if (shift >= 32) return 0;
  return static_cast<Word>(shift >= 0 ? integer << shift
                                      : integer >> std::min<std::int64_t>(-shift, 63));
}

static HWY_INLINE Word shifted_float_index(Word pattern, std::int64_t shift) {
  const int field = static_cast<int>(pattern >> 23) & 0xFF;
  if (field == 0xFF) return 0;
  const std::int64_t significand = (pattern & 0x7FFFFF) | (field != 0 ? 0x800000 : 0);
  return shifted_index(pattern >> 31 != 0 ? -significand : significand,
                       shift + std::max(field, 1) - 150);
}

static void index_arithmetic(const Step& step, const Span& span) {
  const auto [number, shift, offset] = step.get<IndexArithmetic>();
  const std::int64_t sign = number.kind == Number::kSigned ? 1U << (number.bits - 1) : 0;
  const Word* in = step.in(span, 0);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; ++i) {
    const Word shifted = number.kind == Number::kFloat
                             ? shifted_float_index(in[i], shift)
                             : shifted_index((in[i] ^ sign) - sign, shift);
    out[i] = shifted + static_cast<Word>(offset);
  }
}

static void list_conversions(Kernels& kernels) {
  kernels.decode = {decode, 1, 3};
  kernels.encode = {encode, 1, 2};
  kernels.decode_wide = {decode_wide, 1, 10};
  kernels.encode_wide = {encode_wide, 1, 8};
  kernels.decode_half = {unary<decode_half>, 1, 3};
  kernels.encode_half = {unary<encode_half>, 1, 3};
  kernels.index_arithmetic = {index_arithmetic, 1, 32};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
