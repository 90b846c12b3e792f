#include "fast/options.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include "parallel/cpus.h"

namespace pixtex::fast {
namespace {

// A command's memory grows with its threads, and its speed stops growing long before this.
constexpr int kMaxThreads = 64;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_named(const Kernels& kernels, std::string_view name) {
  const std::string_view own = kernels.name;
  return std::equal(own.begin(), own.end(), name.begin(), name.end(),
                    [](char upper, unsigned char any) { return upper == std::toupper(any); });
}

int threads_from_environment() {
  const std::string text = variable("PIXTEX_THREADS");
  if (text.empty()) return parallel::available_cpus();
  int threads = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), threads);
  if (error != std::errc() || end != text.data() + text.size() || threads < 1) {
    throw std::runtime_error("PIXTEX_THREADS is \"" + text +
                             "\"; it must be a whole number of threads, 1 or more");
  }
  return threads;
}

}  // namespace

std::vector<std::string> simd_targets() {
  std::vector<std::string> names;
  for (const Kernels& kernels : supported_kernels()) names.emplace_back(kernels.name);
  return names;
}

const Kernels& choose_kernels(const Options& options) {
  const bool is_given = !options.simd_target.empty();
  const std::string name = is_given ? options.simd_target : variable("PIXTEX_SIMD");
  for (const Kernels& kernels : supported_kernels()) {
    if (name.empty() || is_named(kernels, name)) return kernels;
  }
  std::string known;
  for (const std::string& target : simd_targets()) known += (known.empty() ? "" : ", ") + target;
  throw std::runtime_error((is_given ? "the SIMD target is \"" : "PIXTEX_SIMD is \"") + name +
                           "\"; this build on this CPU has " + known);
}

Threading choose_threading(const Options& options) {
  const int threads = options.threads > 0 ? options.threads : threads_from_environment();
  return {std::clamp(threads, 1, kMaxThreads), std::max(options.size_factor, 1)};
}

}  // namespace pixtex::fast
