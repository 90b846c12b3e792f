#include "authoring/extension_use.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "authoring/reference_run.h"
#include "driver/features.h"
#include "judge/judge.h"
#include "syntax/token.h"

namespace pixtex::authoring {
namespace {

// Those of all the call's names.
std::vector<std::string_view> providers_of(const api::Command& command) {
  std::vector<std::string_view> providers;
  for (const api::Command& alias : api::commands()) {
    if (alias.core_name != command.core_name) continue;
    for (const std::string_view provider : cases::words_of(driver::vouchers_of(alias)))
      providers.push_back(provider);
  }
  return providers;
}

std::vector<std::string_view> providers_of(const api::Token& token) {
  std::vector<std::string_view> providers;
  for (const api::Token* synonym : cases::synonyms_of(token)) {
    for (const std::string_view provider : cases::words_of(synonym->providers))
      providers.push_back(provider);
  }
  return providers;
}

// What a driver that runs the test is sure to have.
driver::Features features_of(const cases::Test& test) {
  std::string version = "1.2";
  std::string extensions =
      test.framebuffer.format == image::Format::kS10e5 ? "GL_ARB_half_float_pixel" : "";
  for (std::string feature : test.heading.requirements) {
    if (constexpr std::string_view kPrefix = "GL_VERSION_"; feature.starts_with(kPrefix)) {
      std::replace(feature.begin(), feature.end(), '_', '.');
      version = std::max(version, feature.substr(kPrefix.size()));
    } else {
      extensions += " " + feature;
    }
  }
  return {version, extensions};
}

std::string_view best_to_require(const std::vector<std::string_view>& providers) {
  const std::span<const std::string_view> bundled = api::bundled_extensions();
  const auto found =
      std::find_first_of(providers.begin(), providers.end(), bundled.begin(), bundled.end());
  return found != providers.end() ? *found : providers.front();
}

class ExtensionCalls {
 public:
  explicit ExtensionCalls(std::string_view extension) : extension_(extension) {
    for (const api::Token& token : api::tokens()) {
      if (api::has_word(token.providers, extension)) values_.insert(token.value);
    }
  }

  // By value, as a token may be given by any of its names, or as a number.
  [[nodiscard]] bool include(const cases::Call& call) const {
    const api::Command& command = *call.command;
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      const auto* const number = std::get_if<double>(&call.arguments[i]);
      if (number != nullptr && command.parameters[i].scalar == api::Scalar::kEnum &&
          values_.contains(static_cast<std::uint32_t>(*number)))
        return true;
    }
    const auto is_own_token = [&](const api::Token* token) {
      return values_.contains(token->value);
    };
    const auto is_own_name = [&](const api::Command& alias) {
      return alias.core_name == command.core_name && api::has_word(alias.providers, extension_);
    };
    return std::any_of(call.tokens.begin(), call.tokens.end(), is_own_token) ||
           std::any_of(api::commands().begin(), api::commands().end(), is_own_name) ||
           (call.returns &&
            std::count(call.returns->words.begin(), call.returns->words.end(), extension_) > 0);
  }

 private:
  std::string_view extension_;
  std::set<std::uint32_t> values_;
};

}  // namespace

std::vector<Uncovered> find_uncovered(const cases::Test& test) {
  const driver::Features features = features_of(test);
  std::vector<Uncovered> uncovered;
  std::set<std::string_view> seen;
  for (const cases::Step& step : test.steps) {
    const auto check = [&](const auto& item) {
      if (!seen.insert(item.name).second) return;
      const std::vector<std::string_view> providers = providers_of(item);
      const auto is_supplied = [&](std::string_view provider) {
        return features.supplies(provider);
      };
      if (std::any_of(providers.begin(), providers.end(), is_supplied)) return;
      uncovered.push_back({step.location, item.name, best_to_require(providers)});
    };
    const auto* const call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) continue;
    check(*call->command);
    if (!call->errors.empty() || !call->error_is_readable) continue;
    for (const api::Token* token : call->tokens) check(*token);
  }
  return uncovered;
}

std::vector<std::string> extensions_under_test(const cases::Heading& heading) {
  std::vector<std::string> extensions = heading.requirements;
  // A float framebuffer needs SGIS_color_range without any call.
  std::erase_if(extensions, [](const std::string& name) {
    return !name.starts_with("GL_SGI") || name == "GL_SGIS_color_range";
  });
  return extensions;
}

bool depends_on(const cases::Test& test, std::string_view extension) {
  const ExtensionCalls calls(extension);
  cases::Test stripped = test;
  for (cases::Step& step : stripped.steps) {
    auto* const call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr || !calls.include(*call)) continue;
    if (call->returns || !call->errors.empty() || !call->error_is_readable) return true;
    // It does nothing, and so keeps the steps in line with those of the test that is judged.
    *call = {.command = api::find_command("glFlush")};
  }
  return judge::judge(test, play_on_reference(stripped), {.exact = false}).status ==
         judge::Status::kFail;
}

}  // namespace pixtex::authoring
