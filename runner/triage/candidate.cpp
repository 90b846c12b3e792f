#include "triage/candidate.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "case/live_contexts.h"
#include "footprint/footprint.h"
#include "triage/calls.h"
#include "triage/images.h"

namespace pixtex::triage {
namespace {

// What a driver that overlooks an error could touch is allocated only up to this.
constexpr std::size_t kMostPadding = std::size_t{1} << 20;

// Of the image or the map that the call's last argument points to.
std::optional<cases::Footprint> image_footprint(const cases::Call& call,
                                                const cases::Tracker& state) {
  if (call.arguments.empty() || std::holds_alternative<double>(call.arguments.back())) return {};
  cases::Footprint footprint =
      footprint_of(scalars_of(call), call.command->parameters.back(), state);
  return footprint.layout ? std::optional(footprint) : std::nullopt;
}

bool is_touched(const cases::Call& call, const cases::Footprint& footprint) {
  return !must_fail(call) && (footprint.kind == cases::Footprint::Kind::kImage ||
                              footprint.kind == cases::Footprint::Kind::kArray);
}

void fit_memory(Line& line, cases::Call& call, const cases::Footprint& footprint) {
  auto* input = std::get_if<cases::Input>(&call.arguments.back());
  auto* output = std::get_if<cases::Output>(&call.arguments.back());
  if (input != nullptr && !input->bytes) return;
  if (!is_touched(call, footprint) || !line.layout) {
    const std::size_t size = std::min(footprint.worst_size, kMostPadding);
    if (output != nullptr) output->slack = size - std::min(output->size, size);
    if (input != nullptr && input->bytes->size() < size) {
      auto padded = std::make_shared<cases::Bytes>(*input->bytes);
      padded->resize(size);
      input->bytes = std::move(padded);
    }
    return;
  }
  if (is_same_layout(*line.layout, *footprint.layout) && line.first == model::Extent{}) return;
  if (output != nullptr) *output = {footprint.type, footprint.size};
  if (input != nullptr) {
    *input = {footprint.type,
              std::make_shared<const cases::Bytes>(
                  copy_image({*line.layout, input->bytes->data()}, line.first, *footprint.layout))};
  }
  line.layout = footprint.layout;
  line.first = {};
}

bool can_be_checked(const cases::Step& step, const cases::Framebuffer& buffer,
                    image::Format usual) {
  const auto* const check = std::get_if<cases::ImageCheck>(&step.action);
  return check == nullptr ||
         (buffer.format == usual &&
          intersection(check->region, {0, 0, buffer.width, buffer.height}) == check->region);
}

// Calls `visit(line, state)` with the state before each line. Gives whether all that was begun has
// ended.
template <typename Visit>
bool follow_lines(Candidate& candidate, Visit visit) {
  cases::FileBudget budget;
  cases::Tracker state(budget.steps);
  cases::LiveContexts contexts;
  for (Line& line : candidate.lines) {
    for (const cases::ContextCall& call : line.step.context_calls) {
      if (state.is_in_primitive() || state.is_compiling()) return false;
      const std::string previous = contexts.current();
      const auto changes = contexts.follow(call);
      state.switch_context(previous, contexts.current(),
                           !changes.empty() && changes.back().is_first_use);
    }
    if (const auto shape = contexts.current_shape();
        shape && !can_be_checked(line.step, *shape, candidate.framebuffer.format)) {
      return false;
    }
    visit(line, state);
    if (cases::Call* call = call_in(line.step)) {
      state.follow(scalars_of(*call), must_fail(*call), {});
      call->error_is_readable = !state.is_in_primitive();
    }
  }
  return !state.is_in_primitive() && !state.is_compiling();
}

double first_argument(const Line& line) {
  return std::get<double>(call_in(line.step)->arguments[0]);
}

bool is_vertex(const Line& line) { return calls(line.step, {"glVertex"}); }

}  // namespace

std::size_t Candidate::find(std::size_t id) const {
  return static_cast<std::size_t>(std::ranges::find(lines, id, &Line::id) - lines.begin());
}

Candidate candidate_of(const cases::Test& test) {
  Candidate candidate{test.framebuffer, test.tolerance};
  for (const cases::Step& step : test.steps) {
    candidate.lines.push_back({candidate.lines.size(), step});
    candidate.lines.back().step.location = {};
  }
  follow_lines(candidate, [](Line& line, const cases::Tracker& state) {
    const cases::Call* call = call_in(line.step);
    const auto footprint = call != nullptr ? image_footprint(*call, state) : std::nullopt;
    if (footprint && is_touched(*call, *footprint)) line.layout = footprint->layout;
  });
  return candidate;
}

std::optional<cases::Test> assemble(Candidate& candidate, const cases::Heading& heading) {
  bool can_check = true;
  const bool is_closed = follow_lines(candidate, [&](Line& line, const cases::Tracker& state) {
    cases::Call* call = call_in(line.step);
    if (call == nullptr) {
      can_check = can_check && !state.is_in_primitive() && !state.is_compiling();
    } else if (const auto footprint = image_footprint(*call, state)) {
      fit_memory(line, *call, *footprint);
    }
  });
  if (!is_closed || !can_check) return std::nullopt;

  cases::Test test{heading, candidate.framebuffer, candidate.tolerance};
  test.steps.reserve(candidate.lines.size());
  for (const Line& line : candidate.lines) {
    // The test's own glGetError has to find the error of the call before it.
    if (is_call_of(line.step, "glGetError") && !test.steps.empty()) {
      if (cases::Call* before = call_in(test.steps.back())) before->error_is_readable = false;
    }
    test.steps.push_back(line.step);
  }
  return test;
}

Candidate ending_at(Candidate candidate, std::size_t id) {
  std::size_t end = candidate.lines.size();
  follow_lines(candidate, [&](const Line& line, const cases::Tracker& state) {
    if (line.id <= id || state.is_in_primitive() || state.is_compiling()) return;
    end = std::min(end, static_cast<std::size_t>(&line - candidate.lines.data()));
  });
  candidate.lines.resize(end);
  return candidate;
}

Candidate without(const Candidate& candidate, std::span<const std::size_t> ids) {
  const std::set<std::size_t> named(ids.begin(), ids.end());
  Candidate rest{candidate.framebuffer, candidate.tolerance};
  bool drops_primitive = false;
  bool drops_list = false;
  std::set<double> dropped_lists;
  std::vector<cases::ContextCall> context_calls;
  for (const Line& line : candidate.lines) {
    bool is_dropped = drops_primitive || named.contains(line.id);
    const bool takes_effect = call_in(line.step) != nullptr && !must_fail(*call_in(line.step));
    if (is_call_of(line.step, "glBegin") && takes_effect) drops_primitive = is_dropped;
    if (is_call_of(line.step, "glEnd")) drops_primitive = false;
    if (is_call_of(line.step, "glNewList") && takes_effect) {
      drops_list = is_dropped;
      if (is_dropped) {
        dropped_lists.insert(first_argument(line));
      } else {
        dropped_lists.erase(first_argument(line));
      }
    }
    if (is_call_of(line.step, "glEndList")) is_dropped |= std::exchange(drops_list, false);
    if (is_call_of(line.step, "glCallList")) {
      is_dropped |= dropped_lists.contains(first_argument(line));
    }
    std::ranges::copy(line.step.context_calls, std::back_inserter(context_calls));
    if (is_dropped) continue;
    rest.lines.push_back(line);
    rest.lines.back().step.context_calls = std::exchange(context_calls, {});
  }
  return rest;
}

bool move_check(Candidate& candidate, std::size_t index, std::array<double, 2> by) {
  auto* check = std::get_if<cases::ImageCheck>(&candidate.lines[index].step.action);
  if (check == nullptr) return false;
  model::Rect& region = check->region;
  const double x = std::round(region.x + by[0]);
  const double y = std::round(region.y + by[1]);
  const bool is_inside = x >= 0 && y >= 0 && x + region.width <= candidate.framebuffer.width &&
                         y + region.height <= candidate.framebuffer.height;
  if (!is_inside) return false;
  region.x = static_cast<int>(x);
  region.y = static_cast<int>(y);
  return true;
}

std::vector<std::size_t> droppable_lines(const Candidate& candidate) {
  std::vector<std::size_t> ids;
  for (const Line& line : candidate.lines) {
    const bool is_end = is_call_of(line.step, "glEnd") || is_call_of(line.step, "glEndList");
    if (!is_vertex(line) && (!is_end || must_fail(*call_in(line.step)))) ids.push_back(line.id);
  }
  return ids;
}

}  // namespace pixtex::triage
