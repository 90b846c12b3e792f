#include "api/declaration.h"

#include <algorithm>
#include <map>
#include <mutex>
#include <stdexcept>
#include <tuple>
#include <utility>

namespace pixtex::api {
namespace {

constexpr Scalar kPointerSized = sizeof(void*) == 8 ? Scalar::kInt64 : Scalar::kInt;

#include "api/declarations.inc"

// A declaration is the name, the core name and the providers, then four fields for the result and
// for each parameter. Each field ends with this.
constexpr char kFieldEnd = '|';
constexpr std::size_t kHeadFields = 3;
constexpr std::size_t kParameterFields = 4;

std::string_view declared_name(std::string_view declaration) {
  return declaration.substr(0, declaration.find(kFieldEnd));
}

std::vector<std::string_view> fields_of(std::string_view declaration) {
  std::vector<std::string_view> fields;
  for (std::size_t end = 0; (end = declaration.find(kFieldEnd)) != declaration.npos;
       declaration.remove_prefix(end + 1)) {
    fields.push_back(declaration.substr(0, end));
  }
  return fields;
}

Parameter parameter_from(std::span<const std::string_view> fields) {
  const std::string_view c_type = fields[1];
  const std::optional<Scalar> scalar = scalar_of(c_type);
  if (!scalar) throw std::runtime_error("unknown type " + std::string(c_type));
  const Passing passing = !c_type.ends_with('*') || c_type.starts_with("struct") ? Passing::kValue
                          : c_type.starts_with("const")                          ? Passing::kInput
                                                                                 : Passing::kOutput;
  return {fields[0], c_type, *scalar, passing, fields[2], fields[3]};
}

struct DeclaredCommand {
  // The command's names point into `declaration`.
  void read(std::string_view declaration) {
    const std::vector<std::string_view> fields = fields_of(declaration);
    if (fields.size() <= kHeadFields || (fields.size() - kHeadFields) % kParameterFields != 0)
      throw std::runtime_error("not the declaration of a command: " + std::string(declaration));
    parameters.clear();
    for (std::size_t i = kHeadFields; i < fields.size(); i += kParameterFields)
      parameters.push_back(parameter_from(std::span(fields).subspan(i)));
    Parameter result = parameters[0];
    // Only text can be compared. Any other address is just a number.
    if (result.passing != Passing::kValue && result.c_type != "const GLubyte*")
      result = {result.name, result.c_type, kPointerSized, Passing::kValue};
    command = {fields[0], fields[1], fields[2], result, std::span(parameters).subspan(1)};
  }

  std::vector<Parameter> parameters;
  Command command{};
};

}  // namespace

std::optional<Scalar> scalar_of(std::string_view c_type) {
  const bool is_address = std::count(c_type.begin(), c_type.end(), '*') > 1;
  if (c_type.starts_with("struct ")) return kPointerSized;
  if (c_type.starts_with("const ")) c_type.remove_prefix(c_type.find(' ') + 1);
  for (const auto& [name, scalar] : kScalars) {
    if (name == c_type.substr(0, c_type.find('*'))) return is_address ? kPointerSized : scalar;
  }
  return std::nullopt;
}

std::string declaration_of(const Command& command) {
  std::string text;
  const auto add = [&](auto... fields) { (((text += fields) += kFieldEnd), ...); };
  const auto add_parameter = [&](const Parameter& parameter) {
    add(parameter.name, parameter.c_type, parameter.group, parameter.length);
  };
  add(command.name, command.core_name, command.providers);
  add_parameter(command.result);
  std::for_each(command.parameters.begin(), command.parameters.end(), add_parameter);
  return text;
}

const Command& declared_command(std::string_view declaration) {
  static std::mutex mutex;
  static std::map<std::string, DeclaredCommand> known;
  const std::scoped_lock lock(mutex);
  auto& [text, declared] = *known.try_emplace(std::string(declaration)).first;
  if (declared.command.name.empty()) declared.read(text);
  return declared.command;
}

const Token& declared_token(std::string_view name, std::uint32_t value,
                            std::string_view providers) {
  static std::mutex mutex;
  static std::map<std::tuple<std::string, std::uint32_t, std::string>, Token> known;
  const std::scoped_lock lock(mutex);
  const auto [entry, is_new] =
      known.try_emplace({std::string(name), value, std::string(providers)});
  if (is_new) entry->second = {std::get<0>(entry->first), value, std::get<2>(entry->first)};
  return entry->second;
}

const Command* find_any_command(std::string_view name) {
  if (const Command* command = find_command(name)) return command;
  const auto* const found =
      std::partition_point(std::begin(kOtherCommands), std::end(kOtherCommands),
                           [&](const char* other) { return declared_name(other) < name; });
  const bool is_known = found != std::end(kOtherCommands) && declared_name(*found) == name;
  return is_known ? &declared_command(*found) : nullptr;
}

std::vector<std::string_view> all_command_names() {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) names.push_back(command.name);
  for (const char* declaration : kOtherCommands) names.push_back(declared_name(declaration));
  return names;
}

std::span<const std::string_view> all_features() { return kFeatures; }

}  // namespace pixtex::api
