#include "run/worker.h"

#include <fmt/format.h>

#include <algorithm>

#include "run/wire.h"

namespace pixtex::run {
namespace {

// A short --timeout is meant for tests, and loading a driver from a cold disk takes seconds.
constexpr Seconds kLeastTimeToLoad{5};
// For a string such as GL_EXTENSIONS.
constexpr std::size_t kMostTextBytes = 1 << 20;
constexpr int kMostDevices = 64;

bool has_shape_of(const driver::Observation& seen, const cases::Step& step, image::Format format) {
  const auto* check = std::get_if<cases::ImageCheck>(&step.action);
  if (check == nullptr) return true;
  const auto [x, y, width, height] = check->region;
  return seen.image && seen.image->format == format && seen.image->width == width &&
         seen.image->height == height &&
         seen.image->pixels.size() == static_cast<std::size_t>(width) * height;
}

// A bound on the memory that a true reply takes.
std::size_t largest_reply_to(const cases::Test& test) {
  std::size_t bytes = 4 * kMostTextBytes;
  for (const cases::Step& step : test.steps) {
    bytes += 2048 * (1 + step.context_calls.size());
    if (const auto* check = std::get_if<cases::ImageCheck>(&step.action)) {
      bytes += sizeof(image::Pixel) * static_cast<std::size_t>(check->region.width) *
               static_cast<std::size_t>(check->region.height);
      continue;
    }
    const auto& call = std::get<cases::Call>(step.action);
    if (call.command->result.passing != api::Passing::kValue) bytes += kMostTextBytes;
    if (const cases::Output* output = output_of(call)) bytes += sizeof(double) * output->size;
  }
  return bytes;
}

Reply receive_reply(Channel& channel, const cases::Test& test) {
  auto reply = receive_message<Reply>(channel, largest_reply_to(test));
  const driver::Observations& observed = reply.observed;
  const auto fits = [&](const driver::Observation& seen, const cases::Step& step) {
    return has_shape_of(seen, step, test.framebuffer.format);
  };
  if (!observed.skipped && !observed.broken &&
      !std::equal(observed.steps.begin(), observed.steps.end(), test.steps.begin(),
                  test.steps.end(), fits)) {
    throw GarbledMessage();
  }
  return reply;
}

bool may_have_damaged_worker(const Attempt& attempt) {
  const auto* observed = std::get_if<driver::Observations>(&attempt.outcome);
  return observed == nullptr || observed->broken ||
         std::any_of(observed->steps.begin(), observed->steps.end(),
                     [](const auto& seen) { return seen.overran; });
}

}  // namespace

driver::Description Worker::start() {
  process_ = std::make_unique<WorkerProcess>(options_.executable, stop_);
  played_.clear();
  hung_while_loading_ = false;
  std::string cause;
  try {
    process_->begin_exchange(std::max(options_.timeout, kLeastTimeToLoad));
    send_message(*process_, options_.driver);
    const auto greeting = receive_message<Greeting>(*process_, kMostTextBytes);
    process_->end_exchange();
    devices_ = std::clamp(greeting.devices, 0, kMostDevices);
    if (!greeting.error) return greeting.description;
    cause = *greeting.error;
  } catch (const WorkerLost& lost) {
    hung_while_loading_ = lost.death.timed_out;
    cause = fmt::format("{} while it was loaded or made its first context", lost.what());
    for (const std::string& frame : lost.death.backtrace) cause += "\n  in " + frame;
  } catch (const GarbledMessage& error) {
    cause = error.what();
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
    return {WorkerDeath{.what = error.what(), .timed_out = hung_while_loading_}};
  }

  Attempt attempt;
  const auto start_time = std::chrono::steady_clock::now();
  try {
    process_->begin_exchange(options_.timeout);
    send_message(*process_, test);
    Reply reply = receive_reply(*process_, test);
    process_->end_exchange();
    attempt = {std::move(reply.observed), std::move(reply.statements)};
  } catch (const WorkerLost& lost) {
    attempt.outcome = lost.death;
  } catch (const GarbledMessage& error) {
    attempt.outcome = WorkerDeath{.what = error.what(), .progress = process_->memory().progress};
  }
  attempt.seconds = Seconds(std::chrono::steady_clock::now() - start_time).count();
  attempt.log = process_->log();
  if (std::holds_alternative<WorkerDeath>(attempt.outcome))
    attempt.ran_before = std::move(played_);
  else if (!test.heading.name.empty())
    played_.push_back(test.heading.name);
  if (may_have_damaged_worker(attempt)) process_.reset();
  return attempt;
}

}  // namespace pixtex::run
