#include "export/loader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <vector>

#include "driver/features.h"
#include "export/c_text.h"

namespace pixtex::exporting {
namespace {

std::map<std::string_view, const api::Command*> commands_used(const cases::Test& test,
                                                              std::string_view harness) {
  std::map<std::string_view, const api::Command*> used;
  for (const api::Command& command : api::commands()) {
    if (harness.find(fmt::format("{}(", command.name)) != std::string_view::npos)
      used.emplace(command.name, &command);
  }
  for (const cases::Step& step : test.steps) {
    if (const auto* call = std::get_if<cases::Call>(&step.action))
      used.emplace(call->command->name, call->command);
  }
  return used;
}

std::string pointer_to(const api::Command& command) {
  std::vector<std::string_view> types;
  types.reserve(command.parameters.size());
  for (const api::Parameter& parameter : command.parameters) types.push_back(parameter.c_type);
  if (types.empty()) types.emplace_back("void");
  return fmt::format("#define {0} p{0}\nstatic {1} (*{0})({2});\n", command.name,
                     command.result.c_type, fmt::join(types, ", "));
}

std::string load_call(const api::Command& command, const api::Command& alias) {
  return fmt::format("load(&{}, \"{}\");\n", command.name, alias.name);
}

// By its own name if the driver advertises that, and otherwise by an alias, as the runner does.
std::string guarded_load(const api::Command& command) {
  std::string text = fmt::format("  if (has(\"{}\")) {}", driver::providers_of(command),
                                 load_call(command, command));
  for (const api::Command& alias : api::commands()) {
    if (alias.core_name != command.core_name || &alias == &command) continue;
    text += fmt::format("  else if (has(\"{}\")) {}", driver::providers_of(alias),
                        load_call(command, alias));
  }
  return text + fmt::format("  else require(\"{}\");\n", driver::providers_of(command));
}

}  // namespace

Loader write_loader(const cases::Test& test, std::string_view harness) {
  Loader loader;
  for (const std::string& feature : test.heading.requirements) {
    loader.requirements +=
        fmt::format("  require({});\n",
                    c_string(fmt::to_string(fmt::join(driver::suppliers_of(feature), " "))));
  }
  for (const auto& [name, command] : commands_used(test, harness)) {
    loader.pointers += pointer_to(*command);
    if (api::has_word(command->providers, "GL_VERSION_1_0")) {
      loader.basic_loads += "  " + load_call(*command, *command);
    } else {
      loader.requirements += guarded_load(*command);
    }
  }
  return loader;
}

}  // namespace pixtex::exporting
