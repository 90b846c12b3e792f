#include "cli/judging_options.h"

#include <fmt/format.h>

#include <charconv>

#include "syntax/token.h"

namespace pixtex::cli {

std::vector<Option> judging_options(JudgingOptions& options) {
  return {{"--strict", &options.strict, "", "Hold a vendor's driver to the goldens, bit for bit"},
          {"--token", &options.tokens, "NAME=VALUE", "The vendor's own value of a token"},
          reading_option(options.driver.readings),
          {"--fault", &options.driver.choice.fault, "NAME",
           "Give the reference a fault, and judge it as a vendor's driver"}};
}

run::Plan plan_for(const JudgingOptions& options) {
  if (options.driver.choice.layer && !options.tokens.empty()) {
    throw UsageError("--token cannot go with --layer, which has the values of pixtex/tokens.h");
  }
  run::Plan plan{.worker = worker_options_of(options.driver)};
  const run::DriverChoice& driver = plan.worker.driver;
  plan.rules = {.exact = options.strict || (driver.is_bundled() && driver.fault.empty()),
                .readings = driver.readings};
  return plan;
}

std::map<std::string, std::uint32_t> token_values(const JudgingOptions& options) {
  std::map<std::string, std::uint32_t> tokens;
  for (const std::string& assignment : options.tokens) {
    const std::size_t equals = assignment.find('=');
    std::string_view digits = std::string_view(assignment).substr(equals + 1);
    const bool is_hex = digits.starts_with("0x") || digits.starts_with("0X");
    if (is_hex) digits.remove_prefix(2);
    std::uint32_t value = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, is_hex ? 16 : 10);
    if (equals == std::string::npos || error != std::errc{} || *end != '\0') {
      throw UsageError(fmt::format(
          "--token {}: write NAME=VALUE, such as GL_COLOR_TABLE_BITS_SGIX=0x81F1", assignment));
    }
    tokens[assignment.substr(0, equals)] = value;
  }
  return tokens;
}

cases::TokenOverrides token_overrides(const JudgingOptions& options) {
  cases::TokenOverrides overrides;
  for (const auto& [name, value] : token_values(options)) {
    const api::Token* const token = cases::token_spelled(name);
    // A draft's own, which the loader checks. The reference cannot play its tests.
    if (token == nullptr) continue;
    overrides[token] = value;
    for (const api::Token* synonym : cases::synonyms_of(*token)) overrides[synonym] = value;
  }
  return overrides;
}

std::vector<std::pair<std::string, std::string>> settings_of(const JudgingOptions& options) {
  std::vector<std::pair<std::string, std::string>> settings;
  const auto add = [&](const char* option, const std::vector<std::string>& values) {
    for (const std::string& value : values) settings.emplace_back(option, value);
  };
  add("--token", options.tokens);
  add("--reading", options.driver.readings);
  if (!options.driver.surface.empty()) add("--surface", {options.driver.surface});
  if (!options.driver.choice.fault.empty()) add("--fault", {options.driver.choice.fault});
  return settings;
}

std::vector<std::string> words_of(const JudgingOptions& options) {
  const run::WorkerOptions worker = worker_options_of(options.driver);
  std::vector<std::string> words = {"--driver", worker.driver.name};
  if (!worker.driver.library.empty())
    words.insert(words.end(), {"--library", worker.driver.library});
  if (worker.driver.device) words.insert(words.end(), {"--device", options.driver.device});
  if (worker.driver.layer) words.emplace_back("--layer");
  if (options.strict) words.emplace_back("--strict");
  if (worker.timeout != run::WorkerOptions{}.timeout) {
    words.insert(words.end(), {"--timeout", fmt::to_string(worker.timeout.count())});
  }
  for (const auto& [option, value] : settings_of(options)) {
    words.insert(words.end(), {option, value});
  }
  return words;
}

}  // namespace pixtex::cli
