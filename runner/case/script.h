// Plays out a test's loops, conditions and includes into a flat list of steps.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "case/context_step.h"
#include "case/test.h"
#include "case/test_build.h"
#include "footprint/tracker.h"
#include "syntax/mistake_log.h"
#include "syntax/scope.h"
#include "syntax/scramble.h"

namespace pixtex::cases {

// Adds the "requires" and the "covers" of an object, where it has them.
void add_requires_and_covers(const Value& object, Scope& scope, Heading& heading);

class Script {
 public:
  // Gives the golden that a step with "golden" means.
  using GoldenNamer = std::function<Golden(const Value& step)>;

  // The test has its name and its framebuffer already.
  Script(Test& test, TestBuild& build, FileBudget& budget, MistakeLog& log, GoldenNamer name_golden)
      : test_(test),
        build_(build),
        budget_(budget),
        log_(log),
        name_golden_(std::move(name_golden)),
        state_(budget.steps) {}

  // Adds the case's steps, "requires" and "covers" to the test. Mistakes in steps go to the log,
  // and others are thrown.
  void play_case(const Value& document, Scope& scope);

 private:
  // A file that is being played, and the step that it has come to.
  struct Frame {
    const Value* document;
    Origin origin;
    int step = 0;
  };

  void play_document(const Value& document, Scope& scope);
  void play_steps(const Value& steps, Scope& scope, bool is_numbered);
  void play_logged(const Value& step, Scope& scope);
  void play_step(const Value& written, Scope& scope);
  void play_compound(const Value& step, Scope& scope);
  void play_inner(const Value& steps, Scope& scope);
  void play_any(const Value& step, Scope& scope);
  void play_one_of(const Value& step, Scope& scope);
  void play_loop(const Value& step, Scope& scope);
  void play_choice(const Value& step, Scope& scope);
  void play_include(const Value& step, Scope& scope);
  void play_feature(const Value& step, Scope& scope);
  void add_call(const Value& step);
  void add_image_check(const Value& step);
  void append(std::variant<Call, ImageCheck> action);
  [[nodiscard]] Location location() const;
  [[nodiscard]] std::vector<std::string> circumstances(const Mistake& mistake) const;

  Test& test_;
  TestBuild& build_;
  FileBudget& budget_;
  MistakeLog& log_;
  GoldenNamer name_golden_;
  Tracker state_;
  ContextSteps contexts_{test_.framebuffer};
  Budget steps_{kMaxStepsInTest, "steps in one test; split it"};
  std::vector<Frame> frames_;
  std::string within_;          // as in Location
  std::uint64_t features_ = 0;  // likewise
  // Of the step in hand. It depends only on the step's place, so an edit elsewhere changes no
  // choice.
  std::uint64_t seed_ = scrambled(build_.seed + 1);
  Origin primitive_start_;
  std::vector<std::uint32_t> pending_errors_;  // those expected since glBegin
  bool has_check_ = false;
  bool has_mistake_ = false;
};

}  // namespace pixtex::cases
