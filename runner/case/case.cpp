#include "case/case.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "case/framebuffer.h"
#include "case/script.h"
#include "features/plan.h"
#include "image/image_file.h"
#include "syntax/label.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

Tolerance read_tolerance(const Value& written) {
  if (!written.is_object()) written.reject_for("an object such as {\"ulp\": 1}");
  written.allow_keys({"ulp", "absolute"});
  Tolerance tolerance;
  if (const Value* ulp = written.find("ulp")) {
    const std::span<const Value> items = ulp->items();
    if (ulp->is_list() && items.size() != 4)
      ulp->reject_for("one number, or one for each of red, green, blue and alpha");
    for (const model::Channel c : model::kChannels) {
      tolerance.ulp[c] = static_cast<std::uint32_t>(
          read_integer(items[c % items.size()], 0, UINT32_MAX, "the tolerance"));
    }
  }
  if (const Value* absolute = written.find("absolute")) {
    tolerance.absolute = read_real(*absolute);
    if (!std::isfinite(tolerance.absolute) || tolerance.absolute < 0)
      absolute->reject_for("a finite tolerance of 0 or more");
  }
  return tolerance;
}

std::vector<std::string> read_waivers(const Value& written) {
  written.allow_keys({"no-effect", "undefined", "requires", "unneeded", "covers", "overlap"});
  std::vector<std::string> lints;
  for (const auto& [lint, reason] : written.object()) {
    if (!reason.is_text() || reason.text().empty())
      reason.reject_for("the reason why the lint does not apply");
    lints.push_back(lint);
  }
  return lints;
}

// Its one variable, with the values that it may take.
const Member* read_largest(const Value* written) {
  if (written == nullptr) return nullptr;
  if (!written->is_object() || written->object().size() != 1)
    written->reject_for("one variable with its values, such as {\"side\": [256, 64, 16]}");
  return &written->object().front();
}

Value expand_sizes(const Member& largest, Scope& scope) {
  constexpr std::size_t kMostSizes = 32;
  Value sizes = scope.expand(largest.value);
  if (!sizes.is_list() || sizes.list().empty() || sizes.list().size() > kMostSizes)
    sizes.reject_for(fmt::format("a list of 1 to {} values, the largest first", kMostSizes));
  return sizes;
}

void check_outline(const Value& document) {
  check_format_version(document);
  if (document.find("format") == nullptr && document.find("framebuffer") == nullptr) {
    document.reject(
        "this is not a case, as it has no \"format\" and no \"framebuffer\"; add them, or if it is "
        "shared set-up, start its name with _");
  }
  document.allow_keys({"$schema", "format", "description", "covers", "requires", "framebuffer",
                       "tolerance", "matrix", "exclude", "unnamed", "largest", "define", "import",
                       "waive", "features", "tests", "steps"});
  if (document.find("format") == nullptr)
    document.reject("the key \"format\" is missing; add \"format\": 1");
  for (const char* key : {"framebuffer", "steps"}) static_cast<void>(document.at(key));
}

}  // namespace

Case::Case(CaseFile file, std::shared_ptr<Library> library, FileBudget& budget)
    : file_(std::move(file)),
      library_(std::move(library)),
      document_(library_->sources.document(file_.path)) {
  check_outline(document_);
  Scope scope(budget);
  library_->sources.bind_definitions(document_, scope);
  if (const Value* features = document_.find("features")) {
    plan_features(*features, scope);
  } else {
    plan_matrix(scope);
  }
}

void Case::plan_features(const Value& features, Scope& scope) {
  for (const char* key : {"matrix", "exclude", "unnamed", "largest"}) {
    if (const Value* other = document_.find(key))
      other->reject(quote(key) + " cannot go with \"features\"; make it a feature, or a condition");
  }
  features_.emplace(features, scope);
  for (Crossing& crossing : plan_crossings(*features_, document_.at("tests"), scope))
    tests_.push_back({.crossing = std::move(crossing)});
}

void Case::plan_matrix(Scope& scope) {
  if (const Value* tests = document_.find("tests"))
    tests->reject("\"tests\" are made from \"features\"; add those");
  if (const Value* matrix = document_.find("matrix")) {
    matrix_ = Matrix::of_tests(matrix->is_text() ? scope.expand(*matrix) : *matrix, scope);
  }
  if (const Value* definitions = document_.find("define")) {
    for (const Matrix::Axis& axis : matrix_.axes()) {
      const Value* const clash = definitions->find(axis.name);
      if (clash != nullptr)
        clash->reject(quote(axis.name) + " is also a key of the matrix; rename one");
    }
  }
  if (const Value* unnamed = document_.find("unnamed")) matrix_.leave_unnamed(*unnamed);
  largest_ = read_largest(document_.find("largest"));
  const Value* const exclude = document_.find("exclude");
  const Value patterns =
      exclude != nullptr ? scope.expand(*exclude) : Value(document_.origin(), Value::List());
  scope.spend(patterns, matrix_.size());
  for (const std::size_t combination : matrix_.all_but(patterns)) tests_.push_back({combination});
}

std::string Case::name_of(const TestKey& key) const {
  if (key.crossing) return file_.name + "." + key.crossing->label;
  std::string name = file_.name;
  for (std::size_t axis = 0; axis < matrix_.axes().size(); ++axis) {
    const Matrix::Choice& choice = matrix_.choice(key.combination, axis);
    if (choice.is_named) name += "." + choice.label;
  }
  return name;
}

Golden Case::golden_of(const Value& step, std::size_t combination, image::Format format) const {
  const Value& written = step.at("golden");
  if (features_) written.reject("a generated test has no golden; use \"equals\": \"reference\"");
  if (largest_ != nullptr)
    written.reject("a golden has one size, so it cannot go with \"largest\"; use \"equals\"");
  const std::string name = written.is_text() || written.is_number() ? label_of(written) : "";
  if (name.empty()) written.reject_for("a name of up to 64 characters for the golden");
  std::vector<bool> is_left_out(matrix_.axes().size());
  if (const Value* keys = step.find("same_for")) {
    for (const Value* key : keys->leaves())
      is_left_out[matrix_.axis_named(key->text(), *key)] = true;
  }
  std::string file;
  for (std::size_t axis = 0; axis < is_left_out.size(); ++axis) {
    const Matrix::Choice& choice = matrix_.choice(combination, axis);
    if (choice.is_named && !is_left_out[axis]) file += choice.label + ".";
  }
  return {name, file_.goldens / (file + name + std::string(image::extension_of(format)))};
}

void Case::bind_variables(const TestKey& key, Scope& scope) const {
  library_->sources.bind_definitions(document_, scope);
  matrix_.bind(key.combination, scope);
  if (features_ && key.crossing) features_->bind(*key.crossing, scope);
}

std::vector<std::string> Case::sizes_of(const TestKey& key, FileBudget& budget) const {
  if (largest_ == nullptr) return {""};
  Scope scope(budget);
  bind_variables(key, scope);
  const Value sizes = expand_sizes(*largest_, scope);
  std::vector<std::string> labels;
  for (const Value& size : sizes.list()) labels.push_back(largest_->key + "=" + label_of(size));
  return labels;
}

Test Case::read_outline(const TestKey& key, FileBudget& budget, Scope& scope) const {
  bind_variables(key, scope);
  if (largest_ != nullptr) {
    // In a scope of its own, as a variable that is expanded now would not see the size.
    Scope unsized(budget);
    bind_variables(key, unsized);
    scope.bind(largest_->key, expand_sizes(*largest_, unsized).list()[key.size]);
  }

  Test test{.heading = {.name = name_of(key), .file = file_.path}};
  if (const Value* description = document_.find("description")) {
    test.heading.description = scope.expand_prose(*description);
    budget.values.spend(test.heading.description.size(), description->origin());
  }
  if (const Value* waivers = document_.find("waive")) test.heading.waivers = read_waivers(*waivers);
  if (const Value* tolerance = document_.find("tolerance"))
    test.tolerance = read_tolerance(scope.expand(*tolerance));
  test.framebuffer = read_framebuffer(scope.expand(document_.at("framebuffer")));
  if (!features_ || !key.crossing) return test;

  std::string& description = test.heading.description;
  description += (description.empty() ? "" : " ") + features_->describe(*key.crossing) + ".";
  add_requires_and_covers(document_, scope, test.heading);
  if (key.crossing->group.is_object())
    add_requires_and_covers(key.crossing->group, scope, test.heading);
  for (std::size_t feature = 0; feature < features_->features().size(); ++feature) {
    for (const Value& part : features_->value_of(*key.crossing, feature).parts)
      add_requires_and_covers(part, scope, test.heading);
  }
  return test;
}

Test Case::read_outline(const TestKey& key, FileBudget& budget) const {
  Scope scope(budget);
  return read_outline(key, budget, scope);
}

Test Case::read_test(const TestKey& key, bool makes_data, FileBudget& budget,
                     MistakeLog& log) const {
  Budget data{kMaxDataInTest, "bytes of data in one test; split it"};
  return read_steps(key, makes_data, data, budget, log);
}

std::optional<Test> Case::read_small_test(const TestKey& key, FileBudget& budget) const {
  if (largest_ != nullptr || key.crossing || library_->room_for_tests <= 0) return std::nullopt;
  Budget data{kMiB, "bytes of data in a small test"};
  FileBudget trial = budget;
  MistakeLog log;
  Test test = read_steps(key, true, data, trial, log);
  if (!log.lines().empty()) return std::nullopt;
  budget = trial;
  // A step's arguments and location take about as much again.
  library_->room_for_tests -=
      static_cast<std::int64_t>(data.spent() + 2 * sizeof(Step) * test.steps.size());
  return test;
}

Test Case::read_steps(const TestKey& key, bool makes_data, Budget& data, FileBudget& budget,
                      MistakeLog& log) const {
  Scope scope(budget);
  Test test = read_outline(key, budget, scope);
  TestBuild build{library_->sources,
                  library_->store,
                  library_->overrides,
                  makes_data,
                  features(),
                  key.crossing ? &*key.crossing : nullptr,
                  key.crossing ? key.crossing->seed : key.combination,
                  data};
  const auto name_golden = [&](const Value& step) {
    return golden_of(step, key.combination, test.framebuffer.format);
  };
  Script(test, build, budget, log, name_golden).play_case(document_, scope);
  return test;
}

}  // namespace pixtex::cases
