#include <algorithm>
#include <cmath>
#include <utility>

#include "triage/calls.h"
#include "triage/passes.h"

namespace pixtex::triage {
namespace {

using Ids = std::vector<std::size_t>;

Ids lines_to_try(const Search& search, const Candidate& candidate) {
  Ids ids = droppable_lines(candidate);
  std::erase(ids, search.failing_id());
  return ids;
}

// Pushing and popping can only go together where a value between them matters.
Ids with_its_pop(const Candidate& candidate, std::size_t id) {
  const std::size_t at = candidate.find(id);
  if (at == candidate.lines.size() || !calls(candidate.lines[at].step, {"glPush"})) return {id};
  const std::string push(call_in(candidate.lines[at].step)->command->core_name);
  const std::string pop = "glPop" + push.substr(std::string_view("glPush").size());
  int depth = 0;
  for (const Line& line : std::span(candidate.lines).subspan(at)) {
    depth += is_call_of(line.step, push) ? 1 : is_call_of(line.step, pop) ? -1 : 0;
    if (depth == 0) return {id, line.id};
  }
  return {id};
}

bool is_move(const Line& line) {
  return calls(line.step, {"glRasterPos", "glWindowPos", "glPixelZoom"}) ||
         (is_call_of(line.step, "glBitmap") && scalars_of(*call_in(line.step)).find("width") == 0);
}

bool undoes_move(const Line& line, const Line& move) {
  const cases::ScalarCall back = scalars_of(*call_in(line.step));
  const cases::ScalarCall forth = scalars_of(*call_in(move.step));
  const auto cancels = [&](std::size_t i) { return back.values[i] == -forth.values[i]; };
  return cancels(4) && cancels(5);
}

// In a long test, a push goes with its pop, and a move with the one that undoes it. Otherwise most
// runs of lines would hold one half of some pair.
std::vector<Ids> groups_to_try(const Search& search, const Candidate& candidate) {
  const Ids ids = lines_to_try(search, candidate);
  std::vector<Ids> groups;
  if (ids.size() <= kMostLinesTriedSingly) {
    for (const std::size_t id : ids) groups.push_back({id});
    return groups;
  }
  std::vector<std::size_t> open_pushes;
  std::optional<std::pair<std::size_t, const Line*>> open_move;
  auto line = candidate.lines.begin();
  for (const std::size_t id : ids) {
    line = std::ranges::find(line, candidate.lines.end(), id, &Line::id);
    std::size_t group = groups.size();
    if (calls(line->step, {"glPush"})) {
      open_pushes.push_back(group);
    } else if (calls(line->step, {"glPop"}) && !open_pushes.empty()) {
      group = open_pushes.back();
      open_pushes.pop_back();
    } else if (is_move(*line) && is_call_of(line->step, "glBitmap")) {
      const auto move = std::exchange(open_move, std::pair(group, &*line));
      if (move && undoes_move(*line, *move->second)) {
        group = move->first;
        open_move.reset();
      }
    }
    if (group == groups.size()) groups.emplace_back();
    groups[group].push_back(id);
  }
  return groups;
}

// Offers `drop` ever shorter runs of the lines, from the last, until it takes no single line.
template <typename Drop>
void drop_in_runs(const Search& search, const std::function<const Candidate&()>& current,
                  Drop drop) {
  std::size_t run = lines_to_try(search, current()).size();
  while (run > 0 && !search.is_exhausted()) {
    const std::vector<Ids> groups = groups_to_try(search, current());
    bool has_dropped = false;
    for (std::size_t end = groups.size(); end > 0; end -= std::min(end, run)) {
      Ids ids;
      for (std::size_t i = end - std::min(end, run); i < end; ++i)
        ids.insert(ids.end(), groups[i].begin(), groups[i].end());
      Candidate rest = without(current(), ids);
      if (rest.lines.size() < current().lines.size()) has_dropped |= drop(std::move(rest));
    }
    if (run > 1 || !has_dropped) run /= 2;
  }
}

bool has_unset_texels(const Line& line) {
  return calls(line.step, {"glTexImage"}) &&
         !std::get<cases::Input>(call_in(line.step)->arguments.back()).bytes;
}

// Without one of these, edges of polygons could come to lie on pixel centres, or texels to be
// unset.
bool keeps_result_defined(const Trial& trial, const Line& line) {
  if (calls(line.step, {"glTexSubImage", "glCopyTexSubImage"})) {
    return std::ranges::any_of(trial.candidate.lines, has_unset_texels);
  }
  return trial.reference.has_geometry &&
         calls(line.step, {"glViewport", "glOrtho", "glFrustum", "glMatrixMode", "glLoad", "glMult",
                           "glTranslate", "glScale", "glRotate", "glPushMatrix", "glPopMatrix",
                           "glPointSize"});
}

std::optional<Trial> prepare_without(const Search& search, const Candidate& candidate,
                                     std::size_t id) {
  return search.prepare(without(candidate, with_its_pop(candidate, id)));
}

// Those of the lines whose removal from the trial leaves it failing, where it is not just idle.
Ids no_longer_curing(Search& search, const Trial& trial, const Ids& cures) {
  Ids lost;
  for (const std::size_t id : cures) {
    std::optional<Trial> control = prepare_without(search, trial.candidate, id);
    if (control && search.play(*control) == Finding::kSameFailure) lost.push_back(id);
  }
  return lost;
}

// Drops each of the lines in turn, unless one of `guards` would then cease to cure the test.
void drop_each(Search& search, const Ids& ids, const Ids& guards) {
  for (const std::size_t id : ids) {
    if (search.candidate().find(id) == search.candidate().lines.size()) continue;
    std::optional<Trial> trial = prepare_without(search, search.candidate(), id);
    if (trial && search.play(*trial) == Finding::kSameFailure &&
        no_longer_curing(search, *trial, guards).empty()) {
      search.accept(*std::move(trial));
    }
  }
}

// Drops the lines, and moves the check to where its first pixel then lands.
bool attempt_without_moves(Search& search, const Ids& ids) {
  const Trial& best = search.best();
  const auto* check = std::get_if<cases::ImageCheck>(&best.test.steps[best.step].action);
  Candidate rest = without(best.candidate, ids);
  if (check == nullptr || rest.lines.size() == best.candidate.lines.size()) return false;
  std::optional<Trial> moved = search.prepare(std::move(rest));
  if (!moved || !moved->reference.last_rectangle || !best.reference.last_rectangle) return false;
  const Placement& from = *best.reference.last_rectangle;
  const Placement& to = *moved->reference.last_rectangle;
  std::array<double, 2> by{};
  for (const std::size_t axis : {0U, 1U}) {
    const double centre = (axis == 0 ? check->region.x : check->region.y) + 0.5;
    const double source = (centre - from.raster[axis]) / from.zoom[axis];
    by[axis] = std::floor(to.raster[axis] + to.zoom[axis] * source) + 0.5 - centre;
  }
  return move_check(moved->candidate, moved->step, by) &&
         search.attempt_with_same_result(std::move(moved->candidate));
}

}  // namespace

void drop_idle_calls(Search& search) {
  // The reference alone finds them, which costs the driver one play if none of them matters to it.
  Candidate sliced = search.candidate();
  const std::optional<Trial> quick = search.prepare(sliced, Pipeline::kFast);
  const Pipeline pipeline =
      quick && search.keeps_result(*quick) ? Pipeline::kFast : Pipeline::kReference;
  drop_in_runs(
      search, [&]() -> const Candidate& { return sliced; },
      [&](Candidate rest) {
        std::optional<Trial> trial = search.prepare(std::move(rest), pipeline);
        if (!trial || !search.keeps_result(*trial)) return false;
        sliced = std::move(trial->candidate);
        return true;
      });
  if (sliced.lines.size() == search.candidate().lines.size() || search.attempt(sliced)) return;
  drop_in_runs(
      search, [&]() -> const Candidate& { return search.candidate(); },
      [&](Candidate rest) { return search.attempt_with_same_result(std::move(rest)); });
}

void drop_needless_calls(Search& search) {
  const Trial start = search.best();
  const Ids ids = lines_to_try(search, start.candidate);
  if (ids.size() > kMostLinesTriedSingly) return;
  Ids cures;
  Ids needless;
  for (const std::size_t id : ids) {
    if (keeps_result_defined(start, start.candidate.lines[start.candidate.find(id)])) continue;
    std::optional<Trial> trial = prepare_without(search, start.candidate, id);
    const Finding finding = trial ? search.play(*trial) : Finding::kOther;
    if (finding == Finding::kPass) cures.push_back(id);
    if (finding == Finding::kSameFailure) needless.push_back(id);
  }
  if (needless.empty()) return;

  if (!search.attempt(without(start.candidate, needless))) drop_each(search, needless, {});
  // A default that a dropped call has bared may have a bug of its own, which would now hide this.
  const Ids lost = no_longer_curing(search, search.best(), cures);
  if (lost.empty()) return;
  search.accept(start);
  drop_each(search, needless, lost);
}

void drop_context_calls(Search& search) {
  Candidate single = search.candidate();
  bool has_any = false;
  for (Line& line : single.lines) has_any |= !std::exchange(line.step.context_calls, {}).empty();
  if (!has_any || search.attempt(std::move(single))) return;
  for (std::size_t i = search.candidate().lines.size(); i-- > 0;) {
    for (auto n = std::ssize(search.candidate().lines[i].step.context_calls); n-- > 0;) {
      Candidate rest = search.candidate();
      std::vector<cases::ContextCall>& context_calls = rest.lines[i].step.context_calls;
      context_calls.erase(context_calls.begin() + n);
      search.attempt_with_same_result(std::move(rest));
    }
  }
}

void drop_moves(Search& search) {
  Ids moves;
  for (const Line& line : search.candidate().lines) {
    if (is_move(line) && line.id != search.failing_id()) moves.push_back(line.id);
  }
  if (moves.size() > kMostLinesTriedSingly || attempt_without_moves(search, moves)) return;
  // A move often has a neighbour that undoes it, or that only makes up for it.
  for (std::size_t i = moves.size(); i-- > 0;) {
    if (!attempt_without_moves(search, {moves[i]}) && i > 0) {
      attempt_without_moves(search, {moves[i - 1], moves[i]});
    }
  }
}

}  // namespace pixtex::triage
