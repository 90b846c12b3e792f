#include "run/worker.h"

#include <fmt/format.h>

#include <algorithm>

namespace pixtex::run {
namespace {

// A short --timeout is meant for tests, and loading a driver from a cold disk takes seconds.
constexpr Seconds kLeastTimeToLoad{5};

bool has_shape_of(const driver::Observation& seen, const cases::Step& step, image::Format format) {
  const auto* check = std::get_if<cases::ImageCheck>(&step.action);
  if (check == nullptr) return true;
  const auto [x, y, width, height] = check->region;
  return seen.image && seen.image->format == format && seen.image->width == width &&
         seen.image->height == height &&
         seen.image->pixels.size() == static_cast<std::size_t>(width) * height;
}

driver::Observations decode_observations(const cases::Bytes& reply, const cases::Test& test) {
  auto observed = decode<driver::Observations>(reply);
  if (observed.skipped || observed.broken) return observed;
  const auto fits = [&](const driver::Observation& seen, const cases::Step& step) {
    return has_shape_of(seen, step, test.framebuffer.format);
  };
  if (!std::equal(observed.steps.begin(), observed.steps.end(), test.steps.begin(),
                  test.steps.end(), fits)) {
    throw GarbledMessage();
  }
  return observed;
}

bool may_have_damaged_memory(const Attempt& attempt) {
  const auto* observed = std::get_if<driver::Observations>(&attempt.outcome);
  return observed == nullptr || std::any_of(observed->steps.begin(), observed->steps.end(),
                                            [](const auto& seen) { return seen.overran; });
}

}  // namespace

driver::Description Worker::start() {
  process_ = std::make_unique<WorkerProcess>(options_.executable);
  std::string cause;
  try {
    const auto greeting = decode<Greeting>(process_->exchange(
        encode(options_.driver), std::max(options_.timeout, kLeastTimeToLoad), stop_));
    if (!greeting.error) return greeting.description;
    cause = *greeting.error;
  } catch (const std::runtime_error& error) {
    cause = fmt::format(
        "{} while it was loaded or made its first context; to see where, run \"pixtex info\" in "
        "gdb after \"set follow-fork-mode child\"",
        error.what());
  }
  std::string log = process_->log();
  process_.reset();
  while (log.ends_with('\n')) log.pop_back();
  throw DriverWillNotLoad(fmt::format("the {} driver will not load: {}{}{}", options_.driver.name,
                                      cause, log.empty() ? "" : "\nIt wrote:\n", log));
}

Attempt Worker::play(const cases::Test& test) {
  try {
    if (!process_) start();
  } catch (const DriverWillNotLoad& error) {
    return {WorkerDeath{error.what()}};
  }

  Attempt attempt;
  const auto start_time = std::chrono::steady_clock::now();
  try {
    attempt.outcome =
        decode_observations(process_->exchange(encode(test), options_.timeout, stop_), test);
  } catch (const WorkerLost& lost) {
    attempt.outcome = WorkerDeath{lost.what(), lost.signal, lost.timed_out, process_->progress()};
  } catch (const GarbledMessage& error) {
    attempt.outcome = WorkerDeath{.what = error.what(), .progress = process_->progress()};
  }
  attempt.seconds = Seconds(std::chrono::steady_clock::now() - start_time).count();
  attempt.log = process_->log();
  if (may_have_damaged_memory(attempt)) process_.reset();
  return attempt;
}

}  // namespace pixtex::run
