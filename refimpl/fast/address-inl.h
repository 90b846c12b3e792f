// Kernels that turn lambda into levels, and coordinates into indices and weights.
namespace pixtex::fast::HWY_NAMESPACE {

static void select_levels(const Step& step, const Span& span) {
  const LevelRule rule = step.get<LevelRule>();
  const Floats min_lod = floats(rule.min_lod);
  const Floats max_lod = floats(rule.max_lod);
  const Floats last = floats(static_cast<float>(rule.last_level));
  const Word* in = step.in(span, 0);
  Word* const out[] = {step.out(span, 0), step.out(span, 1), step.out(span, 2), step.out(span, 3)};
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    Floats lambda = load_floats(in + i);
    lambda = hn::IfThenZeroElse(hn::IsNaN(lambda), lambda);
    lambda = hn::IfThenElse(lambda > max_lod, max_lod,
                            hn::IfThenElse(lambda < min_lod, min_lod, lambda));
    const auto is_minified = lambda > floats(rule.crossover);
    lambda = hn::IfThenElseZero(is_minified, hn::Min(lambda, last));
    const Floats level = rule.mixes_levels ? hn::Floor(lambda) : hn::Ceil(lambda - floats(0.5F));
    store(truncated(level), out[0] + i);
    store(lambda - level, out[1] + i);
    store(hn::VecFromMask(kFloats, hn::And(is_minified, lambda < last)), out[2] + i);
    store(hn::VecFromMask(kFloats, is_minified), out[3] + i);
  }
}

struct AddressPlanes {
  AddressPlanes(const Step& step, const Span& span)
      : upper(step.in(span, 0)),
        lower(step.in(span, 1)),
        outer(step.in(span, 2)),
        level(step.in(span, 3)),
        index(step.out(span, 0)),
        weight(step.out(span, 1)) {}

  const Word *upper, *lower, *outer, *level;
  Word *index, *weight;
};

static bool has_lower(const Step& step) { return step.inputs[1] != kNoPlane; }
static bool has_level(const Step& step) { return step.inputs[3] != kNoPlane; }

static HWY_INLINE void store_weight(Words weight, Word* to) {
  store(hn::ConvertTo(kFloats, as_ints(weight)) * floats(1.0F / (1 << kWeightBits)), to);
}

// An axis whose size is a power of two, in each lane's level. Shifts give its positions.
template <bool kHasLower>
struct ShiftedAxis {
  HWY_INLINE ShiftedAxis(const Axis& axis, Ints level)
      : log2(as_words(
            hn::Max(ints(std::countr_zero(static_cast<Word>(axis.size))) - level, ints(0)))),
        fraction_bits(words(kUpperBits) - log2),
        texels(as_ints(words(1) << log2)),
        half_texel(as_ints(words(1U << (kUpperBits - 1)) >> log2)) {}

  // From 0 to the size.
  [[nodiscard]] HWY_INLINE Ints whole_texels(const AddressPlanes& planes, std::size_t i) const {
    return as_ints(load(planes.upper + i) >> fraction_bits);
  }

  // Stores the weight of LINEAR's second texel and returns that texel, which is from 0 to the size.
  [[nodiscard]] HWY_INLINE Ints second_texel(const AddressPlanes& planes, std::size_t i,
                                             bool clamps_to_edge) const {
    constexpr int kLog2MaxSize = kUpperBits + kLowerBits - kWeightBits;
    const Ints upper = load_ints(planes.upper + i);
    const Ints lowest = clamps_to_edge ? half_texel : ints(0);
    const Ints highest = ints(1 << kUpperBits) - lowest;
    const Words position = as_words(hn::Clamp(upper, lowest, highest) + half_texel);
    Words weight = hn::ShiftRight<32 - kWeightBits>(position << (log2 + words(32 - kUpperBits)));
    if constexpr (kHasLower) {
      const Ints lower = as_ints(load(planes.lower + i) >> (words(kLog2MaxSize) - log2));
      const auto is_inside = hn::AndNot(upper < lowest, upper < highest);
      weight = weight | as_words(hn::IfThenElseZero(is_inside, lower));
    }
    store_weight(weight, planes.weight + i);
    return as_ints(position >> fraction_bits);
  }

  Words log2;
  Words fraction_bits;  // of a coordinate's upper plane
  Ints texels;
  Ints half_texel;
};

// The same for any size. The 56 bits of (coordinate + 1) * size - 1 are built from the lowest up,
// in pieces whose products fit a word.
struct MultipliedAxis {
  static constexpr int kPieceBits = kUpperBits / 2;
  static constexpr Word kPiece = (1U << kPieceBits) - 1;

  HWY_INLINE MultipliedAxis(const Axis& axis, Ints level)
      : texels(hn::Max(as_ints(words(static_cast<Word>(axis.size)) >> as_words(level)), ints(1))) {}

  // The position in texels, with kPieceBits of fraction. `rest` gets as many more.
  HWY_INLINE Words position(const AddressPlanes& planes, std::size_t i, Words& rest) const {
    const Words size = as_words(texels);
    const Words upper = load(planes.upper + i);
    const Words low = (load(planes.lower + i) + words(1)) * size - words(1);
    const Words middle = (upper & words(kPiece)) * size + hn::ShiftRight<kLowerBits>(low);
    rest = middle & words(kPiece);
    return hn::ShiftRight<kPieceBits>(upper) * size + hn::ShiftRight<kPieceBits>(middle);
  }

  [[nodiscard]] HWY_INLINE Ints whole_texels(const AddressPlanes& planes, std::size_t i) const {
    Words rest;
    return as_ints(hn::ShiftRight<kPieceBits>(position(planes, i, rest)));
  }

  [[nodiscard]] HWY_INLINE Ints second_texel(const AddressPlanes& planes, std::size_t i,
                                             bool clamps_to_edge) const {
    Words rest;
    const Words shifted = position(planes, i, rest) + words(1U << (kPieceBits - 1));
    const Ints second = as_ints(hn::ShiftRight<kPieceBits>(shifted));
    const Ints weight = as_ints(hn::ShiftRight<kUpperBits - kWeightBits>(
        hn::ShiftLeft<kPieceBits>(shifted & words(kPiece)) | rest));
    const auto is_inside = hn::And(second > ints(0), second < texels);
    store_weight(as_words(clamps_to_edge ? hn::IfThenElseZero(is_inside, weight) : weight),
                 planes.weight + i);
    return clamps_to_edge ? hn::Max(second, ints(1)) : second;
  }

  Ints texels;
};

// Each kind of address is a class template, whose run() takes an axis of either sort.
template <typename Size, bool kHasLevel>
struct NearestAddress {
  static void run(const Step& step, const Span& span) {
    const Axis axis = step.get<Axis>();
    const AddressPlanes planes(step, span);
    Size size(axis, ints(0));
    for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
      if constexpr (kHasLevel) size = Size(axis, load_ints(planes.level + i));
      const Ints texel =
          hn::Min(size.whole_texels(planes, i), size.texels - ints(1)) + ints(axis.border);
      const Ints pitch = size.texels + ints(2 * axis.border);
      store(load_ints(planes.outer + i) * pitch + texel, planes.index + i);
    }
  }
};

// The margin of one texel makes the second texel's number the first one's place.
template <typename Size, bool kHasLevel>
struct PaddedAddress {
  static void run(const Step& step, const Span& span) {
    const Axis axis = step.get<Axis>();
    const bool clamps_to_edge = axis.wrap == model::Wrap::kClampToEdge;
    const AddressPlanes planes(step, span);
    Size size(axis, ints(0));
    for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
      if constexpr (kHasLevel) size = Size(axis, load_ints(planes.level + i));
      const Ints place = size.second_texel(planes, i, clamps_to_edge);
      store(load_ints(planes.outer + i) * ints(axis.pitch) + place, planes.index + i);
    }
  }
};

template <typename Size, bool kHasLevel>
struct CornerAddress {
  static void run(const Step& step, const Span& span) {
    const Axis axis = step.get<Axis>();
    const bool clamps_to_edge = axis.wrap == model::Wrap::kClampToEdge;
    const AddressPlanes planes(step, span);
    Size size(axis, ints(0));
    for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
      if constexpr (kHasLevel) size = Size(axis, load_ints(planes.level + i));
      const Ints last = size.texels - ints(1);
      Ints texel = size.second_texel(planes, i, clamps_to_edge) + ints(axis.neighbour - 1);
      if (axis.wrap == model::Wrap::kRepeat) {
        texel = hn::IfThenElse(texel < ints(0), last, hn::IfThenZeroElse(texel > last, texel));
      }
      if (clamps_to_edge) texel = hn::Min(texel, last);
      texel = texel + ints(axis.border);
      const Ints pitch = size.texels + ints(2 * axis.border);
      const Ints outer = load_ints(planes.outer + i);
      const auto is_inside = hn::AndNot((outer | texel) < ints(0), texel < pitch);
      store(hn::IfThenElse(is_inside, outer * pitch + texel, ints(-1)), planes.index + i);
    }
  }
};

template <template <typename, bool> class Address>
static void address(const Step& step, const Span& span) {
  constexpr Kernel kVariants[3][2] = {
      {Address<ShiftedAxis<false>, false>::run, Address<ShiftedAxis<false>, true>::run},
      {Address<ShiftedAxis<true>, false>::run, Address<ShiftedAxis<true>, true>::run},
      {Address<MultipliedAxis, false>::run, Address<MultipliedAxis, true>::run}};
  const bool is_shifted = std::has_single_bit(static_cast<Word>(step.get<Axis>().size));
  kVariants[!is_shifted ? 2 : has_lower(step) ? 1 : 0][has_level(step)](step, span);
}

static void list_addresses(Kernels& kernels) {
  kernels.select_levels = {select_levels, 4, 7};
  kernels.nearest_address = {address<NearestAddress>, 1, 2};
  kernels.padded_address = {address<PaddedAddress>, 2, 4};
  kernels.corner_address = {address<CornerAddress>, 2, 8};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
