#include "fuzz/shrink.h"

#include <algorithm>

namespace pixtex::fuzz {
namespace {

class Shrinker {
 public:
  Shrinker(Script& script, const std::function<bool(const Script&)>& still_fails)
      : script_(script), still_fails_(still_fails) {}

  // Whether anything became simpler.
  bool run() {
    drop_lines();
    if (script_.size_factor != 1) attempt([](Script& script) { script.size_factor = 1; });
    if (script_.threads != 1) attempt([](Script& script) { script.threads = 1; });
    if (script_.readings != model::Readings{})
      attempt([](Script& script) { script.readings = {}; });
    reduce([](Script& script) -> int& { return script.framebuffer.width; });
    reduce([](Script& script) -> int& { return script.framebuffer.height; });
    for (std::size_t line = 0; line < script_.lines.size(); ++line) reduce_sizes(line);
    return progressed_;
  }

 private:
  template <typename Change>
  bool attempt(Change change) {
    Script changed = script_;
    change(changed);
    if (!still_fails_(changed)) return false;
    script_ = std::move(changed);
    progressed_ = true;
    return true;
  }

  void drop_lines() {
    for (auto run = std::ssize(script_.lines); run > 0; run /= 2) {
      for (auto end = std::ssize(script_.lines); end > 0; end -= run) {
        attempt([&](Script& script) {
          script.lines.erase(script.lines.begin() + std::max<std::ptrdiff_t>(end - run, 0),
                             script.lines.begin() + end);
        });
      }
    }
  }

  // Lowers the number that `place` picks, as far as 1.
  template <typename Place>
  void reduce(Place place) {
    for (auto step = static_cast<int>(place(script_)) / 2; step > 0;) {
      if (place(script_) <= step || !attempt([&](Script& script) { place(script) -= step; }))
        step /= 2;
    }
  }

  void reduce_sizes(std::size_t line) {
    const auto parameters = script_.lines[line].call.command->parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      if (parameters[i].c_type != "GLsizei") continue;
      reduce([&](Script& script) -> double& { return script.lines[line].call.values[i]; });
    }
  }

  Script& script_;
  const std::function<bool(const Script&)>& still_fails_;
  bool progressed_ = false;
};

}  // namespace

Script shrink(Script script, const std::function<bool(const Script&)>& still_fails) {
  while (Shrinker(script, still_fails).run()) {
  }
  return script;
}

}  // namespace pixtex::fuzz
