#include "run/goldens.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <mutex>
#include <set>

#include "parallel/for_each.h"

namespace pixtex::run {
namespace {

constexpr std::size_t kMostPixelsKept = 1 << 22;

}  // namespace

Goldens::Goldens(std::span<const cases::Entry> tests, int jobs) {
  struct Use {
    const cases::Entry* test;
    const cases::Golden* golden;
  };
  std::vector<Use> uses;
  std::set<std::string_view> seen;
  for (const cases::Entry& test : tests) {
    for (const cases::Golden& golden : test.goldens()) {
      if (seen.insert(golden.path.native()).second) uses.push_back({&test, &golden});
    }
  }

  std::vector<std::string> mistakes(uses.size());
  std::mutex mutex;
  std::size_t pixels = 0;
  parallel::for_each(uses.size(), jobs, [&](std::size_t i) {
    try {
      auto image = std::make_shared<const image::Image>(
          cases::load_golden(*uses[i].golden, uses[i].test->framebuffer()));
      const std::scoped_lock lock(mutex);
      pixels += image->pixels.size();
      if (pixels <= kMostPixelsKept) images_[uses[i].golden->path.native()] = std::move(image);
    } catch (const cases::CaseError& error) {
      mistakes[i] = error.what();
    }
  });
  std::erase(mistakes, "");
  if (!mistakes.empty()) throw cases::CaseError(fmt::to_string(fmt::join(mistakes, "\n")));
}

void Goldens::supply(cases::Test& test) const {
  for (cases::Step& step : test.steps) {
    auto* const check = std::get_if<cases::ImageCheck>(&step.action);
    auto* const golden = check != nullptr ? std::get_if<cases::Golden>(&check->expected) : nullptr;
    const auto kept = golden != nullptr ? images_.find(golden->path.native()) : images_.end();
    if (kept == images_.end()) continue;
    // One file may be named by tests of two sizes, and is then damaged for one of them.
    const auto& [format, width, height, order, is_top_down] = test.framebuffer;
    const image::Image& image = *kept->second;
    if (image.format == format && image.width == width && image.height == height)
      golden->image = kept->second;
  }
}

}  // namespace pixtex::run
