#include "fuzz/case_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "api/token_name.h"
#include "data/element.h"
#include "fuzz/play.h"

namespace pixtex::fuzz {
namespace {

using cases::ElementType;
using Items = std::vector<std::string>;

std::string list_of(const Items& items) { return fmt::format("[{}]", fmt::join(items, ", ")); }

std::string number_text(double number, ElementType type) {
  if (std::isnan(number)) return fmt::format("\"bits:{:#x}\"", to_bits(number, type));
  if (std::isinf(number) || (number == 0 && std::signbit(number)))
    return fmt::format("\"{}\"", number);
  return type == ElementType::kFloat ? fmt::to_string(static_cast<float>(number))
                                     : fmt::to_string(number);
}

std::string numbers_text(const std::vector<double>& numbers, ElementType type) {
  Items items(numbers.size());
  std::transform(numbers.begin(), numbers.end(), items.begin(),
                 [&](double number) { return number_text(number, type); });
  return list_of(items);
}

// Outside its group, a small number has too many names for one to be telling.
std::string token_text(double value, std::string_view group) {
  const auto code = static_cast<std::uint32_t>(value);
  std::string_view name = group.empty() ? "" : api::token_name(code, group);
  if (name.empty() && code >= 0x200) name = api::token_name(code);
  return name.empty() ? fmt::to_string(code) : fmt::format("\"{}\"", name);
}

std::string scalar_text(double value, const api::Parameter& parameter) {
  const bool may_be_token = parameter.scalar == api::Scalar::kEnum ||
                            parameter.name == "internalformat" ||
                            (parameter.name == "param" && value >= 0x200);
  if (may_be_token && value >= 0 && value < 0x10000 && value == std::floor(value))
    return token_text(value, parameter.group);
  return number_text(value, cases::element_type_of(parameter.scalar));
}

std::string call_text(const cases::Call& call, const driver::Observation& observed) {
  Items items = {fmt::format("\"{}\"", call.command->name)};
  std::string checks;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (const auto* scalar = std::get_if<double>(&call.arguments[i])) {
      items.push_back(scalar_text(*scalar, call.command->parameters[i]));
    } else if (const auto* input = std::get_if<cases::Input>(&call.arguments[i])) {
      items.push_back(numbers_text(elements_of(input->type, *input->bytes), input->type));
    } else if (observed.errors.empty() && !observed.returned.empty()) {
      checks = ", \"returns\": " +
               numbers_text(observed.returned, std::get<cases::Output>(call.arguments[i]).type);
    }
  }
  if (!observed.errors.empty())
    checks = ", \"error\": " + token_text(observed.errors[0], "ErrorCode");
  return checks.empty() ? list_of(items)
                        : fmt::format("{{ \"call\": {}{} }}", list_of(items), checks);
}

std::string image_text(const image::Image& image) {
  const model::ColorFormat resolution = resolution_of(image.format);
  const ElementType type = image.format == image::Format::kS10e5 ? ElementType::kHalf
                           : resolution.is_float                 ? ElementType::kFloat
                                                                 : ElementType::kUint32;
  Items pixels;
  for (const image::Pixel& pixel : image.pixels) {
    std::vector<double> channels;
    for (const std::uint32_t code : pixel) channels.push_back(from_bits(code, type));
    pixels.push_back(numbers_text(channels, type));
  }
  return fmt::format("{{ \"equals\": {} }}", list_of(pixels));
}

}  // namespace

std::string case_text(const Script& script, std::string_view description) {
  const cases::Test test = to_test(script);
  const driver::Observations expected = play_reference(script, test);
  Items steps;
  for (std::size_t i = 0; i < test.steps.size(); ++i) {
    const auto* call = std::get_if<cases::Call>(&test.steps[i].action);
    steps.push_back(call != nullptr ? call_text(*call, expected.steps[i])
                                    : image_text(*expected.steps[i].image));
  }
  return fmt::format(R"({{
  "format": 1,
  "description": "{}",
  "framebuffer": {{ "format": "{}", "width": {}, "height": {} }},
  "steps": [
    {}
  ]
}}
)",
                     description, name_of(script.framebuffer.format), script.framebuffer.width,
                     script.framebuffer.height, fmt::join(steps, ",\n    "));
}

}  // namespace pixtex::fuzz
