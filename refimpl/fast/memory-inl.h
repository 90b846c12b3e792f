// Kernels that move pixels between memory and planes, and take their words apart.
namespace pixtex::fast::HWY_NAMESPACE {

static_assert(std::endian::native == std::endian::little, "short elements are read as bit fields");

template <typename Vector>
static HWY_INLINE Words widen(Vector v) {
  if constexpr (sizeof(hn::TFromV<Vector>) == sizeof(Word)) {
    return v;
  } else {
    return hn::PromoteTo(kWords, v);
  }
}

template <typename Tag>
static HWY_INLINE hn::Vec<Tag> narrow(Tag tag, Words v) {
  if constexpr (sizeof(hn::TFromD<Tag>) == sizeof(Word)) {
    return v;
  } else {
    return hn::TruncateTo(tag, v);
  }
}

// One vector of pixels, each of kCount words of type T.
template <typename T, int kCount>
static HWY_INLINE void split_pixels(const std::byte* from, Word* const* planes, std::size_t i) {
  const hn::Rebind<T, hn::ScalableTag<Word>> tag;
  const auto* pixels = reinterpret_cast<const T*>(from);
  hn::Vec<decltype(tag)> v[4];
  if constexpr (kCount == 1) v[0] = hn::LoadU(tag, pixels);
  if constexpr (kCount == 2) hn::LoadInterleaved2(tag, pixels, v[0], v[1]);
  if constexpr (kCount == 3) hn::LoadInterleaved3(tag, pixels, v[0], v[1], v[2]);
  if constexpr (kCount == 4) hn::LoadInterleaved4(tag, pixels, v[0], v[1], v[2], v[3]);
  HWY_UNROLL(4)
  for (int k = 0; k < kCount; ++k) store(widen(v[k]), planes[k] + i);
}

template <typename T, int kCount>
static HWY_INLINE void merge_pixels(const Word* const* planes, std::size_t i, std::byte* to) {
  const hn::Rebind<T, hn::ScalableTag<Word>> tag;
  auto* pixels = reinterpret_cast<T*>(to);
  hn::Vec<decltype(tag)> v[4];
  HWY_UNROLL(4)
  for (int k = 0; k < kCount; ++k) v[k] = narrow(tag, load(planes[k] + i));
  if constexpr (kCount == 1) hn::StoreU(v[0], tag, pixels);
  if constexpr (kCount == 2) hn::StoreInterleaved2(v[0], v[1], tag, pixels);
  if constexpr (kCount == 3) hn::StoreInterleaved3(v[0], v[1], v[2], tag, pixels);
  if constexpr (kCount == 4) hn::StoreInterleaved4(v[0], v[1], v[2], v[3], tag, pixels);
}

// The last, partial vector goes through a buffer, so that no byte outside the span is touched.
template <typename T, int kCount>
static void load_pixels(const Step& step, const Span& span) {
  constexpr std::size_t kBytes = sizeof(T) * kCount;
  const Access access = step.get<Access>();
  const std::byte* from =
      access.is_source ? span.source : span.targets[static_cast<std::size_t>(access.target)];
  Word* const planes[] = {step.out(span, 0), step.out(span, 1), step.out(span, 2),
                          step.out(span, 3)};
  const std::size_t pixels = span.pixels;
  std::size_t i = 0;
  for (; i + kLanes <= pixels; i += kLanes) {
    prefetch_next<kBytes>(from + i * kBytes);
    split_pixels<T, kCount>(from + i * kBytes, planes, i);
  }
  if (i == pixels) return;
  alignas(T) std::byte tail[kLanes * kBytes] = {};
  std::memcpy(tail, from + i * kBytes, (pixels - i) * kBytes);
  split_pixels<T, kCount>(tail, planes, i);
}

template <typename T, int kCount>
static void store_pixels(const Step& step, const Span& span) {
  constexpr std::size_t kBytes = sizeof(T) * kCount;
  std::byte* to = span.targets[static_cast<std::size_t>(step.get<Access>().target)];
  const Word* const planes[] = {step.in(span, 0), step.in(span, 1), step.in(span, 2),
                                step.in(span, 3)};
  const std::size_t pixels = span.pixels;
  std::size_t i = 0;
  for (; i + kLanes <= pixels; i += kLanes) {
    prefetch_next<kBytes>(to + i * kBytes);
    merge_pixels<T, kCount>(planes, i, to + i * kBytes);
  }
  if (i == pixels) return;
  alignas(T) std::byte tail[kLanes * kBytes];
  merge_pixels<T, kCount>(planes, i, tail);
  std::memcpy(to + i * kBytes, tail, (pixels - i) * kBytes);
}

template <typename T, int kCount>
static Transport transport() {
  constexpr int kCost = sizeof(T) * kCount;
  return {sizeof(T),
          kCount,
          {load_pixels<T, kCount>, kCount, kCost, true},
          {store_pixels<T, kCount>, 0, kCost, true}};
}

static HWY_INLINE Words swap_shorts(Words x) {
  const Words even_bytes = words(0x00FF00FF);
  return hn::ShiftLeft<8>(x & even_bytes) | (hn::ShiftRight<8>(x) & even_bytes);
}

static HWY_INLINE Words swap_word(Words x) { return hn::RotateRight<16>(swap_shorts(x)); }

static void swap_bytes(const Step& step, const Span& span) {
  (step.get<Word>() == 2 ? unary<swap_shorts> : unary<swap_word>)(step, span);
}

static void field(const Step& step, const Span& span) {
  const auto [right, mask, left] = step.get<Field>();
  const Word* in = step.in(span, 0);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    store(hn::ShiftLeftSame(hn::ShiftRightSame(load(in + i), right) & words(mask), left), out + i);
  }
}

template <int kCount>
static void join(const Step& step, const Span& span) {
  const Shifts shifts = step.get<Shifts>();
  const Word* const in[] = {step.in(span, 0), step.in(span, 1), step.in(span, 2), step.in(span, 3)};
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    Words word = words(0);
    HWY_UNROLL(4)
    for (int k = 0; k < kCount; ++k) word = word | hn::ShiftLeftSame(load(in[k] + i), shifts[k]);
    store(word, out + i);
  }
}

static void list_memory(Kernels& kernels) {
  kernels.transports = {transport<std::uint8_t, 1>(),  transport<std::uint8_t, 3>(),
                        transport<std::uint16_t, 1>(), transport<std::uint16_t, 3>(),
                        transport<Word, 1>(),          transport<Word, 2>(),
                        transport<Word, 3>(),          transport<Word, 4>()};
  kernels.swap_bytes = {swap_bytes, 1, 2};
  kernels.field = {field};
  kernels.join = {{{join<2>, 1, 1}, {join<3>, 1, 2}, {join<4>, 1, 2}}};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
