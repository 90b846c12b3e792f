#include "authoring/requirements.h"

#include <algorithm>

#include "api/token_name.h"
#include "authoring/reference_run.h"
#include "driver/features.h"
#include "judge/judge.h"
#include "spec/clauses.h"

namespace pixtex::authoring {
namespace {

// A float framebuffer needs it without any call.
constexpr std::string_view kColorRange = "GL_SGIS_color_range";

// What a driver that meets these requirements is sure to have.
driver::Features features_of(const std::vector<std::string>& requirements) {
  std::string version = "1.2";
  std::string extensions;
  for (std::string feature : requirements) {
    if (constexpr std::string_view kPrefix = "GL_VERSION_"; feature.starts_with(kPrefix)) {
      std::replace(feature.begin(), feature.end(), '_', '.');
      version = std::max(version, feature.substr(kPrefix.size()));
    } else {
      extensions += " " + feature;
    }
  }
  return {version, extensions};
}

bool is_met(const Need& need, const driver::Features& features) {
  return std::any_of(need.providers.begin(), need.providers.end(),
                     [&](std::string_view provider) { return features.supplies(provider); });
}

// Of an extension that only changes behaviour, the calls cannot tell whether it is needed.
bool shows_in_calls(std::string_view feature) {
  return feature == "GL_ARB_texture_non_power_of_two" ||
         std::any_of(
             api::tokens().begin(), api::tokens().end(),
             [&](const api::Token& token) { return api::has_word(token.providers, feature); }) ||
         std::any_of(api::commands().begin(), api::commands().end(),
                     [&](const api::Command& command) {
                       return api::has_word(command.providers, feature);
                     });
}

}  // namespace

std::vector<Need> find_uncovered(const cases::Test& test, std::span<const Need> needs) {
  const driver::Features features = features_of(test.heading.requirements);
  std::vector<Need> uncovered;
  std::copy_if(needs.begin(), needs.end(), std::back_inserter(uncovered),
               [&](const Need& need) { return !need.is_optional && !is_met(need, features); });
  return uncovered;
}

std::string_view best_to_require(const Need& need) {
  const auto found = std::find_if(need.providers.begin(), need.providers.end(), api::is_bundled);
  return found != need.providers.end() ? *found : need.providers.front();
}

std::vector<std::string> find_unneeded(const cases::Test& test, std::span<const Need> needs) {
  const std::vector<std::string>& covers = test.heading.covers;
  std::vector<std::string> kept = test.heading.requirements;
  std::vector<std::string> unneeded;
  for (const std::string& feature : test.heading.requirements) {
    std::vector<std::string> others = kept;
    std::erase(others, feature);
    const driver::Features with = features_of(kept);
    const driver::Features without = features_of(others);
    const auto is_lost = [&](const Need& need) {
      return is_met(need, with) && !is_met(need, without);
    };
    const auto is_its_clause = [&](const std::string& id) {
      return spec::extension_of(id) == feature;
    };
    // A version may be required for what it defines or frees, which no call shows.
    if (feature.starts_with("GL_VERSION_") || without.supplies(feature) ||
        (feature == kColorRange && resolution_of(test.framebuffer.format).is_float) ||
        std::any_of(covers.begin(), covers.end(), is_its_clause) ||
        std::any_of(needs.begin(), needs.end(), is_lost) || !shows_in_calls(feature)) {
      continue;
    }
    unneeded.push_back(feature);
    kept = std::move(others);
  }
  return unneeded;
}

std::optional<std::string> lacking_in_reference(const cases::Heading& heading) {
  const driver::Features features =
      features_of({api::bundled_extensions().begin(), api::bundled_extensions().end()});
  for (const std::string& feature : heading.requirements) {
    if (!features.supplies(feature)) return feature;
  }
  return std::nullopt;
}

bool is_required(const cases::Test& test, std::string_view feature) {
  return features_of(test.heading.requirements).supplies(feature);
}

bool is_under_test(std::string_view extension) {
  return extension.starts_with("GL_SGI") && extension != kColorRange;
}

bool depends_on(const cases::Test& test, std::span<const Need> needs, std::string_view extension) {
  cases::Test stripped = test;
  for (const Need& need : needs) {
    if (!need.is_provided_by(extension)) continue;
    const auto& call = std::get<cases::Call>(test.steps[need.step].action);
    if (call.returns || !call.errors.empty() || !call.error_is_readable) return true;
    // It does nothing, and so keeps the steps in line with those of the test that is judged.
    stripped.steps[need.step].action = cases::Call{.command = api::find_command("glFlush")};
  }
  // A second reading may turn the extension off, so a Warn shows an effect too.
  return judge::judge(test, play_on_reference(stripped), {.exact = false}).status !=
         judge::Status::kPass;
}

}  // namespace pixtex::authoring
