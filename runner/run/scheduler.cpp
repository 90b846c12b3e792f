#include "run/scheduler.h"

#include <algorithm>
#include <atomic>
#include <bit>

#include "parallel/for_each.h"
#include "run/survey.h"
#include "run/test_runner.h"

namespace pixtex::run {
namespace {

// After so many timeouts in a row, and after each doubling, a sample of the rest is tried.
constexpr unsigned kTimeoutsToSuspect = 2;
constexpr std::size_t kSampleSize = 3;

}  // namespace

Scheduler::Scheduler(Plan plan)
    : plan_(std::move(plan)),
      first_worker_(std::make_unique<Worker>(plan_.worker, stop_)),
      description_(first_worker_->start()),
      features_(description_.version, description_.extensions),
      consistency_(description_),
      capabilities_(survey(*first_worker_, consistency_, features_).capabilities) {
  plan_.rules.gl_version = features_.version();
  plan_.rules.has_both_enables = features_.advertises("GL_SGIX_pixel_texture") &&
                                 features_.advertises("GL_SGIS_pixel_texture");
}

// Neighbours are alike, and one bug can hang many in a row. So the sample is spread out, and ends
// with the last test.
bool Scheduler::hangs_on_a_sample(std::size_t first, Worker& worker) const {
  const std::vector<image::Format>& formats = capabilities_.formats;
  std::vector<const cases::Entry*> rest;
  for (std::size_t i = first; i < plan_.tests.size(); ++i) {
    const cases::Entry& test = plan_.played_tests()[i];
    const bool has_format = formats.empty() || std::count(formats.begin(), formats.end(),
                                                          test.framebuffer().format) > 0;
    if (has_format && !features_.unmet(test.heading())) rest.push_back(&test);
  }
  if (rest.size() <= kSampleSize) return false;
  for (std::size_t i = kSampleSize; i > 0; --i) {
    const Attempt attempt = worker.play(rest[i * rest.size() / kSampleSize - 1]->build());
    const auto* death = std::get_if<WorkerDeath>(&attempt.outcome);
    if (death == nullptr || !death->timed_out) return false;
  }
  return true;
}

judge::Ending Scheduler::run(const std::function<bool(judge::Result)>& deliver) {
  TestRunner runner(plan_, features_, consistency_);
  std::atomic<std::size_t> next = 0;
  std::atomic<std::size_t> delivered = 0;
  std::atomic<unsigned> timeouts = 0;  // in a row, and not in the baseline
  std::atomic<bool> hangs = false;
  const auto take_turn = [&](std::size_t index, Worker& worker) {
    judge::Result result = runner.run(index, worker);
    const judge::Status status = result.outcome.status;
    const bool fails_run = deliver(std::move(result));
    ++delivered;
    if (fails_run && plan_.fail_fast) return stop_.make();
    if (status != judge::Status::kTimeout && status != judge::Status::kSkip) timeouts = 0;
    if (status != judge::Status::kTimeout || !fails_run) return;
    const unsigned count = ++timeouts;
    if (count >= kTimeoutsToSuspect && std::has_single_bit(count) &&
        hangs_on_a_sample(next, worker) && timeouts >= count) {
      hangs = true;
      stop_.make();
    }
  };
  // Each job plays a test in its worker and then judges it here, so it keeps one CPU busy.
  parallel::for_each(plan_.jobs, plan_.jobs, [&](std::size_t job) {
    const std::unique_ptr<Worker> worker =
        job == 0 ? std::move(first_worker_) : std::make_unique<Worker>(plan_.worker, stop_);
    try {
      for (std::size_t index = 0; !stop_.is_made() && (index = next++) < plan_.tests.size();)
        take_turn(index, *worker);
    } catch (const Stopped&) {
      return;
    } catch (...) {
      stop_.make();
      throw;
    }
  });
  if (delivered == plan_.tests.size()) return judge::Ending::kFinished;
  if (StopRequest::was_signalled()) return judge::Ending::kInterrupted;
  return hangs ? judge::Ending::kDriverHangs : judge::Ending::kFailFast;
}

}  // namespace pixtex::run
