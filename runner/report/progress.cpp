#include "report/progress.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "files/text.h"
#include "judge/summary.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kFailuresAnnounced = 30;
constexpr std::size_t kWidestBar = 40;
constexpr std::chrono::milliseconds kBarInterval{50};
constexpr std::chrono::seconds kLineInterval{5};

std::string run_heading(const judge::Run& run) {
  std::vector<std::string> details = {"driver " + run.driver.name};
  if (!run.driver.library.empty()) details.push_back(run.driver.library);
  if (!run.driver.version.empty()) details.push_back("OpenGL " + run.driver.version);
  if (run.strict) details.emplace_back("strict");
  if (run.shards.count > 1) {
    details.push_back(
        fmt::format("shard {}/{}", fmt::join(run.shards.numbers, "+"), run.shards.count));
  }
  details.insert(details.end(), run.settings.begin(), run.settings.end());
  return fmt::format("pixtex {}: {} on {}\n{}\n", run.pixtex_version,
                     files::counted(run.planned, "test"), judge::tested_party(run.driver),
                     fmt::join(details, ", "));
}

}  // namespace

Progress::Progress(const judge::Run& run) : planned_(run.planned) {
  Terminal::print(run_heading(run));
  if (terminal_.is_interactive()) draw_bar();
}

void Progress::advance(const judge::Record& record) {
  ++done_;
  if (record.status.fails_run()) announce_failure(record);
  show();
}

void Progress::advance_triage(std::size_t done, std::size_t total) {
  if (total == 0) return;
  done_ = std::exchange(is_in_triage_, true) ? std::max(done_, done) : done;
  planned_ = total;
  show();
}

void Progress::show() {
  const Clock::time_point now = Clock::now();
  if (terminal_.is_interactive()) {
    if (has_bar_ && now - last_shown_ < kBarInterval) return;
    draw_bar();
  } else {
    if (now - last_shown_ < kLineInterval) return;
    Terminal::print(counts() + "\n");
  }
  last_shown_ = now;
}

void Progress::announce_failure(const judge::Record& record) {
  if (++failed_ > kFailuresAnnounced + 1) return;
  erase_bar();
  if (failed_ > kFailuresAnnounced) {
    Terminal::print("Further failures are counted, not listed.\n");
  } else {
    Terminal::print(fmt::format("{} {}\n", terminal_.paint(Ink::kRed, record.status.name()),
                                record.result.heading.name));
  }
}

std::string Progress::counts() const {
  if (is_in_triage_) return fmt::format("finding causes: {}/{} failures reduced", done_, planned_);
  return fmt::format("{}/{} done, {} failed", done_, planned_, failed_);
}

void Progress::draw_bar() {
  // A line that wraps cannot be drawn again in place.
  const std::size_t columns = Terminal::columns() - 1;
  std::string line = counts().substr(0, columns);
  constexpr std::size_t kFrame = std::string_view("[] ").size();
  if (columns > line.size() + kFrame) {
    const std::size_t width = std::min(kWidestBar, columns - line.size() - kFrame);
    const std::size_t filled = done_ >= planned_ ? width : width * done_ / planned_;
    line = fmt::format(
        "[{}{}] {}",
        terminal_.paint(failed_ > 0 ? Ink::kRed : Ink::kGreen, std::string(filled, '#')),
        std::string(width - filled, '.'), line);
  }
  Terminal::print("\r" + line + "\x1b[K");
  has_bar_ = true;
}

void Progress::erase_bar() {
  if (has_bar_) Terminal::print("\r\x1b[K");
  has_bar_ = false;
}

}  // namespace pixtex::report
