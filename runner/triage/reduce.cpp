#include "triage/reduce.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "triage/calls.h"
#include "triage/passes.h"

namespace pixtex::triage {
namespace {

// Enough pixels that a change of their values seldom hides the failure by chance.
constexpr int kSideWhileDropping = 4;
constexpr std::size_t kMostLinesExamined = 40;

bool is_long(const cases::Test& test) { return test.steps.size() > kMostLinesTriedSingly; }

// The steps up to `step`, of which only that one checks pixels or returned values. An image check
// also makes a driver finish its drawing, so the earlier ones can be kept.
Candidate up_to(const cases::Test& test, std::size_t step, bool keeps_images) {
  Candidate candidate = ending_at(candidate_of(test), step);
  std::vector<std::size_t> images;
  for (const Line& line : candidate.lines) {
    if (line.id != step && call_in(line.step) == nullptr && !keeps_images)
      images.push_back(line.id);
  }
  candidate = without(candidate, images);
  for (Line& line : candidate.lines) {
    if (line.id != step && call_in(line.step) != nullptr) call_in(line.step)->returns.reset();
  }
  return candidate;
}

// Where a reduction may start from.
struct Lead {
  std::size_t step = 0;
  std::optional<WrongPixel> pixel;
};

// The first may be wrong only under readings that the driver does not follow. In a long test, so
// may the worst pixel, so others from far apart come after it.
std::vector<Lead> leads_of(const cases::Test& test, const Played& played,
                           const judge::Outcome& outcome) {
  constexpr std::size_t kOtherPixels = 4;
  if (played.crash) return {{played.crash->step.value_or(test.steps.size() - 1)}};
  std::vector<Lead> leads;
  for (const judge::Failure& failure : outcome.failures) {
    if (outcome.status != judge::Status::kFail) break;
    const std::optional<judge::ImageDifference>& image = failure.difference;
    leads.push_back({failure.step});
    if (image) leads.back().pixel = wrong_pixel(*image, image->worst);
    if (!image || !is_long(test)) continue;
    const std::size_t interval = 1 + (image->failing_count - 1) / kOtherPixels;
    for (std::size_t i = 0, seen = 0; i < image->failing.size(); ++i) {
      if (image->failing[i] && seen++ % interval == 0)
        leads.push_back({failure.step, wrong_pixel(*image, i)});
    }
  }
  return leads;
}

auto size_of(const Trial& trial) {
  std::size_t bytes = 0;
  for (const Line& line : trial.candidate.lines) {
    if (line.layout) bytes += static_cast<std::size_t>(line.layout->length);
  }
  return std::tuple(trial.test.steps.size(), bytes,
                    trial.test.framebuffer.width * trial.test.framebuffer.height);
}

// The passes that may change the right result.
void run_passes(Search& search, const judge::Rules& rules, const ReduceOptions& options,
                Reduction& reduction) {
  const Trial& best = search.best();
  const bool is_of_pixels = !best.played.crash && checks_pixels(best.test.steps[best.step]);
  reduction.is_slight = is_of_pixels && !rules.exact && !allow_rounding(search);
  for (bool is_first = true;; is_first = false) {
    const auto before = size_of(best);
    drop_moves(search);
    shrink_framebuffer(search);
    use_plain_formats(search, !reduction.is_slight);
    drop_needless_calls(search);
    if (is_first && best.failure) reduction.difference = best.failure->difference;
    focus_on_worst(search, 1);
    drop_moves(search);
    shrink_images(search);
    drop_context_calls(search);
    drop_idle_calls(search);
    shrink_framebuffer(search);
    if (!options.is_thorough || size_of(best) >= before) return;
  }
}

bool is_within(const cases::Tolerance& tolerance, const image::Image& a, const image::Image& b) {
  for (std::size_t i = 0; i < a.pixels.size(); ++i) {
    for (std::size_t c = 0; c < 4; ++c) {
      const double distance = std::abs(image::value_of(a.pixels[i][c], a.format, c) -
                                       image::value_of(b.pixels[i][c], b.format, c));
      if (a.pixels[i][c] != b.pixels[i][c] && !(distance <= tolerance.absolute)) return false;
    }
  }
  return true;
}

// Whether the driver's result is, as near as the test asks, the reference's for the other test.
bool gives_result_of(const Trial& failing, Candidate other, std::size_t id) {
  const std::size_t step = other.find(id);
  std::optional<cases::Test> test = assemble(other, failing.test.heading);
  if (!test || step == other.lines.size()) return false;
  const driver::Observations observed = run_on_reference(*test).observed;
  if (observed.steps.empty()) return false;
  const driver::Observation& seen = failing.played.observed.steps[failing.step];
  const driver::Observation& other_result = observed.steps[step];
  return seen.image ? is_within(test->tolerance, *seen.image, *other_result.image)
                    : seen == other_result;
}

void examine_calls(const Search& search, Reduction& reduction) {
  const Trial& best = search.best();
  if (best.played.crash || best.candidate.lines.size() > kMostLinesExamined) return;
  for (const std::size_t id : droppable_lines(best.candidate)) {
    if (id == search.failing_id() || !call_in(best.candidate.lines[best.candidate.find(id)].step)) {
      continue;
    }
    const Candidate rest = without(best.candidate, std::array{id});
    if (const auto trial = search.prepare(rest); trial && search.keeps_result(*trial)) {
      if (!search.is_exhausted()) reduction.intruding.push_back(best.candidate.find(id));
    } else if (gives_result_of(best, rest, search.failing_id())) {
      reduction.ignored.push_back(best.candidate.find(id));
    }
  }
}

bool has_check(const cases::Test& test) {
  return std::ranges::any_of(test.steps, [](const cases::Step& step) {
    const cases::Call* call = call_in(step);
    return call == nullptr || call->returns || !call->errors.empty();
  });
}

// A case needs a check, though a crash or an unexpected error comes before it.
void add_check(cases::Test& test) {
  test.steps.push_back({.action = cases::ImageCheck{{0, 0, 1, 1}}});
  expect_pixels(test, run_on_reference(test).observed);
}

// Leaves those of the bundled extensions that a call still names, and every other requirement.
void drop_unused_requirements(const cases::Test& original, cases::Test& reduced) {
  std::erase_if(reduced.heading.requirements, [&](const std::string& feature) {
    return std::ranges::count(api::bundled_extensions(), feature) > 0 &&
           names_feature(original, feature) && !names_feature(reduced, feature);
  });
}

void conclude(const Search& search, const cases::Test& original, Reduction& reduction) {
  const Trial& best = search.best();
  reduction.test = best.test;
  reduction.step = best.step;
  reduction.played = best.played;
  reduction.message = best.played.crash ? best.played.crash->what : best.failure->message;
  examine_calls(search, reduction);
  if (!has_check(reduction.test)) add_check(reduction.test);
  drop_unused_requirements(original, reduction.test);
}

}  // namespace

std::optional<Reduction> reduce(const cases::Test& test, const Player& play,
                                const judge::Rules& rules, const ReduceOptions& options) {
  const Played played = play(test);
  const judge::Outcome outcome =
      played.crash ? judge::Outcome{} : judge::judge(test, played.observed, rules);
  return reduce(test, played, outcome, play, rules, options);
}

std::optional<Reduction> reduce(const cases::Test& test, const Played& played,
                                const judge::Outcome& outcome, const Player& play,
                                const judge::Rules& rules, const ReduceOptions& options) {
  if (test.steps.empty()) return std::nullopt;
  for (const auto& [step, pixel] : leads_of(test, played, outcome)) {
    Search search(test, played, step, pixel, play, rules, options);
    if (!search.attempt(up_to(test, step, false)) && !search.attempt(up_to(test, step, true))) {
      continue;
    }
    focus_on_worst(search, kSideWhileDropping);
    shrink_framebuffer(search);
    drop_context_calls(search);
    drop_idle_calls(search);
    if (is_long(test) && !search.confirm()) continue;
    Reduction reduction;
    run_passes(search, rules, options, reduction);
    if (!search.confirm()) continue;
    conclude(search, test, reduction);
    return reduction;
  }
  return std::nullopt;
}

}  // namespace pixtex::triage
