// The options that choose a driver and the rules that it is judged by, which run and reduce share.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "cli/driver_options.h"
#include "run/plan.h"
#include "syntax/number.h"

namespace pixtex::cli {

struct JudgingOptions {
  DriverOptions driver;
  std::vector<std::string> tokens;
  bool strict = false;
};

// --strict, --token, --reading and --fault; driver_options() gives the others.
std::vector<Option> judging_options(JudgingOptions& options);

// These throw UsageError.

// With its worker and its rules, and no tests.
run::Plan plan_for(const JudgingOptions& options);
// --token, by the names as they were spelled, and by the tokens that those stand for.
std::map<std::string, std::uint32_t> token_values(const JudgingOptions& options);
cases::TokenOverrides token_overrides(const JudgingOptions& options);

// Those other than the driver and --strict that bear on a result, each with its value.
std::vector<std::pair<std::string, std::string>> settings_of(const JudgingOptions& options);
// All that bear on a result, as the words of a command that works from any folder.
std::vector<std::string> words_of(const JudgingOptions& options);

}  // namespace pixtex::cli
