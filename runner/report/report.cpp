#include "report/report.h"

#include <cstdio>
#include <utility>

#include "files/text.h"
#include "judge/summary.h"
#include "report/closing_text.h"
#include "report/failure_text.h"
#include "report/packed_pixels.h"
#include "report/printable.h"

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

Report::Report(judge::Run run, const std::filesystem::path& output) : run_(std::move(run)) {
  make_printable(run_);
  if (!output.empty()) output_.emplace(output, run_);
  progress_.emplace(run_);
}

bool Report::add(judge::Result result) {
  make_printable(result);
  const std::vector<std::string> pixels = take_pixels(result.outcome, output_.has_value());
  judge::Record record = judge::record_of(run_, std::move(result));

  const std::scoped_lock lock(mutex_);
  if (output_) output_->append(record, pixels);
  progress_->advance(record);
  return records_.emplace_back(std::move(record)).status.fails_run();
}

void Report::show_triage(std::size_t done, std::size_t total) {
  const std::scoped_lock lock(mutex_);
  progress_->advance_triage(done, total);
}

judge::ExitStatus Report::finish(judge::Ending ending, const triage::Evidence& evidence) {
  const std::scoped_lock lock(mutex_);
  progress_->erase_bar();
  const judge::Summary summary = judge::summarise(run_, records_, ending);
  const triage::Findings findings = triage::find_causes(records_, evidence);
  Terminal::print(closing_text(run_, records_, summary, findings, Terminal()));
  if (output_) {
    output_->finish(run_, records_, summary, findings, evidence);
    Terminal::print("Report: " + files::printable(output_->page().string()) + "\n");
  }
  for (const std::string& feature : summary.unmet) {
    std::fprintf(stderr, "pixtex: %s\n", unmet_text(feature).c_str());
  }
  return summary.exit_status;
}

}  // namespace pixtex::report
