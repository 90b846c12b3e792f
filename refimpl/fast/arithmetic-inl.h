// Kernels that combine planes lane by lane.
namespace pixtex::fast::HWY_NAMESPACE {

static void fill(const Step& step, const Span& span) {
  const Words value = words(step.get<Word>());
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) store(value, out + i);
}

static HWY_INLINE Floats sum(Floats a, Floats b) { return a + b; }
static HWY_INLINE Floats difference(Floats a, Floats b) { return a - b; }
static HWY_INLINE Floats product(Floats a, Floats b) { return a * b; }
// Where the two are equal or unordered, these give the first.
static HWY_INLINE Floats lesser(Floats a, Floats b) { return hn::IfThenElse(b < a, b, a); }
static HWY_INLINE Floats greater(Floats a, Floats b) { return hn::IfThenElse(a < b, b, a); }
static HWY_INLINE Words clamp(Words x) { return as_words(saturate(as_floats(x))); }

static void add_bytes(const Step& step, const Span& span) {
  const Word* a = step.in(span, 0);
  const Word* b = step.in(span, 1);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    store(hn::Clamp(load_ints(a + i) + load_ints(b + i), ints(0), ints(0xFF)), out + i);
  }
}

static HWY_INLINE Words mixture(Words a, Words b, Words weight) {
  return as_words(with_one_nan(lerp(as_floats(a), as_floats(b), as_floats(weight))));
}

static HWY_INLINE Words selection(Words mask, Words set, Words clear) {
  return (mask & set) | hn::AndNot(mask, clear);
}

template <Words (*kFunction)(Words, Words, Words)>
static void ternary(const Step& step, const Span& span) {
  const Word* a = step.in(span, 0);
  const Word* b = step.in(span, 1);
  const Word* c = step.in(span, 2);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    store(kFunction(load(a + i), load(b + i), load(c + i)), out + i);
  }
}

// NaN is neither less nor greater, yet passes NOTEQUAL and ALWAYS: the two that accept both.
static void compare(const Step& step, const Span& span) {
  const auto accepted = static_cast<Word>(step.get<model::Comparison>());
  const Floats if_less = as_floats(words((accepted & 1) != 0 ? ~0U : 0));
  const Floats if_equal = as_floats(words((accepted & 2) != 0 ? ~0U : 0));
  const Floats if_greater = as_floats(words((accepted & 4) != 0 ? ~0U : 0));
  const Floats if_unordered = if_less & if_greater;
  const Word* left = step.in(span, 0);
  const Word* right = step.in(span, 1);
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    const Floats a = load_floats(left + i);
    const Floats b = load_floats(right + i);
    const Floats otherwise = hn::IfThenElse(a == b, if_equal, if_unordered);
    store(hn::IfThenElse(a < b, if_less, hn::IfThenElse(a > b, if_greater, otherwise)), out + i);
  }
}

// A plain loop, because Highway's narrowing of doubles does not overflow to infinity everywhere.
static void attribute(const Step& step, const Span& span) {
  const Gradient gradient = step.get<Gradient>();
  const double row = gradient.constant + gradient.per_y * span.y;
  const int first = span.x;
  Word* out = step.out(span, 0);
  for (std::size_t i = 0, end = span.lanes; i < end; i += kLanes) {
    for (int lane = 0; lane < static_cast<int>(kLanes); ++lane) {
      const int x = first + static_cast<int>(i) + lane;
      out[i + lane] = std::bit_cast<Word>(static_cast<float>(row + gradient.per_x * x));
    }
    store(with_one_nan(load_floats(out + i)), out + i);
  }
}

static void list_arithmetic(Kernels& kernels) {
  kernels.fill = {fill};
  kernels.add = {binary<sum>};
  kernels.subtract = {binary<difference>};
  kernels.multiply = {binary<product>};
  kernels.minimum = {binary<lesser>};
  kernels.maximum = {binary<greater>};
  kernels.mix = {ternary<mixture>, 1, 2};
  kernels.clamp = {unary<clamp>};
  kernels.add_bytes = {add_bytes};
  kernels.select = {ternary<selection>, 1, 2};
  kernels.compare = {compare, 1, 2};
  kernels.attribute = {attribute, 1, 6, true};
}

}  // namespace pixtex::fast::HWY_NAMESPACE
