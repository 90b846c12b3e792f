#include "case/script.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "case/call.h"
#include "case/pixel_check.h"
#include "syntax/condition.h"
#include "syntax/matrix.h"
#include "syntax/random_choice.h"
#include "syntax/scramble.h"
#include "syntax/spelling.h"
#include "syntax/token.h"

namespace pixtex::cases {
namespace {

template <typename Item>
void add_once(std::vector<Item>& items, Item item) {
  if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(std::move(item));
}

void add_names(const Value* written, Scope& scope, std::vector<std::string>& names,
               std::string (*spell)(const Value&)) {
  if (written == nullptr) return;
  const Value expanded = scope.expand(*written);
  scope.spend(expanded, 1 + names.size() + expanded.weight());
  for (const Value* name : expanded.leaves()) {
    if (name->is_null()) continue;
    if (name->text().empty() || name->text().find_first_of(" ,") != std::string::npos)
      name->reject_for("one name");
    add_once(names, spell(*name));
  }
}

std::string enclosed(const std::string& inner, const std::string& outer) {
  return outer.empty() || inner.empty() ? inner + outer : inner + "; " + outer;
}

bool has_any_key(const Value& step, std::initializer_list<std::string_view> keys) {
  return std::any_of(keys.begin(), keys.end(),
                     [&](std::string_view key) { return step.find(key) != nullptr; });
}

[[noreturn]] void reject_unknown_step(const Value& step) {
  // clang-format off
  step.allow_keys({
      "call", "error", "returns", "at_least", "at_most", "contains", "size", "memory",
      "pixel", "row", "rect", "equals", "approximate", "golden", "same_for",
      "feature", "include", "with", "each", "if", "any", "one_of", "steps", "else", "comment",
      "create_context", "share", "make_current", "buffer", "framebuffer", "destroy_context"});
  // clang-format on
  if (const Value* items = step.find("one_of")) items->reject_for("a list of steps");
  if (step.find("any") != nullptr) static_cast<void>(step.at("steps"));
  step.reject(
      "this step does nothing; give it \"call\", \"equals\", \"golden\", \"include\", \"each\" or "
      "\"if\"");
}

}  // namespace

void add_requires_and_covers(const Value& object, Scope& scope, Heading& heading) {
  add_names(object.find("requires"), scope, heading.requirements, feature_spelled);
  add_names(object.find("covers"), scope, heading.covers,
            [](const Value& id) { return id.text(); });
}

void Script::play_case(const Value& document, Scope& scope) {
  play_document(document, scope);
  if (has_mistake_) return;
  if (state_.is_in_primitive())
    throw Mistake(primitive_start_, "this glBegin has no glEnd; add one");
  contexts_.finish();
  if (!has_check_) {
    document.at("steps").reject(
        "the case has no check, so it cannot fail; add a step with \"golden\", \"equals\", "
        "\"returns\" or \"error\"");
  }
}

void Script::play_document(const Value& document, Scope& scope) {
  add_requires_and_covers(document, scope, test_.heading);
  const Value& written = document.at("steps");
  const Value steps = written.is_text() ? scope.expand(written) : written;
  if (!steps.is_list()) steps.reject_for("a list of steps");
  frames_.push_back({&document, steps.origin()});
  play_steps(steps, scope, true);
  frames_.pop_back();
}

void Script::play_steps(const Value& steps, Scope& scope, bool is_numbered) {
  std::uint64_t seed = seed_;
  for (const Value& step : steps.list()) {
    if (log_.is_closed()) return;
    seed_ = scrambled(++seed);
    Frame& frame = frames_.back();
    if (is_numbered) ++frame.step;
    if (step.origin().file == frame.document->origin().file) frame.origin = step.origin();
    play_logged(step, scope);
  }
}

void Script::play_logged(const Value& step, Scope& scope) {
  try {
    steps_.spend(1, step.origin());
    budget_.steps.spend(1, step.origin());
    const Budget::Level level(budget_.depth, step.origin());
    play_step(step, scope);
  } catch (const Mistake& mistake) {
    has_mistake_ = true;
    log_.add(mistake, frames_.back().step, circumstances(mistake));
  }
}

std::vector<std::string> Script::circumstances(const Mistake& mistake) const {
  std::vector<std::string> notes;
  if (mistake.origin.file != frames_.back().origin.file)
    notes.push_back("used at " + to_string(frames_.back().origin));
  for (auto frame = frames_.rbegin() + 1; frame != frames_.rend(); ++frame) {
    notes.push_back(
        fmt::format("included from {}, step {}", to_string(frame->origin), frame->step));
  }
  if (frames_.front().document->find("matrix") != nullptr)
    notes.push_back("in " + test_.heading.name);
  return notes;
}

void Script::play_step(const Value& written, Scope& scope) {
  if (is_splice(written))
    return play_steps(scope.expand({written.origin(), Value::List{written}}), scope, false);
  if (holds_steps(written)) return play_compound(written, scope);
  const Value step = scope.expand(written);
  if (holds_steps(step)) return play_compound(step, scope);
  scope.spend(step);
  if (step.is_list()) return add_call(step);
  if (!step.is_object()) step.reject_for("a step: a call such as [\"glFlush\"], or an object");
  if (step.find("call") != nullptr) return add_call(step);
  if (step.find("include") != nullptr) return play_include(step, scope);
  if (step.find("feature") != nullptr) return play_feature(step, scope);
  if (has_any_key(step, {"golden", "pixel", "row", "rect", "equals"})) return add_image_check(step);
  if (has_any_key(step, {"create_context", "make_current", "destroy_context"}))
    return contexts_.add(step, state_, build_);
  if (step.object().size() != 1 || step.find("comment") == nullptr) reject_unknown_step(step);
}

void Script::play_compound(const Value& step, Scope& scope) {
  if (step.find("each") != nullptr) return play_loop(step, scope);
  if (step.find("if") != nullptr) return play_choice(step, scope);
  if (step.find("one_of") != nullptr) return play_one_of(step, scope);
  step.allow_keys({"any", "steps", "comment"});
  play_any(step, scope);
}

void Script::play_inner(const Value& steps, Scope& scope) {
  play_steps(steps.is_text() ? scope.expand(steps) : steps, scope, false);
}

void Script::play_loop(const Value& step, Scope& scope) {
  step.allow_keys({"each", "steps", "comment"});
  const Value& each = step.at("each");
  const Value& steps = step.at("steps");
  const Matrix loop = Matrix::of_loop(each.is_text() ? scope.expand(each) : each, scope);
  budget_.steps.spend(loop.size(), step.origin());
  const std::string outer = within_;
  const std::uint64_t seed = seed_;
  for (std::size_t turn = 0; turn < loop.size() && !log_.is_closed(); ++turn) {
    Scope inner(&scope);
    loop.bind(turn, inner);
    if (build_.makes_data) within_ = enclosed(loop.describe(turn), outer);
    seed_ = scrambled(seed + turn);
    play_inner(steps, inner);
  }
  within_ = outer;
}

void Script::play_choice(const Value& step, Scope& scope) {
  step.allow_keys({"if", "steps", "else", "comment"});
  const bool is_met = holds(step.at("if"), scope);
  const Value& steps = step.at("steps");
  if (const Value* chosen = is_met ? &steps : step.find("else")) play_inner(*chosen, scope);
}

void Script::play_any(const Value& step, Scope& scope) {
  const Value& any = step.at("any");
  const Value variables = any.is_text() ? scope.expand(any) : any;
  Scope inner(&scope);
  bind_any(variables, ~seed_, scope, inner);
  play_inner(step.at("steps"), inner);
}

void Script::play_one_of(const Value& step, Scope& scope) {
  step.allow_keys({"one_of", "comment"});
  const Value& items = step.at("one_of");
  if (items.list().empty()) items.reject_for("at least one step");
  budget_.values.spend(items.list().size(), items.origin());
  const Value* const item = pick_one_of(items, ~seed_, scope);
  if (item == nullptr) return;
  seed_ = scrambled(seed_);
  if (!is_option(*item)) return play_steps({item->origin(), Value::List{*item}}, scope, false);
  if (item->find("any") != nullptr) return play_any(*item, scope);
  play_inner(item->at("steps"), scope);
}

void Script::play_include(const Value& step, Scope& scope) {
  step.allow_keys({"include", "with", "comment"});
  const Value& name = step.at("include");
  const Value& setup = build_.sources.setup_named(name);
  std::vector<const Value*> includers;
  includers.reserve(frames_.size());
  for (const Frame& frame : frames_) includers.push_back(frame.document);
  reject_cycle(includers, setup, name);
  check_format_version(setup);
  setup.allow_keys({"$schema", "format", "description", "parameters", "define", "import",
                    "requires", "covers", "steps"});

  Scope inner(&scope);
  build_.sources.bind_definitions(setup, inner);
  std::vector<std::string_view> parameters;
  if (const Value* defaults = setup.find("parameters")) {
    inner.bind_members(*defaults);
    for (const Member& parameter : defaults->object()) parameters.emplace_back(parameter.key);
  }
  if (const Value* arguments = step.find("with")) {
    for (const auto& [key, value] : arguments->object()) {
      if (std::count(parameters.begin(), parameters.end(), key) > 0) continue;
      value.reject(fmt::format("{} has no parameter {}{}", name.describe(), quote(key),
                               parameters.empty() ? "; list it under \"parameters\" there"
                                                  : suggestion_or_choices(key, parameters)));
    }
    inner.bind_members(*arguments);
  }
  std::string outer;
  if (const Origin from = frames_.back().origin; build_.makes_data) {
    const std::string_view path = from.file->native();
    outer = std::exchange(
        within_, fmt::format("included from {}:{}{}{}", path.substr(path.rfind('/') + 1), from.line,
                             within_.empty() ? "" : "; ", within_));
  }
  play_document(setup, inner);
  within_ = std::move(outer);
}

void Script::play_feature(const Value& step, Scope& scope) {
  step.allow_keys({"feature", "comment"});
  const Value& name = step.at("feature");
  if (build_.features == nullptr) name.reject("the case has no \"features\"; add them");
  const std::size_t feature = build_.features->feature_named(name.text(), name);
  const Value* const steps = build_.features->value_of(*build_.crossing, feature).steps();
  if (steps == nullptr) return;
  const std::uint64_t outer = std::exchange(features_, features_ | std::uint64_t{1} << feature);
  play_inner(*steps, scope);
  features_ = outer;
}

void Script::add_call(const Value& step) {
  const bool was_in_primitive = state_.is_in_primitive();
  Call call = read_call(step, state_, build_);
  has_check_ = has_check_ || call.returns || (step.is_object() && step.find("error") != nullptr);

  if (was_in_primitive) {
    for (const std::uint32_t error : call.errors) add_once(pending_errors_, error);
    if (!state_.is_in_primitive()) call.errors = std::exchange(pending_errors_, {});
  } else {
    primitive_start_ = step.origin();
  }
  call.error_is_readable = !state_.is_in_primitive();
  if (call.command->name == "glGetError" && call.returns && !test_.steps.empty() &&
      !contexts_.has_pending()) {
    Call* const previous = std::get_if<Call>(&test_.steps.back().action);
    if (previous != nullptr && previous->errors.empty()) previous->error_is_readable = false;
  }
  append(std::move(call));
}

void Script::add_image_check(const Value& step) {
  if (state_.is_in_primitive())
    step.reject("pixels cannot be read between glBegin and glEnd; move the check after glEnd");
  if (state_.is_compiling())
    step.reject(
        "pixels cannot be checked while a display list is open; move the check after glEndList");
  has_check_ = true;
  const Framebuffer buffer = contexts_.current_shape().value_or(test_.framebuffer);
  if (buffer.format != test_.framebuffer.format) {
    step.reject(
        "a buffer of another format cannot be checked, as not every window system gives it; make "
        "another current first");
  }
  if (step.find("golden") == nullptr) return append(read_pixel_check(step, buffer, build_));
  if (buffer.width != test_.framebuffer.width || buffer.height != test_.framebuffer.height)
    step.reject("a golden has the framebuffer's size, and this buffer has not; use \"equals\"");
  step.allow_keys({"golden", "same_for", "comment"});
  budget_.goldens.spend(1, step.origin());
  build_.data.spend(sizeof(image::Pixel) * test_.framebuffer.width * test_.framebuffer.height,
                    step.origin());
  Golden golden = name_golden_(step);
  golden.check = location();
  append(ImageCheck{{0, 0, test_.framebuffer.width, test_.framebuffer.height}, std::move(golden)});
}

Location Script::location() const {
  const Frame& frame = frames_.back();
  return {frame.origin.file->native(), frame.origin.line, frame.step, within_, features_};
}

void Script::append(std::variant<Call, ImageCheck> action) {
  constexpr std::size_t kUsualSteps = 64;
  if (test_.steps.empty()) test_.steps.reserve(kUsualSteps);
  // Of a test that is only checked, no call is wanted.
  if (!build_.makes_data && !test_.steps.empty() &&
      std::holds_alternative<Call>(test_.steps.back().action))
    test_.steps.pop_back();
  test_.steps.push_back(
      {build_.makes_data ? location() : Location(), std::move(action), contexts_.take_pending()});
}

}  // namespace pixtex::cases
