// Shows a run under way: a bar on a terminal, and plain lines elsewhere.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>

#include "judge/result.h"
#include "report/terminal.h"

namespace pixtex::report {

class Progress {
 public:
  // Prints what is being tested.
  explicit Progress(const judge::Run& run);
  ~Progress() { erase_bar(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void advance(const judge::Record& record);
  // Of the failures that are played again to find their causes.
  void advance_triage(std::size_t done, std::size_t total);
  void erase_bar();

 private:
  using Clock = std::chrono::steady_clock;

  void announce_failure(const judge::Record& record);
  void show();
  void draw_bar();
  [[nodiscard]] std::string counts() const;

  Terminal terminal_;
  std::size_t planned_;
  std::size_t done_ = 0;
  std::size_t failed_ = 0;
  Clock::time_point last_shown_ = Clock::now();
  bool is_in_triage_ = false;
  bool has_bar_ = false;
};

}  // namespace pixtex::report
