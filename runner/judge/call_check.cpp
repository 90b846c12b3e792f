#include "judge/call_check.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "api/token_name.h"
#include "listing/call_text.h"
#include "variants/precision.h"

namespace pixtex::judge {
namespace {

std::string error_name(std::uint32_t code) {
  if (code == 0) return "no error";
  const std::string_view name = api::token_name(code, "ErrorCode");
  return name.empty() ? fmt::format("the unknown error {:#x}", code) : std::string(name);
}

std::string error_names(const std::vector<std::uint32_t>& codes, std::string_view separator) {
  std::vector<std::string> names;
  std::transform(codes.begin(), codes.end(), std::back_inserter(names), error_name);
  return codes.empty() ? error_name(0) : fmt::to_string(fmt::join(names, separator));
}

std::optional<std::string> check_errors(const cases::Call& call,
                                        const driver::Observation& observed) {
  if (!call.error_is_readable) return std::nullopt;
  const auto is_expected = [&](std::uint32_t code) {
    return std::count(call.errors.begin(), call.errors.end(), code) > 0;
  };
  const bool passes = observed.errors.empty() ? call.errors.empty() || is_expected(0)
                                              : std::all_of(observed.errors.begin(),
                                                            observed.errors.end(), is_expected);
  if (passes) return std::nullopt;
  return fmt::format("raised {}; expected {}", error_names(observed.errors, " and "),
                     error_names(call.errors, " or "));
}

// By its name, if it is one of the tokens that the step names.
std::string number_in_words(double number, const cases::Call& call) {
  for (const api::Token* token : call.tokens) {
    if (token->value == number) return fmt::format("{} ({:#x})", token->name, token->value);
  }
  const bool may_be_token = number >= 0x200 && number < 0x10000 && number == std::floor(number);
  return may_be_token ? fmt::format("{} ({:#x})", number, static_cast<int>(number))
                      : fmt::format("{:.9g}", number);
}

std::string range_in_words(const cases::Returns::Range& range, const cases::Call& call) {
  if (!(range.low < range.high)) return number_in_words(range.low, call);
  if (std::isinf(range.high)) return "at least " + number_in_words(range.low, call);
  if (std::isinf(range.low)) return "at most " + number_in_words(range.high, call);
  return fmt::format("{:.9g} to {:.9g}", range.low, range.high);
}

std::optional<std::string> check_state(const cases::Call& call, const driver::Observation& observed,
                                       bool exact) {
  const cases::Returns allowed = state_bounds(call, exact);
  for (const std::string& word : allowed.words) {
    if (!api::has_word(observed.text, word))
      return fmt::format("returned a string without the word \"{}\"", word);
  }
  for (std::size_t i = 0; i < allowed.values.size(); ++i) {
    const auto& range = allowed.values[i];
    if (!range) continue;
    if (i >= observed.returned.size()) return "returned too few values";
    const double actual = observed.returned[i];
    if (std::isnan(range->low) ? std::isnan(actual) : actual >= range->low && actual <= range->high)
      continue;
    return fmt::format("returned {}{}; expected {}", number_in_words(actual, call),
                       allowed.values.size() > 1 ? fmt::format(" as element {}", i) : "",
                       range_in_words(*call.returns->values[i], call));
  }
  return std::nullopt;
}

// glGetError cannot be called between glBegin and glEnd, so what it gives afterwards is put down to
// the call there that should have raised an error, or else to the only one that may raise any.
std::size_t step_to_blame(const cases::Test& test, std::size_t end) {
  if (std::get<cases::Call>(test.steps[end].action).command->name != "glEnd") return end;
  std::vector<std::size_t> expecting;
  std::vector<std::size_t> doubtful;
  for (std::size_t step = end; step-- > 0;) {
    const auto* const call = std::get_if<cases::Call>(&test.steps[step].action);
    if (call == nullptr || call->error_is_readable) break;
    const auto is_a = [&](std::string_view stem) { return call->command->name.starts_with(stem); };
    const bool sets_vertex =
        is_a("glVertex") || is_a("glColor3") || is_a("glColor4") || is_a("glTexCoord");
    if (!call->errors.empty()) expecting.push_back(step);
    if (!sets_vertex && !is_a("glBegin")) doubtful.push_back(step);
  }
  if (!expecting.empty()) return expecting.back();
  return doubtful.size() == 1 ? doubtful[0] : end;
}

}  // namespace

bool leaves_state_to_reference(const cases::Call& call) {
  return call.returns && !call.returns->is_pixel_data && call.returns->is_from_reference();
}

cases::Call expecting(cases::Call call, const driver::Observation& answer) {
  call.returns->values.clear();
  for (const double value : answer.returned) call.returns->values.push_back({{value, value}});
  return call;
}

cases::Returns state_bounds(const cases::Call& call, bool exact) {
  cases::Returns returns = *call.returns;
  const cases::Output* const output = output_of(call);
  if (exact || output == nullptr || !is_float(output->type)) return returns;
  for (auto& range : returns.values) {
    if (!range) continue;
    if (std::isfinite(range->low)) range->low -= std::abs(range->low) * variants::kRelativeError;
    if (std::isfinite(range->high)) range->high += std::abs(range->high) * variants::kRelativeError;
  }
  return returns;
}

std::optional<std::string> check_call(const cases::Call& call, const driver::Observation& observed,
                                      bool exact) {
  std::optional<std::string> problem = check_errors(call, observed);
  if (observed.overran) problem = "wrote to memory that it was not given for writing";
  if (!problem && call.returns && !call.returns->is_pixel_data)
    problem = check_state(call, observed, exact);
  return problem;
}

Failure describe_call_failure(const cases::Test& test, std::size_t step, std::string_view problem) {
  if (!std::holds_alternative<cases::Call>(test.steps[step].action))
    return {step, test.steps[step].location, std::string(problem)};
  const std::size_t blamed = step_to_blame(test, step);
  const auto& call = std::get<cases::Call>(test.steps[blamed].action);
  return {step, test.steps[blamed].location,
          fmt::format("{}{} {}", listing::call_text(call),
                      blamed != step ? " between glBegin and glEnd" : "", problem)};
}

}  // namespace pixtex::judge
