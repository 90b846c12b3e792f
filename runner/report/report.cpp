#include "report/report.h"

#include <mutex>
#include <optional>
#include <utility>

#include "report/closing_text.h"
#include "report/output_folder.h"
#include "report/packed_pixels.h"
#include "report/progress.h"
#include "report/summary.h"
#include "report/text.h"

namespace pixtex::report {
namespace {

// Leaves the outcome only the place and size of its images. Returns them packed, if `keep`.
std::vector<std::string> take_pixels(judge::Outcome& outcome, bool keep) {
  std::vector<std::string> pixels(outcome.failures.size());
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    std::optional<judge::ImageDifference>& difference = outcome.failures[i].difference;
    if (!difference) continue;
    if (keep) {
      crop_to_worst(*difference);
      pixels[i] = pack_pixels(*difference);
    }
    const image::Image& expected = difference->expected;
    difference =
        judge::ImageDifference{.x = difference->x,
                               .y = difference->y,
                               .expected = {expected.format, expected.width, expected.height},
                               .failing_count = difference->failing_count,
                               .worst = difference->worst};
  }
  return pixels;
}

}  // namespace

struct Report::State {
  Plan plan;
  std::optional<OutputFolder> output;
  std::optional<Progress> progress;
  std::mutex mutex;
  Records records;
};

Report::Report(Run run, Options options) : state_(std::make_unique<State>()) {
  make_printable(run);
  make_printable(options.clauses);
  state_->plan = {std::move(run), std::move(options.baseline), std::move(options.clauses)};
  if (!options.output.empty()) state_->output.emplace(options.output, state_->plan);
  state_->progress.emplace(state_->plan.run);
}

Report::~Report() = default;

bool Report::add(Result result) {
  make_printable(result);
  const std::vector<std::string> pixels = take_pixels(result.outcome, state_->output.has_value());
  Record record{.standing = {result.outcome.status}, .reason = result.outcome.reason};
  const Baseline& baseline = state_->plan.baseline;
  if (const auto entry = baseline.find(result.heading.name); entry != baseline.end()) {
    record.standing.expected = entry->second;
  }
  record.result = std::move(result);

  const std::scoped_lock lock(state_->mutex);
  if (state_->output) state_->output->append(record, pixels);
  state_->progress->advance(record);
  return state_->records.emplace_back(std::move(record)).standing.fails_run();
}

int Report::finish(Ending ending) {
  const std::scoped_lock lock(state_->mutex);
  state_->progress->erase_bar();
  const Summary summary = summarise(state_->plan, state_->records, ending);
  Terminal::print(closing_text(state_->plan, state_->records, summary, Terminal()));
  if (state_->output) {
    state_->output->finish(state_->plan, state_->records, summary);
    Terminal::print("Report: " + printable(state_->output->page().string()) + "\n");
  }
  return summary.exit_status;
}

}  // namespace pixtex::report
