#include "data/generator.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "data/element.h"
#include "data/file_generators.h"
#include "syntax/expression.h"
#include "syntax/scramble.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

template <typename Type>
using PerChannel = std::array<Type, 4>;

struct GeneratorRequest {
  const Value& options;
  const Canvas& canvas;
  DataStore& store;
};

std::span<const Value> channel_items(const Value& value) {
  if (value.items().empty() || value.items().size() > 4)
    value.reject_for("one value, or a list of up to 4");
  return value.items();
}

// One value, or a list whose last serves for the rest.
template <typename Type, typename Read>
PerChannel<Type> per_channel(const Value* value, Type fallback, Read read) {
  PerChannel<Type> channels = {fallback, fallback, fallback, fallback};
  if (value == nullptr) return channels;
  const std::span<const Value> items = channel_items(*value);
  for (std::size_t c = 0; c < 4; ++c)
    channels[c] = c < items.size() ? read(items[c]) : channels[c - 1];
  return channels;
}

// [all], [luminance, alpha], [red, green, blue] or [red, green, blue, alpha].
template <typename Type, typename Read>
PerChannel<Type> as_color(const Value& value, const Type& one, Read read) {
  const std::span<const Value> items = channel_items(value);
  const Type first = read(items[0]);
  if (items.size() <= 2) return {first, first, first, items.size() == 1 ? first : read(items[1])};
  return {first, read(items[1]), read(items[2]), items.size() == 3 ? one : read(items[3])};
}

PerChannel<Number> read_color(const Value& value) {
  return as_color(value, Number{1}, [](const Value& item) { return read_number(item); });
}

double read_finite(const Value& value) {
  const double number = read_real(value);
  if (!(std::abs(number) <= 0x1p128)) value.reject_for("a finite number");
  return number;
}

std::int64_t read_count(const Value& value) { return read_integer(value, 0, 1 << 24, "the count"); }

bool read_switch(const Value* value) {
  return value != nullptr && read_integer(*value, 0, 1, "the switch") == 1;
}

// The options, where a value that is no object is short for one of them.
Value options_with(const Value& options, const char* shorthand) {
  if (options.is_object()) return options;
  Value::Object members;
  members.emplace_back(shorthand, options);
  return {options.origin(), std::move(members)};
}

// Exact at both ends.
double between(double from, double to, double fraction) {
  return fraction == 1 ? to : from + (to - from) * fraction;
}

double fraction_along(std::int64_t step, std::int64_t count, bool at_centres) {
  if (at_centres) return (static_cast<double>(step) + 0.5) / static_cast<double>(count);
  return count > 1 ? static_cast<double>(step) / static_cast<double>(count - 1) : 0;
}

Formula constant_generator(const GeneratorRequest& request) {
  return site_by_site(
      [color = read_color(request.options)](const Site& site) { return color[site.channel]; });
}

Formula pixels_generator(const GeneratorRequest& request) {
  std::vector<PerChannel<Number>> colors;
  for (const Value& color : request.options.list()) colors.push_back(read_color(color));
  if (colors.empty()) request.options.reject_for("at least one colour");
  return site_by_site([colors = std::move(colors)](const Site& site) {
    return colors[site.index % colors.size()][site.channel];
  });
}

Formula ramp_generator(const GeneratorRequest& request) {
  const Value options = options_with(request.options, "axis");
  options.allow_keys({"axis", "from", "to", "centres"});
  const auto axes = per_channel<std::size_t>(options.find("axis"), 0, [](const Value& axis) {
    const std::size_t index = std::string_view("xyzwi").find(axis.text());
    if (axis.text().size() != 1 || index > 4) axis.reject_for("an axis: x, y, z, w or i");
    return index;
  });
  return site_by_site([axes, from = per_channel(options.find("from"), 0.0, read_finite),
                       to = per_channel(options.find("to"), 1.0, read_finite),
                       at_centres = read_switch(options.find("centres")),
                       canvas = request.canvas](const Site& site) {
    const std::size_t axis = axes[site.channel];
    const double fraction = axis < 4 ? fraction_along(site.at[axis], canvas.size[axis], at_centres)
                                     : fraction_along(site.index, canvas.count(), at_centres);
    return Number{between(from[site.channel], to[site.channel], fraction)};
  });
}

struct NoiseChannel {
  enum class Snap : std::uint8_t { kLevels, kCentres, kInteriors };

  double low;
  double high;
  Snap snap;
  double count;  // 0 for no snapping

  [[nodiscard]] double first_texel() const { return std::ceil(low * count - 0.5); }
  [[nodiscard]] double texels() const { return std::floor(high * count - 0.5) - first_texel() + 1; }

  // `uniform` is from 0 up to 1.
  [[nodiscard]] double at(double uniform) const {
    if (count == 0) return between(low, high, uniform);
    if (snap == Snap::kLevels)
      return between(low, high, std::floor(uniform * count) / std::max(count - 1, 1.0));
    const double position = uniform * texels();
    const double within =
        snap == Snap::kCentres ? 0.5 : 0.25 + (position - std::floor(position)) / 2;
    return (first_texel() + std::floor(position) + within) / count;
  }
};

PerChannel<NoiseChannel> read_noise_channels(const Value& options) {
  const auto low = per_channel(options.find("min"), 0.0, read_finite);
  const auto high = per_channel(options.find("max"), 1.0, read_finite);
  const std::array counts = {per_channel<std::int64_t>(options.find("levels"), 0, read_count),
                             per_channel<std::int64_t>(options.find("centres"), 0, read_count),
                             per_channel<std::int64_t>(options.find("interiors"), 0, read_count)};
  PerChannel<NoiseChannel> channels{};
  for (std::size_t c = 0; c < 4; ++c) {
    NoiseChannel& channel = channels[c] = {low[c], high[c], NoiseChannel::Snap::kLevels, 0};
    if (low[c] > high[c]) options.reject("\"min\" is above \"max\"; swap them");
    for (std::size_t snap = 0; snap < counts.size(); ++snap) {
      if (counts[snap][c] == 0) continue;
      if (channel.count != 0)
        options.reject(
            "a channel takes only one of \"levels\", \"centres\" and \"interiors\"; give it 0 in "
            "the others");
      channel.snap = static_cast<NoiseChannel::Snap>(snap);
      channel.count = static_cast<double>(counts[snap][c]);
    }
    if (channel.snap != NoiseChannel::Snap::kLevels && channel.texels() < 1) {
      options.reject("no texel's centre lies between \"min\" and \"max\"; widen the range");
    }
  }
  return channels;
}

Formula noise_generator(const GeneratorRequest& request) {
  const Value options = options_with(request.options, "seed");
  options.allow_keys({"seed", "min", "max", "levels", "centres", "interiors"});
  const Value* const seed = options.find("seed");
  const std::uint64_t stream =
      scrambled(seed != nullptr ? read_integer(*seed, 0, UINT32_MAX, "the seed") : 0);
  return site_by_site([stream, channels = read_noise_channels(options)](const Site& site) {
    const std::uint64_t bits =
        scrambled(stream + (site.index * 4 + site.channel + 1) * 0x9E3779B97F4A7C15);
    return Number{channels[site.channel].at(static_cast<double>(bits >> 11) * 0x1p-53)};
  });
}

Formula patterns_generator(const GeneratorRequest& request) {
  request.options.allow_keys({"start", "step"});
  const auto read_code = [](const Value& code) {
    return static_cast<std::uint32_t>(read_integer(code, INT32_MIN, UINT32_MAX, "the code"));
  };
  return site_by_site(
      [start = per_channel(request.options.find("start"), 0U, read_code),
       step = per_channel(request.options.find("step"), 1U, read_code)](const Site& site) {
        const std::uint32_t code =
            start[site.channel] + static_cast<std::uint32_t>(site.index) * step[site.channel];
        return Number{static_cast<double>(code), true};
      });
}

Formula identity_generator(const GeneratorRequest& request) {
  request.options.allow_keys({"centres", "size"});
  Canvas cube = request.canvas;
  if (const Value* size = request.options.find("size")) {
    cube = {.dimensions = 0};
    for (const Value& side : channel_items(*size)) {
      cube.size[cube.dimensions++] = static_cast<int>(read_integer(side, 1, 1 << 24, "the size"));
    }
  }
  return site_by_site(
      [cube, at_centres = read_switch(request.options.find("centres"))](const Site& site) {
        if (static_cast<int>(site.channel) >= cube.dimensions)
          return Number{site.channel == model::kAlpha ? 1.0 : 0.0};
        std::int64_t rest = site.index;
        for (std::size_t axis = 0; axis < site.channel; ++axis) rest /= cube.size[axis];
        const int side = cube.size[site.channel];
        return Number{fraction_along(rest % side, side, at_centres)};
      });
}

enum class Variable : std::uint8_t { kX, kY, kZ, kW, kI, kC, kH };
// Those, and then the canvas's size.
constexpr std::array<std::string_view, 12> kVariableNames = {
    "x", "y", "z", "w", "i", "c", "h", "width", "height", "depth", "size4d", "count"};

using Starts = std::array<std::int64_t, kVariableNames.size()>;

Starts starts_at(const Site& first, const Canvas& canvas) {
  const auto channel = static_cast<std::int64_t>(first.channel);
  return {first.at[0],    first.at[1],    first.at[2],    first.at[3],
          first.index,    channel,        first.index,    canvas.size[0],
          canvas.size[1], canvas.size[2], canvas.size[3], canvas.count()};
}

bool varies_in_row(Variable variable) {
  return variable == Variable::kX || variable == Variable::kI || variable == Variable::kH;
}

void fill_variable(Variable variable, std::int64_t whole, std::span<double> column) {
  for (double& value : column) {
    value = variable == Variable::kH ? from_bits(whole & 0xFFFF, ElementType::kHalf)
                                     : static_cast<double>(whole);
    if (varies_in_row(variable)) ++whole;
  }
}

// It keeps its last stretch, as the next channel or row often has the same values.
class StretchEvaluator {
 public:
  StretchEvaluator(Expression expression, const Canvas& canvas)
      : expression_(std::move(expression)), canvas_(canvas) {
    for (std::size_t i = 0; i < is_used_.size(); ++i) {
      is_used_[i] = expression_.uses(static_cast<int>(i));
      varies_in_row_ = varies_in_row_ || (is_used_[i] && varies_in_row(static_cast<Variable>(i)));
    }
  }

  void evaluate(const Site& first, std::span<Number> stretch) {
    Starts starts = starts_at(first, canvas_);
    for (std::size_t i = 0; i < starts.size(); ++i) starts[i] = is_used_[i] ? starts[i] : 0;
    const std::size_t count = varies_in_row_ ? stretch.size() : 1;
    if (starts != starts_ || count > count_) {
      const auto variables = [&](int variable, std::span<double> column) {
        fill_variable(static_cast<Variable>(variable), starts[variable], column);
        return varies_in_row(static_cast<Variable>(variable));
      };
      expression_.evaluate(variables, std::span(values_).first(count));
      starts_ = starts;
      count_ = count;
    }
    for (std::size_t i = 0; i < stretch.size(); ++i) stretch[i] = {values_[varies_in_row_ ? i : 0]};
  }

 private:
  Expression expression_;
  Canvas canvas_;
  std::array<bool, kVariableNames.size()> is_used_{};
  bool varies_in_row_ = false;
  Starts starts_{};
  std::size_t count_ = 0;
  std::array<double, kLongestStretch> values_{};
};

Formula expression_formula(const Value& formula, const Canvas& canvas) {
  if (!formula.is_text() || formula.text().starts_with("bits:")) {
    return site_by_site([number = read_number(formula)](const Site&) { return number; });
  }
  const std::string& text = formula.text();
  const auto evaluator = std::make_shared<StretchEvaluator>(
      Expression(Expression::is_function(text) ? text + "(h)" : text, formula.origin(),
                 kVariableNames),
      canvas);
  return
      [evaluator](Site first, std::span<Number> stretch) { evaluator->evaluate(first, stretch); };
}

Formula by_channel(PerChannel<Formula> parts) {
  return [parts = std::move(parts)](Site first, std::span<Number> stretch) {
    parts[first.channel](first, stretch);
  };
}

Formula expression_generator(const GeneratorRequest& request) {
  return by_channel(per_channel(&request.options, Formula(), [&](const Value& formula) {
    return expression_formula(formula, request.canvas);
  }));
}

Formula channels_generator(const GeneratorRequest& request) {
  const auto read_part = [&](const Value& part) -> Formula {
    if (!part.is_object()) return expression_formula(part, request.canvas);
    // Shared, because a copy for each channel would multiply with each level of nesting.
    const auto shared = std::make_shared<const Formula>(
        read_generator(part, request.canvas, request.store).formula);
    return [shared](Site first, std::span<Number> stretch) { (*shared)(first, stretch); };
  };
  return by_channel(
      as_color(request.options, site_by_site([](const Site&) { return Number{1}; }), read_part));
}

Formula image_generator(const GeneratorRequest& request) {
  return image_formula(request.options, request.canvas, request.store);
}

Formula cube_generator(const GeneratorRequest& request) {
  return cube_formula(options_with(request.options, "file"), request.canvas, request.store);
}

struct GeneratorKind {
  std::string_view key;
  Formula (*read)(const GeneratorRequest&);
};

constexpr auto kGeneratorKinds = std::to_array<GeneratorKind>({
    {"constant", constant_generator},
    {"pixels", pixels_generator},
    {"ramp", ramp_generator},
    {"noise", noise_generator},
    {"patterns", patterns_generator},
    {"identity", identity_generator},
    {"half", expression_generator},
    {"expression", expression_generator},
    {"image", image_generator},
    {"cube", cube_generator},
    {"channels", channels_generator},
});

bool is_constant(const Value& description) {
  const auto is_constant_part = [](const Value& part) {
    return part.is_object() ? is_constant(part) : part.is_number();
  };
  for (const std::string_view key : {"channels", "expression"}) {
    if (const Value* parts = description.find(key))
      return std::all_of(parts->items().begin(), parts->items().end(), is_constant_part);
  }
  return description.find("constant") != nullptr;
}

bool gives_codes(const Value& description) {
  const Value* const units = description.find("units");
  if (units == nullptr || units->text() == "values") return false;
  if (units->text() != "codes") units->reject_for("\"values\" or \"codes\"");
  return true;
}

}  // namespace

Generator read_generator(const Value& description, const Canvas& canvas, DataStore& store) {
  std::vector<std::string_view> keys;
  std::optional<Formula> generator;
  for (const GeneratorKind& kind : kGeneratorKinds) {
    keys.push_back(kind.key);
    const Value* const options = description.find(kind.key);
    if (options == nullptr) continue;
    if (generator) options->reject("two generators in one object; combine them with \"channels\"");
    generator = kind.read({*options, canvas, store});
  }
  keys.emplace_back("units");
  description.allow_keys(keys);
  if (!generator)
    description.reject("this object names no generator; add one, such as \"noise\": 1");
  if (gives_codes(description)) {
    generator = [values = *std::move(generator)](Site first, std::span<Number> stretch) {
      values(first, stretch);
      for (Number& number : stretch) number.is_pattern = true;
    };
  }
  return {*std::move(generator), is_constant(description)};
}

}  // namespace pixtex::cases
