#include "triage/calls.h"
#include "files/text.h"
#include "listing/call_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace pixtex::triage {

bool calls(const cases::Step& step, std::initializer_list<std::string_view> prefixes) {
  const cases::Call* call = call_in(step);
  return call != nullptr && std::ranges::any_of(prefixes, [&](std::string_view prefix) {
           return call->command->core_name.starts_with(prefix);
         });
}

bool is_call_of(const cases::Step& step, std::string_view name) {
  const cases::Call* call = call_in(step);
  return call != nullptr && call->command->core_name == name;
}

bool must_fail(const cases::Call& call) {
  return !call.errors.empty() && std::ranges::count(call.errors, 0U) == 0;
}

bool names_feature(const cases::Test& test, std::string_view extension) {
  const auto is_its = [&](const auto* named) { return api::has_word(named->providers, extension); };
  return std::ranges::any_of(test.steps, [&](const cases::Step& step) {
    const cases::Call* call = call_in(step);
    return call != nullptr && (is_its(call->command) || std::ranges::any_of(call->tokens, is_its));
  });
}

std::size_t work_of(const cases::Test& test) {
  constexpr std::size_t kBytesOfPixel = 16;
  auto work = static_cast<std::size_t>(test.framebuffer.width) * test.framebuffer.height;
  for (const cases::Step& step : test.steps) {
    const cases::Call* call = call_in(step);
    const auto* input = call != nullptr && !call->arguments.empty()
                            ? std::get_if<cases::Input>(&call->arguments.back())
                            : nullptr;
    if (input != nullptr && input->bytes) work += input->bytes->size() / kBytesOfPixel;
  }
  return work;
}

std::vector<std::string> call_lines(const cases::Test& test) {
  constexpr std::array<std::string_view, 3> kVerbs = {"create", "make current", "destroy"};
  std::vector<std::string> lines;
  for (const cases::Step& step : test.steps) {
    for (const cases::ContextCall& call : step.context_calls) {
      lines.push_back(files::printable(fmt::format(
          "/* {} context {} */", kVerbs[static_cast<std::size_t>(call.kind)], call.context)));
    }
    if (const cases::Call* call = call_in(step)) lines.push_back(listing::call_text(*call));
  }
  return lines;
}

cases::ScalarCall scalars_of(const cases::Call& call) {
  cases::ScalarCall scalars{call.command};
  for (const cases::Argument& given : call.arguments) {
    const auto* value = std::get_if<double>(&given);
    scalars.values.push_back(value != nullptr ? *value : 0);
  }
  return scalars;
}

double* argument(cases::Call& call, std::string_view name) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    if (call.command->parameters[i].name == name) return std::get_if<double>(&call.arguments[i]);
  }
  return nullptr;
}

}  // namespace pixtex::triage
