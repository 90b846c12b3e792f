#include "fuzz/search.h"

#include <atomic>
#include <mutex>

#include "fuzz/play.h"
#include "fuzz/random.h"
#include "parallel/for_each.h"

namespace pixtex::fuzz {
namespace {

const Candidate* first_to_differ(const Script& script, std::span<const Candidate> candidates) {
  const cases::Test test = to_test(script);
  const driver::Observations expected = play_reference(script, test);
  for (const Candidate& candidate : candidates) {
    if (play(script, test, candidate) != expected) return &candidate;
  }
  return nullptr;
}

}  // namespace

std::optional<Mismatch> find_mismatch(const std::vector<Candidate>& candidates,
                                      const Iterations& iterations) {
  const auto script_of = [&](std::uint64_t index) {
    return random_script(mix_seeds(iterations.seed, iterations.first + index));
  };
  std::mutex mutex;
  std::uint64_t done = 0;
  std::uint64_t end = iterations.count;  // falls to the earliest mismatch
  std::atomic<const Candidate*> culprit = nullptr;
  const auto attempt = [&](std::uint64_t index) {
    const Candidate* differing = first_to_differ(script_of(index), candidates);
    const std::lock_guard lock(mutex);
    if (iterations.on_progress) iterations.on_progress(done++);
    if (differing == nullptr || index >= end) return;
    end = index;
    culprit = differing;
  };
  parallel::for_each(iterations.count, iterations.jobs, attempt,
                     [&] { return culprit != nullptr; });
  if (culprit == nullptr) return std::nullopt;
  return Mismatch{iterations.first + end, *culprit.load(), script_of(end)};
}

}  // namespace pixtex::fuzz
