#include "triage/reference_run.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "driver/bundled.h"
#include "driver/executor.h"
#include "fast/pipeline.h"
#include "judge/call_check.h"
#include "reference/pipeline.h"
#include "triage/calls.h"
#include "variants/undefined.h"

namespace pixtex::triage {
namespace {

using variants::Operation;

bool has_edge_on_centre(double raster, double zoom, int count) {
  constexpr double kSubpixel = 1.0 / 64;
  const int edges = zoom == std::floor(zoom) ? 0 : count;
  for (int i = 0; i <= edges; ++i) {
    const double edge = raster + zoom * i;
    if (std::abs(edge - std::floor(edge) - 0.5) < kSubpixel) return true;
  }
  return false;
}

void note_job(const variants::Job& job, ReferenceRun& run) {
  run.has_geometry |= job.operation == Operation::kPoint || job.operation == Operation::kTriangle;
  const auto* region = std::get_if<model::FramebufferRegion>(job.source);
  if (region != nullptr && region->rect.width > 0 && region->rect.height > 0) {
    const model::Extent& size = region->framebuffer->color.layout.size;
    if (intersection(region->rect, {0, 0, size[0], size[1]}) != region->rect) {
      run.ambiguities.set(kReadOutsideFramebuffer);
    }
  }
  if (job.operation != Operation::kDrawPixels && job.operation != Operation::kCopyPixels) return;
  const model::DrawState& state = job.state;
  run.last_rectangle = {{state.raster.x, state.raster.y}, {state.zoom[0], state.zoom[1]}};
  const model::Extent size = size_of(*job.source);
  if (has_edge_on_centre(state.raster.x, state.zoom[0], size[0]) ||
      has_edge_on_centre(state.raster.y, state.zoom[1], size[1])) {
    run.ambiguities.set(kEdgeOnPixelCentre);
  }
  if (is_overlapping_copy(job)) run.ambiguities.set(kOverlappingCopy);
}

}  // namespace

ReferenceRun run_on_reference(const cases::Test& test, Pipeline pipeline) {
  static const fast::Options kOptions{.simd_target = fast::simd_targets().front(), .threads = 1};
  ReferenceRun run;
  const auto note = [&](const variants::Job& job) {
    note_job(job, run);
    return false;
  };
  driver::BundledDriver reference({.make_pipeline = [&] {
    return variants::make_partly_altered_pipeline(note, pipeline == Pipeline::kFast
                                                            ? fast::make_pipeline(kOptions)
                                                            : reference::make_pipeline());
  }});
  run.observed = driver::execute(reference, test);
  return run;
}

void expect_pixels(cases::Test& test, const driver::Observations& observed) {
  for (std::size_t i = 0; i < test.steps.size(); ++i) {
    if (cases::Call* call = call_in(test.steps[i])) {
      if (checks_pixels(test.steps[i]) || judge::leaves_state_to_reference(*call))
        *call = judge::expecting(std::move(*call), observed.steps[i]);
    } else {
      auto& check = std::get<cases::ImageCheck>(test.steps[i].action);
      check = {check.region, *observed.steps[i].image};
    }
  }
}

}  // namespace pixtex::triage
