#include "listing/call_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "data/element.h"
#include "listing/token_names.h"

namespace pixtex::listing {
namespace {

std::string value_text(const cases::Call& call, std::size_t argument, double value,
                       cases::ElementType type) {
  std::vector<std::string_view> names;
  for (const api::Token* token : tokens_of(call, argument, value)) names.push_back(token->name);
  if (!names.empty()) return fmt::to_string(fmt::join(names, " | "));
  const api::Scalar scalar = call.command->parameters[argument].scalar;
  if ((scalar == api::Scalar::kEnum || scalar == api::Scalar::kBitfield) && value >= 1)
    return fmt::format("0x{:04X}", to_bits(value, type));
  return number_text(value, type);
}

std::string argument_text(const cases::Call& call, std::size_t argument, std::size_t most_values) {
  const api::Parameter& parameter = call.command->parameters[argument];
  if (const auto* value = std::get_if<double>(&call.arguments[argument]))
    return value_text(call, argument, *value, cases::element_type_of(parameter.scalar));
  const auto* const input = std::get_if<cases::Input>(&call.arguments[argument]);
  if (input == nullptr) return "...";
  if (!input->bytes) return "NULL";
  const std::size_t size = size_of(input->type);
  const std::size_t count = input->bytes->size() / size;
  std::vector<std::string> items;
  for (const double value : elements_of(
           input->type, std::span(*input->bytes).first(std::min(count, most_values) * size))) {
    items.push_back(value_text(call, argument, value, input->type));
  }
  return braced(items, count);
}

}  // namespace

std::string call_text(const cases::Call& call, std::size_t most_values) {
  std::vector<std::string> arguments;
  arguments.reserve(call.arguments.size());
  for (std::size_t i = 0; i < call.arguments.size(); ++i)
    arguments.push_back(argument_text(call, i, most_values));
  return fmt::format("{}({})", call.command->name, fmt::join(arguments, ", "));
}

std::string number_text(double value, cases::ElementType type) {
  if (std::isnan(value)) return "nan";
  const bool is_narrow = is_float(type) && type != cases::ElementType::kDouble;
  const auto narrow = static_cast<float>(value);
  return is_narrow && narrow == value ? fmt::to_string(narrow) : fmt::to_string(value);
}

std::string braced(const std::vector<std::string>& items, std::size_t count) {
  return fmt::format("{{{}{}}}", fmt::join(items, ", "),
                     items.size() < count ? fmt::format(", ... {} in all", count) : "");
}

}  // namespace pixtex::listing
