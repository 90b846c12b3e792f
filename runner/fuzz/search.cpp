#include "fuzz/search.h"

#include <future>
#include <mutex>

#include "fuzz/play.h"
#include "fuzz/random.h"
#include "fuzz/shrink.h"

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
  std::uint64_t next = 0;
  std::uint64_t end = search.iterations;  // falls to the earliest mismatch
  const Candidate* culprit = nullptr;

  const auto work = [&] {
    std::unique_lock lock(mutex);
    while (next < end) {
      const std::uint64_t index = next++;
      if (search.on_progress) search.on_progress(index);
      lock.unlock();
      const Candidate* differing = first_to_differ(script_of(index), candidates);
      lock.lock();
      if (differing != nullptr && index < end) {
        end = index;
        culprit = differing;
      }
    }
  };
  std::vector<std::future<void>> workers(static_cast<std::size_t>(search.jobs));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
  if (culprit == nullptr) return std::nullopt;

  const Script found = script_of(end);
  const auto still_fails = [&](const Script& script) {
    return first_to_differ(script, {culprit, 1}) != nullptr;
  };
  return Mismatch{search.first + end, culprit->name, found.lines.size(),
                  shrink(found, still_fails)};
}

}  // namespace pixtex::fuzz
