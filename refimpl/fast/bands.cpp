// Threads live only as long as their command. So a process may fork, or unload the library, between
// any two GL calls; and each thread inherits the default floating-point environment of that call.
#include "fast/bands.h"

#include <algorithm>
#include <atomic>
#include <vector>

#include "parallel/for_each.h"

namespace pixtex::fast {
namespace {

// As Operation counts cost: about a million cycles, several times what starting a thread takes.
constexpr double kWorkPerThread = 16e6;
// More bands than threads, so that a thread that is held up delays little.
constexpr std::int64_t kBandsPerThread = 32;

}  // namespace

void run_bands(const Code& code, int width, std::int64_t rows, const Threading& threading,
               const BandFunction& run_band) {
  if (width <= 0 || rows <= 0) return;
  const double work = static_cast<double>(rows) * width * code.cost * threading.size_factor;
  const auto threads = static_cast<std::int64_t>(
      std::min({work / kWorkPerThread, static_cast<double>(rows), 1.0 * threading.max_threads}));
  Machine own(code, rows * width);
  if (threads <= 1) return run_band(own, 0, rows);

  const std::int64_t height = std::max<std::int64_t>(rows / (threads * kBandsPerThread), 1);
  std::atomic<std::int64_t> next_row = 0;
  std::vector<Machine> machines;
  machines.push_back(std::move(own));
  while (std::ssize(machines) < threads) machines.emplace_back(code, rows * width);
  parallel::for_each(machines.size(), static_cast<int>(threads), [&](std::size_t thread) {
    for (std::int64_t first = next_row.fetch_add(height); first < rows;
         first = next_row.fetch_add(height)) {
      run_band(machines[thread], first, std::min(first + height, rows));
    }
  });
}

}  // namespace pixtex::fast
