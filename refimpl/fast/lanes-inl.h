// The vectors of one instruction set, and what all kernels do with them.
namespace pixtex::fast::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<Word> kWords;
constexpr hn::ScalableTag<std::int32_t> kInts;
constexpr hn::ScalableTag<float> kFloats;
constexpr std::size_t kLanes = HWY_LANES(Word);

using Words = hn::Vec<hn::ScalableTag<Word>>;
using Ints = hn::Vec<hn::ScalableTag<std::int32_t>>;
using Floats = hn::Vec<hn::ScalableTag<float>>;

// A vector of doubles holds fewer pixels, and so do the narrow vectors that go with it.
constexpr hn::ScalableTag<double> kDoubles;
constexpr hn::ScalableTag<std::uint64_t> kLongs;
constexpr hn::Rebind<Word, hn::ScalableTag<double>> kNarrowWords;
constexpr hn::Rebind<std::int32_t, hn::ScalableTag<double>> kNarrowInts;
constexpr hn::Rebind<float, hn::ScalableTag<double>> kNarrowFloats;
constexpr std::size_t kDoubleLanes = HWY_LANES(double);

using Doubles = hn::Vec<hn::ScalableTag<double>>;

// Adding this rounds a double to an integer, and leaves that in the sum's low bits.
constexpr double kDoubleRounder = 0x1.8p52;

static HWY_INLINE Words words(Word x) { return hn::Set(kWords, x); }
static HWY_INLINE Ints ints(std::int32_t x) { return hn::Set(kInts, x); }
static HWY_INLINE Floats floats(float x) { return hn::Set(kFloats, x); }
static HWY_INLINE Doubles doubles(double x) { return hn::Set(kDoubles, x); }

template <typename Vector>
static HWY_INLINE Words as_words(Vector v) {
  return hn::BitCast(kWords, v);
}
template <typename Vector>
static HWY_INLINE Ints as_ints(Vector v) {
  return hn::BitCast(kInts, v);
}
template <typename Vector>
static HWY_INLINE Floats as_floats(Vector v) {
  return hn::BitCast(kFloats, v);
}

static HWY_INLINE Words load(const Word* from) { return hn::Load(kWords, from); }
static HWY_INLINE Ints load_ints(const Word* from) { return as_ints(load(from)); }
static HWY_INLINE Floats load_floats(const Word* from) { return as_floats(load(from)); }

template <typename Vector>
static HWY_INLINE void store(Vector v, Word* to) {
  hn::Store(as_words(v), kWords, to);
}

static HWY_INLINE Doubles load_widened_floats(const Word* from) {
  return hn::PromoteTo(kDoubles, hn::BitCast(kNarrowFloats, hn::Load(kNarrowWords, from)));
}

// Unsigned words with some bits flipped. Only signed ones can be converted, hence the detour.
static HWY_INLINE Doubles load_widened_words(const Word* from, Word flipped) {
  const auto less = hn::Load(kNarrowWords, from) ^ hn::Set(kNarrowWords, flipped ^ 0x80000000U);
  return hn::PromoteTo(kDoubles, hn::BitCast(kNarrowInts, less)) + doubles(0x1p31);
}

template <typename Vector>
static HWY_INLINE void store_low_words(Vector longs, Word* to) {
  hn::Store(hn::TruncateTo(kNarrowWords, hn::BitCast(kLongs, longs)), kNarrowWords, to);
}

// Of floats that an integer can hold. Highway's own conversion spends more on those that it cannot.
static HWY_INLINE Ints truncated(Floats x) {
#if HWY_TARGET == HWY_AVX3
  return Ints{_mm512_cvttps_epi32(x.raw)};
#elif HWY_TARGET == HWY_AVX2
  return Ints{_mm256_cvttps_epi32(x.raw)};
#else
  return hn::ConvertTo(kInts, x);
#endif
}

static HWY_INLINE Floats with_one_nan(Floats x) {
  return hn::IfThenElse(hn::IsNaN(x), as_floats(words(model::kCanonicalNan)), x);
}

// Instruction sets differ in what Max does with NaN and -0, so a comparison removes both.
template <typename Vector>
static HWY_INLINE Vector saturate(Vector x) {
  const hn::DFromV<Vector> tag;
  return hn::Min(hn::IfThenElseZero(x > hn::Zero(tag), x), hn::Set(tag, 1));
}

static HWY_INLINE Floats lerp(Floats a, Floats b, Floats weight) { return a + weight * (b - a); }

// The bytes may lie beyond the image, where a prefetch does nothing and no pointer may point.
static HWY_INLINE void prefetch(const std::byte* base, std::size_t offset, std::size_t bytes) {
  const std::uintptr_t first = reinterpret_cast<std::uintptr_t>(base) + offset;
  HWY_UNROLL(4)
  for (std::size_t line = 0; line < bytes; line += 64) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch(reinterpret_cast<const void*>(first + line));
  }
}

// Asks for the same pixels of the next span, so that they arrive while this one is worked on. The
// processor's own prefetching stops between one step's burst and the next.
template <std::size_t kBytes, std::size_t kPixels = kLanes>
static HWY_INLINE void prefetch_next(const std::byte* pixels) {
  prefetch(pixels, kSpanLength * kBytes, kPixels * kBytes);
}

// The kernel that applies a function of one vector, or of two.
template <Words (*kFunction)(Words)>
static void unary(const Step& step, const Span& span) {
  const Word* a = step.in(span, 0);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    store(kFunction(load(a + i)), out + i);
  }
}

template <Floats (*kFunction)(Floats, Floats)>
static void binary(const Step& step, const Span& span) {
  const Word* a = step.in(span, 0);
  const Word* b = step.in(span, 1);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    store(with_one_nan(kFunction(load_floats(a + i), load_floats(b + i))), out + i);
  }
}

}  // namespace pixtex::fast::HWY_NAMESPACE
