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

// The size of an axis in each lane's level, in the forms that addresses need.
struct AxisSize {
  HWY_INLINE AxisSize(const Axis& axis, Ints level)
      : log2(as_words(hn::Max(ints(axis.log2_size) - level, ints(0)))),
        fraction_bits(words(kUpperBits) - log2),
        texels(as_ints(words(1) << log2)),
        half_texel(as_ints(words(1U << (kUpperBits - 1)) >> log2)) {}

  Words log2;
  Words fraction_bits;  // of a coordinate's upper plane
  Ints texels;
  Ints half_texel;
};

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

template <bool kHasLevel>
static void nearest_address_in(const Step& step, const Span& span) {
  const Axis axis = step.get<Axis>();
  const AddressPlanes planes(step, span);
  AxisSize size(axis, ints(0));
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    if constexpr (kHasLevel) size = AxisSize(axis, load_ints(planes.level + i));
    const Ints whole = as_ints(load(planes.upper + i) >> size.fraction_bits);
    const Ints texel = hn::Min(whole, size.texels - ints(1)) + ints(axis.border);
    const Ints pitch = size.texels + ints(2 * axis.border);
    store(load_ints(planes.outer + i) * pitch + texel, planes.index + i);
  }
}

static void nearest_address(const Step& step, const Span& span) {
  (has_level(step) ? nearest_address_in<true> : nearest_address_in<false>)(step, span);
}

// Stores the weight of LINEAR's second texel and returns that texel, which is from 0 to the size.
template <bool kHasLower>
static HWY_INLINE Ints second_texel(const AddressPlanes& planes, std::size_t i,
                                    const AxisSize& size, bool clamps_to_edge) {
  constexpr int kLog2MaxSize = kUpperBits + kLowerBits - kWeightBits;
  const Ints upper = load_ints(planes.upper + i);
  const Ints lowest = clamps_to_edge ? size.half_texel : ints(0);
  const Ints highest = ints(1 << kUpperBits) - lowest;
  const Words position = as_words(hn::Clamp(upper, lowest, highest) + size.half_texel);
  Words weight = hn::ShiftRight<32 - kWeightBits>(position << (size.log2 + words(32 - kUpperBits)));
  if constexpr (kHasLower) {
    const Ints lower = as_ints(load(planes.lower + i) >> (words(kLog2MaxSize) - size.log2));
    const auto is_inside = hn::AndNot(upper < lowest, upper < highest);
    weight = weight | as_words(hn::IfThenElseZero(is_inside, lower));
  }
  store(hn::ConvertTo(kFloats, as_ints(weight)) * floats(1.0F / (1 << kWeightBits)),
        planes.weight + i);
  return as_ints(position >> size.fraction_bits);
}

// The margin of one texel makes the second texel's number the first one's place.
template <bool kHasLevel, bool kHasLower>
static void padded_address_in(const Step& step, const Span& span) {
  const Axis axis = step.get<Axis>();
  const bool clamps_to_edge = axis.wrap == model::Wrap::kClampToEdge;
  const AddressPlanes planes(step, span);
  AxisSize size(axis, ints(0));
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    if constexpr (kHasLevel) size = AxisSize(axis, load_ints(planes.level + i));
    const Ints place = second_texel<kHasLower>(planes, i, size, clamps_to_edge);
    store(load_ints(planes.outer + i) * ints(axis.pitch) + place, planes.index + i);
  }
}

static void padded_address(const Step& step, const Span& span) {
  constexpr Kernel kVariants[2][2] = {
      {padded_address_in<false, false>, padded_address_in<false, true>},
      {padded_address_in<true, false>, padded_address_in<true, true>}};
  kVariants[has_level(step)][has_lower(step)](step, span);
}

static void corner_address(const Step& step, const Span& span) {
  const Axis axis = step.get<Axis>();
  const bool clamps_to_edge = axis.wrap == model::Wrap::kClampToEdge;
  const AddressPlanes planes(step, span);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    const AxisSize size(axis, has_level(step) ? load_ints(planes.level + i) : ints(0));
    const Ints second = has_lower(step) ? second_texel<true>(planes, i, size, clamps_to_edge)
                                        : second_texel<false>(planes, i, size, clamps_to_edge);
    Ints texel = second + ints(axis.neighbour - 1);
    if (axis.wrap == model::Wrap::kRepeat) texel = texel & (size.texels - ints(1));
    if (clamps_to_edge) texel = hn::Min(texel, size.texels - ints(1));
    texel = texel + ints(axis.border);
    const Ints pitch = size.texels + ints(2 * axis.border);
    const Ints outer = load_ints(planes.outer + i);
    const auto is_inside = hn::AndNot((outer | texel) < ints(0), texel < pitch);
    store(hn::IfThenElse(is_inside, outer * pitch + texel, ints(-1)), planes.index + i);
  }
}

static void list_addresses(Kernels& kernels) {
  kernels.select_levels = {select_levels, 4, 7};
  kernels.nearest_address = {nearest_address, 1, 2};
  kernels.padded_address = {padded_address, 2, 4};
  kernels.corner_address = {corner_address, 2, 8};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
