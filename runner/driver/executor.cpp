#include "driver/executor.h"

#include <map>

#include "driver/contexts.h"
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
  std::map<const api::Command*, void*> resolved = {{nullptr, nullptr}};
  for (const cases::Step& step : test.steps) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    const auto [entry, is_new] = resolved.try_emplace(call != nullptr ? call->command : nullptr);
    if (is_new) entry->second = gl.resolve(*entry->first);
    entry_points.push_back(entry->second);
  }
  return entry_points;
}

void check_limits_ahead(const cases::Test& test, const LimitProbe& limits) {
  for (const cases::Step& step : test.steps) {
    if (const auto* call = std::get_if<cases::Call>(&step.action)) limits.check_ahead(*call);
  }
}

std::unique_ptr<Context> request_context(Driver& driver, const cases::Framebuffer& framebuffer,
                                         Statements* statements) {
  const auto note = [&](int width, int height, bool is_granted) {
    if (statements != nullptr)
      statements->requests.push_back({describe(framebuffer), width, height, is_granted});
  };
  try {
    auto context = driver.make_context(framebuffer);
    note(framebuffer.width, framebuffer.height, true);
    return context;
  } catch (const Unavailable& refusal) {
    const bool is_of_size = is_beyond_limit(refusal.skip);
    note(is_of_size ? framebuffer.width : 1, is_of_size ? framebuffer.height : 1, false);
    throw;
  }
}

std::vector<Observation> play(Driver& driver, const cases::Test& test,
                              const ExecuteOptions& options) {
  std::unique_ptr<Context> first = request_context(driver, test.framebuffer, options.statements);
  const EntryPoints gl(driver, options.statements);
  if (const auto reason = gl.features().unmet(test.heading)) throw Unavailable(*reason);
  const std::vector<void*> entry_points = resolve_steps(gl, test);
  expect_framebuffer(gl, test.framebuffer);
  prepare_context(gl, test.framebuffer);
  Contexts contexts(std::move(first), driver, gl, test.framebuffer);
  LimitProbe limits(gl, test.framebuffer);
  if (options.skips_beyond_limits) check_limits_ahead(test, limits);

  ClientMemory memory = client_memory_of(test);
  std::vector<Observation> observations(test.steps.size());
  for (std::size_t i = 0; i < test.steps.size(); ++i) {
    if (options.before_step) options.before_step(i);
    contexts.change_before(test.steps[i]);
    Observation& seen = observations[i];
    if (const auto* call = std::get_if<cases::Call>(&test.steps[i].action)) {
      seen = invoke(*call, entry_points[i], memory);
      if (call->error_is_readable) seen.errors = gl.take_errors();
      if (options.skips_beyond_limits) limits.check_outcome(*call, seen);
    } else {
      const auto& check = std::get<cases::ImageCheck>(test.steps[i].action);
      seen = read_back(gl, test.framebuffer.format, check.region, options.may_truncate);
    }
  }
  if (options.before_step) options.before_step(test.steps.size());
  contexts.check_buffers();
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
