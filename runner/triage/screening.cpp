#include "triage/screening.h"

#include <algorithm>

#include "driver/executor.h"
#include "fast/pipeline.h"
#include "triage/faulty_driver.h"

namespace pixtex::triage {
namespace {

using variants::Job;

driver::Observations play_partly(const cases::Test& test, const faults::Fault& fault,
                                 const model::Readings& readings,
                                 const std::function<bool(Job&)>& alter,
                                 const driver::ExecuteOptions& options = {}) {
  static const fast::Options kOptions{.simd_target = fast::simd_targets().front(), .threads = 1};
  FaultyDriver driver(fault, readings, [&] {
    return variants::make_partly_altered_pipeline(alter, fast::make_pipeline(kOptions));
  });
  return driver::execute(driver, test, options);
}

bool has_intercepted_call(const cases::Test& test, const faults::Fault& fault) {
  if (fault.triggers.empty()) return false;
  return std::any_of(test.steps.begin(), test.steps.end(), [&](const cases::Step& step) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) return false;
    const auto scalar = [&](std::size_t i) {
      const auto* value =
          i < call->arguments.size() ? std::get_if<double>(&call->arguments[i]) : nullptr;
      return value != nullptr ? *value : 0;
    };
    return fault.intercepts(call->command->core_name, scalar(0), scalar(1));
  });
}

// The commands that read the framebuffer back into the pipeline. Nothing if a list may repeat one.
std::optional<int> count_copies(const cases::Test& test) {
  int copies = 0;
  bool has_lists = false;
  for (const cases::Step& step : test.steps) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) continue;
    copies += call->command->name.starts_with("glCopy") ? 1 : 0;
    has_lists = has_lists || call->command->name == "glNewList";
  }
  return has_lists && copies > 0 ? std::nullopt : std::optional(copies);
}

bool may_overlap(const model::Rect& source, const model::DrawState& state) {
  const auto meets = [](double first, double count, double raster, double factor) {
    const double other_end = raster + factor * count;
    return std::min(raster, other_end) < first + count && std::max(raster, other_end) > first;
  };
  return meets(source.x, source.width, state.raster.x, state.zoom[0]) &&
         meets(source.y, source.height, state.raster.y, state.zoom[1]);
}

// Leaves out the groups that are far from the worst pixel. The stage does not know its axis, so it
// keeps both coordinates on both; and a fault may look at the pixel before.
void draw_only_near(Job& job, std::array<int, 2> worst_pixel) {
  job.stages.zoom = [=, inner = job.stages.zoom](auto... arguments) {
    const reference::Range range = inner(arguments...);
    const auto is_near = [&](int at) { return range.first <= at && at <= range.end; };
    return is_near(worst_pixel[0]) || is_near(worst_pixel[1]) ? range : reference::Range{};
  };
}

}  // namespace

Survey survey(const cases::Test& test) {
  const std::span<const faults::Fault> all = faults::all_faults();
  std::vector<bool> alters(all.size());
  Survey result{play_partly(test, {}, {}, [&](const Job& job) {
    for (std::size_t i = 0; i < all.size(); ++i) alters[i] = alters[i] || all[i].alters(job);
    return false;
  })};
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (alters[i] || has_intercepted_call(test, all[i])) result.reached.push_back(&all[i]);
  }
  return result;
}

void watch_jobs(const cases::Test& test,
                const std::function<void(std::size_t step, const Job&)>& watch) {
  std::size_t step = SIZE_MAX;
  const auto show = [&](const Job& job) {
    watch(step, job);
    return false;
  };
  play_partly(test, {}, {}, show, {.before_step = [&](std::size_t next) { step = next; }});
}

driver::Observations screen(const cases::Test& test, const faults::Fault& fault,
                            const model::Readings& readings,
                            std::optional<std::array<int, 2>> worst_pixel) {
  // Until the last copy has read the framebuffer, any pixel may come to matter.
  std::optional<int> copies_ahead = worst_pixel ? count_copies(test) : std::nullopt;
  const variants::Alteration alter = fault.alter;
  return play_partly(test, fault, readings, [&](Job& job) {
    const auto* region = std::get_if<model::FramebufferRegion>(job.source);
    const bool is_copy = region != nullptr && job.operation != variants::Operation::kReadPixels;
    if (is_copy && copies_ahead) --*copies_ahead;
    if (!fault.alters(job)) return false;
    alter(job);
    if (copies_ahead == 0 && !(is_copy && may_overlap(region->rect, job.state))) {
      draw_only_near(job, *worst_pixel);
    }
    return true;
  });
}

}  // namespace pixtex::triage
