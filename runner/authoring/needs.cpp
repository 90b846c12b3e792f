#include "authoring/needs.h"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>

#include "api/token_name.h"
#include "data/element.h"
#include "driver/features.h"
#include "listing/token_names.h"
#include "pixtex/tokens.h"
#include "syntax/token.h"

namespace pixtex::authoring {
namespace {

void add_providers(std::vector<std::string_view>& providers, std::string_view words) {
  for (const std::string_view word : cases::words_of(words)) providers.push_back(word);
}

// Those of all the command's names.
std::vector<std::string_view> providers_of(const api::Command& command) {
  static const auto by_core_name = [] {
    std::multimap<std::string_view, const api::Command*> aliases;
    for (const api::Command& alias : api::commands()) aliases.emplace(alias.core_name, &alias);
    return aliases;
  }();
  std::vector<std::string_view> providers;
  add_providers(providers, driver::providers_of(command));
  for (auto [alias, end] = by_core_name.equal_range(command.core_name); alias != end; ++alias)
    add_providers(providers, driver::providers_of(*alias->second));
  return providers;
}

// Above the small numbers, the tokens with one value mean one thing.
std::vector<std::string_view> providers_of(const api::Token& token) {
  std::vector<std::string_view> providers;
  add_providers(providers, token.providers);
  for (const api::Token* synonym : cases::synonyms_of(token))
    add_providers(providers, synonym->providers);
  if (token.value < api::kLowestDistinctToken || token.name.find("_BIT") != token.name.npos)
    return providers;
  for (const api::Token* other : api::tokens_with_value(token.value))
    add_providers(providers, other->providers);
  return providers;
}

std::optional<double> argument_named(const cases::Call& call, std::string_view name) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const auto* const value = std::get_if<double>(&call.arguments[i]);
    if (value != nullptr && call.command->parameters[i].name == name) return *value;
  }
  return std::nullopt;
}

bool has_odd_side(const cases::Call& call) {
  const std::optional<double> border = argument_named(call, "border");
  for (const std::string_view name : {"width", "height", "depth", "size4d"}) {
    const std::optional<double> side = argument_named(call, name);
    if (!border || !side || *side - 2 * *border <= 0) continue;
    if (!std::has_single_bit(static_cast<std::uint64_t>(*side - 2 * *border))) return true;
  }
  return false;
}

// SGI_color_matrix adds a matrix mode under a name that OpenGL has, and SGI_color_table defines
// the table after that matrix only where there is one.
bool needs_color_matrix(const cases::Call& call) {
  const double target =
      argument_named(call, "target").value_or(argument_named(call, "cap").value_or(0));
  return (call.command->name == "glMatrixMode" && argument_named(call, "mode") == GL_COLOR) ||
         target == GL_POST_COLOR_MATRIX_COLOR_TABLE ||
         target == GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE;
}

bool is_proxy(const cases::Call& call) {
  return api::token_name(argument_named(call, "target").value_or(0)).starts_with("GL_PROXY_");
}

class NeedFinder {
 public:
  explicit NeedFinder(const cases::Test& test) : test_(test) {}

  std::vector<Need> find() && {
    for (step_ = 0; step_ < test_.steps.size(); ++step_) {
      if (const cases::Call* call = call_at(step_)) examine(*call);
    }
    return std::move(needs_);
  }

 private:
  [[nodiscard]] const cases::Call* call_at(std::size_t step) const {
    return step < test_.steps.size() ? std::get_if<cases::Call>(&test_.steps[step].action)
                                     : nullptr;
  }

  [[nodiscard]] bool may_raise(std::uint32_t error) const {
    const cases::Call& call = *call_at(step_);
    const cases::Call* const next = call_at(step_ + 1);
    if (next != nullptr && next->command->name == "glGetError" && next->returns) return true;
    return std::count(call.errors.begin(), call.errors.end(), error) > 0;
  }

  void add(std::string_view subject, std::vector<std::string_view> providers, bool is_optional) {
    if (std::none_of(providers.begin(), providers.end(), api::is_early_gl))
      needs_.push_back({step_, subject, std::move(providers), is_optional});
  }

  std::vector<const api::Token*> tokens_in(const cases::Call& call, std::size_t index) {
    const cases::Argument& argument = call.arguments[index];
    if (const auto* value = std::get_if<double>(&argument))
      return listing::tokens_of(call, index, *value);
    const auto* const input = std::get_if<cases::Input>(&argument);
    if (input == nullptr || !input->bytes || input->bytes->size() < size_of(input->type) ||
        !listing::holds_token(call, index)) {
      return {};
    }
    return listing::tokens_of(call, index, elements_of(input->type, *input->bytes)[0]);
  }

  void examine(const cases::Call& call) {
    add(call.command->name, providers_of(*call.command), false);
    std::vector<const api::Token*> passed;
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      // OpenGL 1.2 answers an internal format that it does not know with either.
      const bool is_optional =
          may_raise(GL_INVALID_ENUM) ||
          (call.command->parameters[i].name == "internalformat" && may_raise(GL_INVALID_VALUE));
      for (const api::Token* token : tokens_in(call, i))
        add(passed.emplace_back(token)->name, providers_of(*token), is_optional);
    }
    for (const api::Token* token : call.tokens) {
      if (std::count(passed.begin(), passed.end(), token) == 0)
        add(token->name, providers_of(*token), !call.errors.empty());
    }
    if (needs_color_matrix(call))
      add("the colour matrix", {"GL_SGI_color_matrix"}, may_raise(GL_INVALID_ENUM));
    if (has_odd_side(call)) {
      add("a texture whose side is no power of two", {"GL_ARB_texture_non_power_of_two"},
          may_raise(GL_INVALID_VALUE) || is_proxy(call));
    }
    if (!call.returns) return;
    for (const std::string& word : call.returns->words) add(word, {word}, true);
  }

  const cases::Test& test_;
  std::size_t step_ = 0;
  std::vector<Need> needs_;
};

}  // namespace

std::vector<Need> needs_of(const cases::Test& test) { return NeedFinder(test).find(); }

}  // namespace pixtex::authoring
