#include "run/player.h"

#include <memory>

#include "run/backtrace.h"
#include "run/vendor_tokens.h"

namespace pixtex::run {
namespace {

triage::Crash crash_of(const WorkerDeath& death, const cases::Test& test) {
  triage::Crash crash{
      .what = death.what, .site = crash_site_in(death.backtrace), .is_hang = death.timed_out};
  if (death.progress >= 0 && death.progress < std::ssize(test.steps)) {
    crash.step = static_cast<std::size_t>(death.progress);
  }
  return crash;
}

}  // namespace

triage::Player make_player(const WorkerOptions& options, const StopRequest& stop,
                           const cases::TokenOverrides& tokens) {
  return [worker = std::make_shared<Worker>(options, stop), tokens](const cases::Test& test) {
    const auto vendor_test =
        tokens.empty() ? std::nullopt : std::optional(with_vendor_tokens(test, tokens));
    Attempt attempt = worker->play(vendor_test ? *vendor_test : test);
    triage::Played played;
    if (auto* observed = std::get_if<driver::Observations>(&attempt.outcome)) {
      if (vendor_test) translate_tokens(*vendor_test, test, tokens, *observed);
      played.observed = std::move(*observed);
    } else {
      played.crash = crash_of(std::get<WorkerDeath>(attempt.outcome), test);
    }
    return played;
  };
}

}  // namespace pixtex::run
