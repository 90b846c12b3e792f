#include "fuzz/search.h"

#include <atomic>
#include <mutex>

#include "fuzz/play.h"
#include "fuzz/random.h"
#include "fuzz/shrink.h"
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
                                      const Search& search) {
  const auto script_of = [&](std::uint64_t index) {
    return random_script(mix_seeds(search.seed, search.first + index));
  };
  std::mutex mutex;
  std::uint64_t done = 0;
  std::uint64_t end = search.iterations;  // falls to the earliest mismatch
  std::atomic<const Candidate*> culprit = nullptr;
  const auto attempt = [&](std::uint64_t index) {
    const Candidate* differing = first_to_differ(script_of(index), candidates);
    const std::lock_guard lock(mutex);
    if (search.on_progress) search.on_progress(done++);
    if (differing == nullptr || index >= end) return;
    end = index;
    culprit = differing;
  };
  parallel::for_each(search.iterations, search.jobs, attempt, [&] { return culprit != nullptr; });
  if (culprit == nullptr) return std::nullopt;

  const Script found = script_of(end);
  const auto still_fails = [&](const Script& script) {
    return first_to_differ(script, {culprit.load(), 1}) != nullptr;
  };
  return Mismatch{search.first + end, culprit.load()->name, found.lines.size(),
                  shrink(found, still_fails)};
}

}  // namespace pixtex::fuzz
