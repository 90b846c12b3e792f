// Runs compiled code on spans.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "fast/step.h"

namespace pixtex::fast {

struct Code {
  std::vector<Step> steps;
  std::size_t first_repeated = 0;  // those before it give the same for every span
  std::size_t planes = 0;
  std::size_t lanes = 1;
  int cost = 0;  // of a pixel, as Operation counts it
};

// One thread's planes. Only making it can throw.
class Machine {
 public:
  // For spans of at most so many pixels.
  Machine(const Code& code, std::int64_t pixels)
      : code_(&code), planes_(std::make_unique_for_overwrite<Plane[]>(code.planes)) {
    execute(std::span(code.steps).first(code.first_repeated), {},
            static_cast<int>(std::min<std::int64_t>(pixels, kSpanLength)));
  }

  // `place` gives the span's memory and position.
  void run(const Span& place, int pixels) {
    execute(std::span(code_->steps).subspan(code_->first_repeated), place, pixels);
  }

 private:
  void execute(std::span<const Step> steps, Span span, int pixels) {
    span.pixels = static_cast<std::size_t>(pixels);
    span.lanes = (span.pixels + code_->lanes - 1) & ~(code_->lanes - 1);
    span.planes = planes_.get();
    for (const Step& step : steps) step.kernel(step, span);
  }

  const Code* code_;
  std::unique_ptr<Plane[]> planes_;
};

}  // namespace pixtex::fast
