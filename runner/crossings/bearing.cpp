#include "crossings/bearing.h"

#include <map>
#include <memory>
#include <string>

#include "driver/bundled.h"
#include "driver/executor.h"
#include "fast/pipeline.h"
#include "features/table.h"
#include "judge/pixel_check.h"

namespace pixtex::crossings {
namespace {

// Finds the pixels of another test with the same steps that would fail this one.
class Comparison {
 public:
  explicit Comparison(const cases::Test& test) : replays_(test) {
    for (std::size_t step = 0; step < test.steps.size(); ++step) {
      if (!checks_pixels(test.steps[step])) continue;
      judge::PixelCheck check(replays_, step);
      std::vector<judge::Interval> legal = check.legal(0);
      checks_.push_back({step, std::move(check), std::move(legal)});
    }
  }

  [[nodiscard]] PixelSet wrong_pixels(const cases::Test& other) const {
    driver::BundledDriver fast(
        {.make_pipeline = [] { return fast::make_pipeline({.threads = 1}); }});
    const driver::Observations observed = driver::execute(fast, other);
    PixelSet wrong;
    for (const auto& [step, check, legal] : checks_) {
      const std::size_t start = wrong.size();
      wrong.resize(start + check.size() / check.values_per_pixel() / 64 + 1);
      if (step >= observed.steps.size()) continue;
      const std::vector<judge::Code> codes = check.codes_in(observed.steps[step]);
      for (std::size_t i = 0; i < codes.size(); ++i) {
        if (legal[i].distance(codes[i], check.scale(i)) == 0) continue;
        const std::size_t pixel = i / check.values_per_pixel();
        wrong[start + pixel / 64] |= std::uint64_t{1} << pixel % 64;
      }
    }
    return wrong;
  }

 private:
  struct Check {
    std::size_t step;
    judge::PixelCheck check;
    std::vector<judge::Interval> legal;
  };

  judge::Replays replays_;
  std::vector<Check> checks_;
};

// Without its PixelStore, a call may read more: a row of one byte becomes four.
void pad_inputs(cases::Call& call) {
  for (cases::Argument& argument : call.arguments) {
    auto* const input = std::get_if<cases::Input>(&argument);
    if (input == nullptr || !input->bytes) continue;
    auto padded = std::make_shared<cases::Bytes>(*input->bytes);
    padded->resize(4 * padded->size());
    input->bytes = std::move(padded);
  }
}

cases::Test without_calls_of(cases::Test test, std::size_t feature) {
  bool has_other_store = false;
  for (cases::Step& step : test.steps) {
    auto* const call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) continue;
    if ((step.location.features >> feature & 1) != 0 && !call->returns) {
      has_other_store = has_other_store || call->command->name.starts_with("glPixelStore");
      // It does nothing, and keeps the steps in line.
      *call = {.command = api::find_command("glFlush")};
    } else if (has_other_store) {
      pad_inputs(*call);
    }
  }
  return test;
}

}  // namespace

std::vector<PixelSet> measure_bearing(const cases::Entry& entry) {
  const cases::Test test = entry.build();
  const Comparison comparison(test);
  const cases::FeatureTable& table = *entry.features();
  std::vector<PixelSet> bearing(table.features().size());
  std::map<std::string, PixelSet> by_seed;
  for (std::size_t feature = 0; feature < bearing.size(); ++feature) {
    if (table.value_of(*entry.crossing(), feature).is_off()) continue;
    const std::string& seed = table.features()[feature].carried_by;
    if (seed.empty()) {
      bearing[feature] = comparison.wrong_pixels(without_calls_of(test, feature));
      continue;
    }
    if (!by_seed.contains(seed)) {
      cases::Crossing reseeded = *entry.crossing();
      reseeded.reseeded = seed;
      by_seed[seed] = comparison.wrong_pixels(entry.with(reseeded).build());
    }
    bearing[feature] = by_seed[seed];
  }
  return bearing;
}

}  // namespace pixtex::crossings
