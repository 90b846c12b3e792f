#include "case/expectation.h"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <limits>

#include "data/element.h"
#include "data/pixel_data.h"
#include "pixtex/tokens.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

using Ranges = std::vector<std::optional<Range>>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

bool is_bounds(const Value& value) {
  return value.is_object() &&
         (value.find("at_least") != nullptr || value.find("at_most") != nullptr);
}

const Value* generator_of(const Value& step) {
  const Value* const returns = step.is_object() ? step.find("returns") : nullptr;
  return returns != nullptr && returns->is_object() && !is_bounds(*returns) ? returns : nullptr;
}

void narrow(std::optional<Range>& range, const Value* least, const Value* most, TokenUse& tokens) {
  for (const Value* bound : {least, most}) {
    if (bound == nullptr || bound->is_null()) continue;
    const Number number = read_number(*bound, &tokens);
    if (number.is_pattern || std::isnan(number.value))
      bound->reject_for("a plain number as a bound");
    if (!range) range = Range{-kInfinity, kInfinity};
    if (bound == least) range->low = std::max(range->low, number.value);
    if (bound == most) range->high = std::min(range->high, number.value);
    if (range->low > range->high)
      bound->reject("no value lies within these bounds; is the least above the most?");
  }
}

std::optional<Range> read_range(const Value& element, ElementType type, TokenUse& tokens) {
  std::optional<Range> range;
  if (element.is_null()) return range;
  if (element.is_object()) {
    element.allow_keys({"at_least", "at_most"});
    narrow(range, element.find("at_least"), element.find("at_most"), tokens);
    return range;
  }
  const bool is_unwritten = element.is_text() && element.text() == "unwritten";
  const double value = is_unwritten ? unwritten_value(type)
                                    : from_bits(read_array_element(element, type, tokens), type);
  if (type != ElementType::kDouble || is_unwritten || !std::isfinite(value))
    return Range{value, value};
  // GL may keep as a float what it is given and asked for as a double.
  const double as_float = from_bits(to_bits(value, ElementType::kFloat), ElementType::kFloat);
  return Range{std::min(value, as_float), std::max(value, as_float)};
}

Ranges read_listed(const Value& step, ElementType type, TokenUse& tokens) {
  const auto leaves = [&](const char* key) {
    const Value* const value = step.find(key);
    return value != nullptr ? value->leaves() : std::vector<const Value*>();
  };
  const std::vector<const Value*> exact = leaves("returns");
  std::vector<const Value*> least = leaves("at_least");
  std::vector<const Value*> most = leaves("at_most");
  Ranges ranges(std::max({exact.size(), least.size(), most.size()}));
  least.resize(ranges.size());
  most.resize(ranges.size());
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    if (i < exact.size()) ranges[i] = read_range(*exact[i], type, tokens);
    narrow(ranges[i], least[i], most[i], tokens);
  }
  if (std::none_of(ranges.begin(), ranges.end(),
                   [](const auto& range) { return range.has_value(); })) {
    step.reject("this check passes whatever the call returns; give at least one value");
  }
  return ranges;
}

// A list that has as many elements as the image, and gives a value for one of the gaps that the
// pack state leaves, cannot be meant as memory. It is the pixels alone, and is laid out here.
Ranges follow_pack_state(Ranges listed, const Footprint& output, ElementType type) {
  const model::ImageLayout& layout = *output.layout;
  const auto element = static_cast<std::ptrdiff_t>(size_of(type));
  const auto& [width, height, depth, volumes] = layout.size;
  const std::ptrdiff_t row = width * layout.strides[0] / element;
  if (output.size > kMaxDataInCall || std::ssize(listed) != row * height * depth * volumes ||
      listed.size() == output.size / size_of(type))
    return listed;

  const double unwritten = unwritten_value(type);
  Ranges memory(output.size / size_of(type), Range{unwritten, unwritten});
  std::vector<bool> is_gap(memory.size(), true);
  for (int n = 0; n < height * depth * volumes; ++n) {
    const std::ptrdiff_t start =
        layout.offset_of({0, n % height, n / height % depth, n / height / depth}) / element;
    std::copy_n(listed.begin() + n * row, row, memory.begin() + start);
    std::fill_n(is_gap.begin() + start, row, false);
  }
  for (std::size_t i = 0; i < listed.size(); ++i) {
    if (is_gap[i] && listed[i] && (listed[i]->low > unwritten || listed[i]->high < unwritten))
      return memory;
  }
  return listed;
}

Ranges read_generated(const Value& description, const Footprint& output, ElementType type,
                      TestBuild& build) {
  if (!output.layout || output.size > kMaxDataInCall)
    description.reject("the image is too large to compare; make it smaller");
  if (output.layout->length == 0) {
    description.reject("the call returns no pixels, as far as the case shows; state its \"size\"");
  }
  build.data.spend(output.size / size_of(type) * sizeof(Ranges::value_type), description.origin());
  if (!build.makes_data) {
    read_generator(description, *output.canvas, build.store);
    return {};
  }
  const auto bytes = generate_memory(description, *output.canvas, *output.layout, output.size,
                                     {kUnwritten, kUnwritten, kUnwritten, kUnwritten}, build.store);
  Ranges ranges;
  ranges.reserve(bytes->size() / size_of(type));
  for (const double value : elements_of(type, *bytes)) ranges.emplace_back(Range{value, value});
  return ranges;
}

std::vector<std::string> read_words(const Value& step) {
  std::vector<std::string> words;
  for (const char* key : {"returns", "at_least", "at_most"}) {
    if (const Value* other = step.find(key))
      other->reject("glGetString gives text; check its words with \"contains\"");
  }
  const Value& contains = step.at("contains");
  for (const Value* word : contains.leaves()) {
    if (word->text().empty() || word->text().find(' ') != std::string::npos)
      word->reject_for("one word");
    words.push_back(word->text());
  }
  if (words.empty()) contains.reject_for("at least one word");
  return words;
}

}  // namespace

std::vector<std::uint32_t> read_errors(const Value& step) {
  std::vector<std::uint32_t> errors;
  const Value* const expected = step.find("error");
  if (expected == nullptr || expected->is_null()) return errors;
  for (const Value* error : expected->leaves()) {
    const auto code = static_cast<std::uint32_t>(read_element(*error, ElementType::kUint32));
    if (code != GL_NO_ERROR && code != GL_TABLE_TOO_LARGE && code != GL_TEXTURE_TOO_LARGE_EXT &&
        (code < GL_INVALID_ENUM || code > GL_CONTEXT_LOST)) {
      error->reject_for("a GL error, such as \"GL_INVALID_ENUM\"");
    }
    errors.push_back(code);
  }
  if (errors == std::vector<std::uint32_t>{GL_NO_ERROR}) errors.clear();
  return errors;
}

std::optional<Canvas> read_stated_size(const Value& step) {
  const Value* const size = step.is_object() ? step.find("size") : nullptr;
  if (size == nullptr) return std::nullopt;
  if (size->items().empty() || size->items().size() > 4)
    size->reject_for("a size of 1 to 4 dimensions");
  Canvas canvas{.dimensions = 0};
  for (const Value& side : size->items()) {
    canvas.size[canvas.dimensions++] = static_cast<int>(read_integer(side, 0, INT_MAX, "the size"));
  }
  return canvas;
}

ElementType output_type_of(const Value& step, const Footprint& output) {
  const bool is_swapped = output.layout && output.layout->swap_bytes;
  return is_swapped && generator_of(step) != nullptr ? ElementType::kUint8 : output.type;
}

std::optional<Returns> read_returns(const Value& step, const api::Command& command,
                                    const std::optional<Footprint>& output, TestBuild& build,
                                    TokenUse& tokens) {
  const bool has_values = step.find("returns") != nullptr || step.find("at_least") != nullptr ||
                          step.find("at_most") != nullptr;
  const Value* const words = step.find("contains");
  if (!has_values && words == nullptr) return std::nullopt;
  if (command.result.passing != api::Passing::kValue) return Returns{.words = read_words(step)};
  if (words != nullptr) words->reject("\"contains\" is for glGetString; use \"returns\"");
  if (!output && command.result.scalar == api::Scalar::kVoid) {
    step.reject(
        fmt::format("{} returns nothing; check its effect with a query or a pixel", command.name));
  }

  const ElementType type =
      output ? output_type_of(step, *output) : element_type_of(command.result.scalar);
  Returns returns{.is_pixel_data = output && output->kind == Footprint::Kind::kImage};
  const Value* const stated = step.find("returns");
  if (stated != nullptr && stated->is_text() && stated->text() == "reference") {
    if (output && (output->size == 0 || output->is_guessed))
      stated->reject("the length of this result is not known; state what the call returns");
    step.allow_keys({"call", "returns", "comment"});
  } else if (const Value* generator = generator_of(step)) {
    if (!output || !output->canvas)
      generator->reject_for("a value or a list; a generator makes only pixels and maps");
    step.allow_keys({"call", "error", "returns", "size", "comment"});
    returns.values = read_generated(*generator, *output, type, build);
  } else {
    returns.values = read_listed(step, type, tokens);
    if (returns.is_pixel_data && output->layout && output->layout->length > 0)
      returns.values = follow_pack_state(std::move(returns.values), *output, type);
  }
  if (!output && returns.values.size() > 1) {
    step.reject(fmt::format("{} returns one value, not {}", command.name, returns.values.size()));
  }
  return returns;
}

}  // namespace pixtex::cases
