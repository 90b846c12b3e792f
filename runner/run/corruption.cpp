#include "run/corruption.h"

#include <algorithm>

namespace pixtex::run {
namespace {

// In a new process.
bool crashes_after(const CorruptionSearch& search, std::span<const std::string> earlier,
                   const cases::Test& test) {
  const auto dies = [&](const cases::Test& played) {
    return std::holds_alternative<WorkerDeath>(search.worker.play(played).outcome);
  };
  search.worker.retire();
  const bool has_crashed =
      std::any_of(earlier.begin(), earlier.end(),
                  [&](const std::string& name) { return dies(search.build(name)); }) ||
      dies(test);
  search.worker.retire();
  return has_crashed;
}

}  // namespace

std::optional<std::string> find_corrupter(const CorruptionSearch& search,
                                          std::span<const std::string> earlier,
                                          const cases::Test& test) {
  // It does not crash after the last `too_few`, and does after the last `enough`. Damage mostly
  // shows soon, so the count doubles until it is enough.
  std::size_t too_few = 0;
  std::optional<std::size_t> enough;
  while (enough != too_few + 1) {
    if (too_few == earlier.size() || !search.has_time()) return std::nullopt;
    const std::size_t count =
        enough ? (too_few + *enough) / 2 : std::min(2 * too_few + 1, earlier.size());
    if (crashes_after(search, earlier.last(count), test)) {
      enough = count;
    } else {
      too_few = count;
    }
  }
  return earlier.last(*enough).front();
}

}  // namespace pixtex::run
