#include "driver/executor.h"

#include "driver/entry_points.h"
#include "driver/framebuffer.h"
#include "driver/invoke.h"
#include "driver/limit_probe.h"
#include "driver/read_back.h"

namespace pixtex::driver {
namespace {

// For each step; null for an image check.
std::vector<void*> resolve_steps(const EntryPoints& gl, const cases::Test& test) {
  std::vector<void*> entry_points;
  entry_points.reserve(test.steps.size());
  for (const cases::Step& step : test.steps) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    entry_points.push_back(call != nullptr ? gl.resolve(*call->command) : nullptr);
  }
  return entry_points;
}

void check_limits_ahead(const EntryPoints& gl, const cases::Test& test, const LimitProbe& limits) {
  for (const cases::Step& step : test.steps) {
    if (const auto* call = std::get_if<cases::Call>(&step.action)) limits.check_ahead(*call);
  }
  // A query that the driver refuses is for the tests of that query to find.
  static_cast<void>(gl.take_errors());
}

std::vector<Observation> play(Driver& driver, const cases::Test& test,
                              const ExecuteOptions& options) {
  const std::unique_ptr<Context> context = driver.make_context(test.framebuffer);
  const EntryPoints gl(driver);
  if (const auto reason = gl.features().unmet(test.heading)) throw Unavailable(*reason);
  const std::vector<void*> entry_points = resolve_steps(gl, test);
  prepare_framebuffer(gl, test.framebuffer);
  LimitProbe limits(gl);
  if (options.skips_beyond_limits) check_limits_ahead(gl, test, limits);

  std::vector<Observation> observations(test.steps.size());
  for (std::size_t i = 0; i < test.steps.size(); ++i) {
    if (options.before_step) options.before_step(i);
    Observation& seen = observations[i];
    if (const auto* call = std::get_if<cases::Call>(&test.steps[i].action)) {
      seen = invoke(*call, entry_points[i]);
      if (call->error_is_readable) seen.errors = gl.take_errors();
      if (options.skips_beyond_limits) limits.check_outcome(*call, seen);
    } else {
      const auto& check = std::get<cases::ImageCheck>(test.steps[i].action);
      seen = read_back(gl, test.framebuffer.format, check.region);
      seen.errors = gl.take_errors();
    }
  }
  if (options.before_step) options.before_step(test.steps.size());
  return observations;
}

}  // namespace

Observations execute(Driver& driver, const cases::Test& test, const ExecuteOptions& options) {
  try {
    return {.steps = play(driver, test, options)};
  } catch (const Unavailable& reason) {
    return {.skipped = reason.skip};
  } catch (const Broken& reason) {
    return {.broken = reason.what()};
  }
}

}  // namespace pixtex::driver
