#include "syntax/expression.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numbers>

#include "image/image.h"
#include "model/portable_math.h"
#include "syntax/budget.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

constexpr double kQuietNan = std::numeric_limits<double>::quiet_NaN();

std::int64_t whole(double value) {
  return std::abs(value) < 0x1p62 ? static_cast<std::int64_t>(value) : 0;
}
double real(std::int64_t value) { return static_cast<double>(value); }
double shifted(double value, double places) {
  return std::floor(std::ldexp(real(whole(value)),
                               static_cast<int>(std::clamp<std::int64_t>(whole(places), -64, 64))));
}

double floored_remainder(double a, double b) {
  const bool is_whole = a == real(whole(a)) && b == real(whole(b)) && b != 0;
  const double rest = is_whole ? real(whole(a) % whole(b)) : std::fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest + 0.0;
}

// Multiplication keeps small whole powers exact, and allows a negative base.
double power(double base, double exponent) {
  if (exponent != std::floor(exponent) || std::abs(exponent) > 1024) {
    return model::portable_exp2(exponent * model::portable_log2(base));
  }
  double product = 1;
  for (std::int64_t rest = whole(std::abs(exponent)); rest > 0; rest /= 2, base *= base) {
    if (rest % 2 == 1) product *= base;
  }
  return exponent < 0 ? 1 / product : product;
}

struct Primitive {
  std::string_view name;
  std::size_t arity;
  Expression::Function function;
  int precedence = 0;
};

template <auto kFormula>
void on_columns(double* columns, std::size_t length) {
  for (std::size_t i = 0; i < length; ++i)
    columns[i] = kFormula(columns[i], columns[length + i], columns[2 * length + i]);
}

// An operand that the formula does not name is not read.
#define PIXTEX_FORMULA(formula)                                                      \
  on_columns<+[]([[maybe_unused]] const double& a, [[maybe_unused]] const double& b, \
                 [[maybe_unused]] const double& c) -> double { return (formula); }>

constexpr auto kFunctions = std::to_array<Primitive>({
    {"pi", 0, PIXTEX_FORMULA(std::numbers::pi)},
    {"inf", 0, PIXTEX_FORMULA(std::numeric_limits<double>::infinity())},
    {"nan", 0, PIXTEX_FORMULA(kQuietNan)},
    {"true", 0, PIXTEX_FORMULA(1)},
    {"false", 0, PIXTEX_FORMULA(0)},
    {"abs", 1, PIXTEX_FORMULA(std::abs(a))},
    {"floor", 1, PIXTEX_FORMULA(std::floor(a))},
    {"ceil", 1, PIXTEX_FORMULA(std::ceil(a))},
    {"round", 1, PIXTEX_FORMULA(std::nearbyint(a))},
    {"fract", 1, PIXTEX_FORMULA(a - std::floor(a))},
    {"sqrt", 1, PIXTEX_FORMULA(std::sqrt(a))},
    {"exp2", 1, PIXTEX_FORMULA(model::portable_exp2(a))},
    {"log2", 1, PIXTEX_FORMULA(model::portable_log2(a))},
    {"sin", 1, PIXTEX_FORMULA(model::portable_sin(a))},
    {"cos", 1, PIXTEX_FORMULA(model::portable_cos(a))},
    {"isnan", 1, PIXTEX_FORMULA(std::isnan(a))},
    {"isinf", 1, PIXTEX_FORMULA(std::isinf(a))},
    {"half", 1, PIXTEX_FORMULA(image::value_of(whole(a) & 0xFFFF, image::Format::kS10e5, 0))},
    {"min", 2, PIXTEX_FORMULA(std::min(a, b))},
    {"max", 2, PIXTEX_FORMULA(std::max(a, b))},
    {"pow", 2, PIXTEX_FORMULA(power(a, b))},
    {"clamp", 3, PIXTEX_FORMULA(std::min(std::max(a, b), c))},
    {"mix", 3, PIXTEX_FORMULA(a + (b - a) * c)},
});

// The longer spellings come first, as the first that matches is taken.
constexpr auto kInfixOperators = std::to_array<Primitive>({
    {"||", 2, PIXTEX_FORMULA(a != 0 || b != 0), 1},
    {"&&", 2, PIXTEX_FORMULA(a != 0 && b != 0), 2},
    {"==", 2, PIXTEX_FORMULA(a == b), 6},
    {"!=", 2, PIXTEX_FORMULA(a != b), 6},
    {"<=", 2, PIXTEX_FORMULA(a <= b), 7},
    {">=", 2, PIXTEX_FORMULA(a >= b), 7},
    {"<<", 2, PIXTEX_FORMULA(shifted(a, b)), 8},
    {">>", 2, PIXTEX_FORMULA(shifted(a, -b)), 8},
    {"|", 2, PIXTEX_FORMULA(real(whole(a) | whole(b))), 3},
    {"^", 2, PIXTEX_FORMULA(real(whole(a) ^ whole(b))), 4},
    {"&", 2, PIXTEX_FORMULA(real(whole(a) & whole(b))), 5},
    {"<", 2, PIXTEX_FORMULA(a < b), 7},
    {">", 2, PIXTEX_FORMULA(a > b), 7},
    {"+", 2, PIXTEX_FORMULA(a + b), 9},
    {"-", 2, PIXTEX_FORMULA(a - b), 9},
    {"*", 2, PIXTEX_FORMULA(b* a), 10},
    {"/", 2, PIXTEX_FORMULA(a / b), 10},
    {"%", 2, PIXTEX_FORMULA(floored_remainder(a, b)), 10},
});

constexpr auto kPrefixOperators = std::to_array<Primitive>({
    {"-", 1, PIXTEX_FORMULA(-a)},
    {"+", 1, PIXTEX_FORMULA(a)},
    {"!", 1, PIXTEX_FORMULA(a == 0)},
});

constexpr Primitive kChoice = {"?", 3, PIXTEX_FORMULA(a != 0 ? b : c)};

#undef PIXTEX_FORMULA

const Primitive* find_function(std::string_view name) {
  const auto* const found =
      std::find_if(kFunctions.begin(), kFunctions.end(),
                   [&](const Primitive& function) { return function.name == name; });
  return found != kFunctions.end() ? &*found : nullptr;
}

// Each level of nesting leaves at most two values waiting, and a function is handed three.
constexpr std::size_t kStackSize = 2 * kMaxDepth + 4;

class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, Origin origin,
                   std::span<const std::string_view> variables)
      : text_(text), rest_(text), origin_(origin), variables_(variables) {}

  std::vector<Expression::Operation> parse() && {
    if (text_.size() > kMaxTextLength)
      fail(fmt::format("longer than the limit of {} characters", kMaxTextLength));
    operations_.reserve(text_.size());
    choice();
    if (!rest_.empty()) fail("expected an operator before " + quote(rest_));
    return std::move(operations_);
  }

 private:
  [[noreturn]] void fail(const std::string& problem) const {
    throw Mistake(origin_, fmt::format("in the expression {}: {}", quote(text_), problem));
  }

  bool sees(std::string_view symbol) {
    while (rest_.starts_with(' ')) rest_.remove_prefix(1);
    return rest_.starts_with(symbol[0]) && (symbol.size() == 1 || rest_.starts_with(symbol));
  }

  bool take(std::string_view symbol) {
    if (!sees(symbol)) return false;
    rest_.remove_prefix(symbol.size());
    return true;
  }

  void expect(std::string_view symbol) {
    if (take(symbol)) return;
    fail(fmt::format("expected \"{}\" {}", symbol,
                     rest_.empty() ? "at the end" : "before " + quote(rest_)));
  }

  void emit(const Primitive& primitive) {
    operations_.push_back({primitive.function, primitive.arity});
  }

  void choice() {
    infix(1);
    if (!take("?")) return;
    const Budget::Level level(depth_, origin_);
    choice();
    expect(":");
    choice();
    emit(kChoice);
  }

  void infix(int lowest_precedence) {
    const Budget::Level level(depth_, origin_);
    operand();
    while (true) {
      if (sees(")") || rest_.empty()) return;
      const auto* const next = std::find_if(
          kInfixOperators.begin(), kInfixOperators.end(),
          [&](const Primitive& other) { return rest_[0] == other.name[0] && sees(other.name); });
      if (next == kInfixOperators.end() || next->precedence < lowest_precedence) return;
      take(next->name);
      infix(next->precedence + 1);
      emit(*next);
    }
  }

  void operand() {
    for (const Primitive& prefix : kPrefixOperators) {
      if (!take(prefix.name)) continue;
      const Budget::Level level(depth_, origin_);
      operand();
      return emit(prefix);
    }
    if (take("(")) {
      choice();
      return expect(")");
    }
    if (rest_.empty()) fail("a value is missing at the end");
    if (is_word_character(rest_[0]) && !is_digit(rest_[0])) return name();
    numeral();
  }

  void numeral() {
    const auto format =
        take("0x") || take("0X") ? std::chars_format::hex : std::chars_format::general;
    double constant = 0;
    const auto [stop, error] =
        std::from_chars(rest_.data(), rest_.data() + rest_.size(), constant, format);
    if (error != std::errc{}) fail("expected a value before " + quote(rest_));
    rest_.remove_prefix(stop - rest_.data());
    operations_.push_back({.constant = constant});
  }

  void name() {
    const std::string_view word = rest_.substr(0, word_length(rest_));
    take(word);
    if (const auto found = std::find(variables_.begin(), variables_.end(), word);
        found != variables_.end()) {
      return operations_.push_back({.variable = static_cast<int>(found - variables_.begin())});
    }
    const Primitive* const function = find_function(word);
    if (function == nullptr) fail_on_name(word);
    for (std::size_t i = 0; i < function->arity; ++i) {
      expect(i == 0 ? "(" : ",");
      choice();
    }
    if (function->arity > 0) expect(")");
    emit(*function);
  }

  [[noreturn]] void fail_on_name(std::string_view word) const {
    std::vector<std::string_view> names(variables_.begin(), variables_.end());
    for (const Primitive& function : kFunctions) names.push_back(function.name);
    const std::string mend = word.size() > 1 ? suggestion(word, names) : "";
    fail("unknown name " + quote(word) +
         (mend.empty() ? "; a variable of the case starts with $" : mend));
  }

  std::string_view text_;
  std::string_view rest_;
  Origin origin_;
  std::span<const std::string_view> variables_;
  Budget depth_{kMaxDepth, "levels of nesting in an expression"};
  std::vector<Expression::Operation> operations_;
};

}  // namespace

Expression::Expression(std::string_view text, Origin origin,
                       std::span<const std::string_view> variables)
    : operations_(ExpressionParser(text, origin, variables).parse()) {}

void Expression::evaluate(const Variables& variables, std::span<double> results) const {
  const std::size_t length = results.size();
  std::array<double, kStackSize * kMostPlaces> stack;
  std::array<bool, kStackSize> varies;
  std::size_t height = 0;
  for (const Operation& operation : operations_) {
    height -= operation.arity;
    double* const top = &stack[height * length];
    varies[height] =
        std::any_of(&varies[height], &varies[height + operation.arity], std::identity());
    if (operation.variable >= 0) {
      varies[height] = variables(operation.variable, {top, length});
    } else if (varies[height]) {
      operation.function(top, length);
    } else {
      std::array<double, 3> operands = {operation.constant};
      for (std::size_t i = 0; i < operation.arity; ++i) operands[i] = top[i * length];
      if (operation.function != nullptr) operation.function(operands.data(), 1);
      std::fill_n(top, length, operands[0]);
    }
    ++height;
  }
  std::transform(stack.data(), &stack[length], results.begin(),
                 [](double value) { return std::isnan(value) ? kQuietNan : value; });
}

double Expression::evaluate() const {
  double result = 0;
  evaluate({}, {&result, 1});
  return result;
}

bool Expression::uses(int variable) const {
  return std::ranges::count(operations_, variable, &Operation::variable) > 0;
}

bool Expression::is_function(std::string_view name) {
  const Primitive* const function = find_function(name);
  return function != nullptr && function->arity == 1;
}

}  // namespace pixtex::cases
