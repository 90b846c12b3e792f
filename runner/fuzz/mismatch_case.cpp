#include "fuzz/mismatch_case.h"

#include <utility>

#include "fuzz/play.h"
#include "triage/reduce.h"
#include "triage/reference_run.h"

namespace pixtex::fuzz {
namespace {

void state_results(cases::Test& test, const driver::Observations& observed) {
  for (std::size_t i = 0; i < test.steps.size(); ++i) {
    auto* const call = std::get_if<cases::Call>(&test.steps[i].action);
    if (call == nullptr) continue;
    const driver::Observation& seen = observed.steps[i];
    call->errors = seen.errors;
    if (!seen.errors.empty() || seen.returned.empty()) call->returns.reset();
    if (call->returns) call->returns->values.clear();
  }
  triage::expect_pixels(test, observed);
}

// The reducer knows only the plain reference, without the script's readings and layout. So it is
// shown that one's results, wrong in the very bits in which the candidate's are wrong.
driver::Observations as_if_plain(const Script& script, const cases::Test& test,
                                 const Candidate& candidate) {
  const driver::Observations expected = play_reference(script, test);
  const driver::Observations plain = play_reference({}, test);
  driver::Observations observed = play(script, test, candidate);
  for (std::size_t i = 0; i < observed.steps.size(); ++i) {
    driver::Observation& seen = observed.steps[i];
    const auto& [right, usual] = std::pair(expected.steps[i].image, plain.steps[i].image);
    if (seen == expected.steps[i]) {
      seen = plain.steps[i];
    } else if (seen.image && right && usual) {
      for (std::size_t p = 0; p < usual->pixels.size(); ++p) {
        for (const model::Channel c : model::kChannels)
          seen.image->pixels[p][c] ^= right->pixels[p][c] ^ usual->pixels[p][c];
      }
    }
  }
  return observed;
}

}  // namespace

cases::Test with_results(const Script& script) {
  cases::Test test = to_test(script);
  state_results(test, play_reference(script, test));
  return test;
}

Script with_fewest_conditions(Script script, const Candidate& candidate) {
  const cases::Test test = to_test(script);
  const auto try_plain = [&](auto& condition, auto plain) {
    const auto kept = std::exchange(condition, plain);
    if (play(script, test, candidate) == play_reference(script, test)) condition = kept;
  };
  for (const model::OpenRuling& ruling : model::kOpenRulings)
    try_plain(script.readings.*ruling.flag, false);
  try_plain(script.has_three_bytes, false);
  try_plain(script.threads, 1);
  try_plain(script.size_factor, 1);
  return script;
}

cases::Test reduce_mismatch(const Script& script, const Candidate& candidate) {
  cases::Test test = to_test(script);
  state_results(test, play_reference({}, test));
  const triage::Player player = [&](const cases::Test& tried) {
    return triage::Played{as_if_plain(script, tried, candidate)};
  };
  if (auto reduction = triage::reduce(test, player, {.exact = true}))
    test = std::move(reduction->test);
  state_results(test, play_reference(script, test));
  return test;
}

}  // namespace pixtex::fuzz
