#include "report/failure_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "case/suite.h"
#include "files/text.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kFailuresShown = 3;
constexpr std::size_t kSuspectsOfTestShown = 2;
constexpr std::size_t kFramesShown = 6;
constexpr std::size_t kEarlierTestsShown = 8;
constexpr int kLogLinesShown = 8;

std::string stale_entry_advice(const judge::RunStatus& status) {
  return fmt::format("the baseline expects {}, so its entry is stale: {}",
                     name_of(status.expected->status),
                     is_failure(status.actual) ? "change it to Fail" : "remove it");
}

std::string_view last_lines(std::string_view text, int count) {
  std::size_t start = text.size();
  for (; count > 0 && start > 1; --count) start = text.rfind('\n', start - 2) + 1;
  return text.substr(start == 1 && count > 0 ? 0 : start);
}

std::string what_went_wrong(const judge::Record& record) {
  const judge::Result& result = record.result;
  std::string text = files::indented(record.reason, "");
  if (!result.step.empty()) text += fmt::format("at {}\n", result.step);
  for (std::size_t i = 0; i < std::min(result.backtrace.size(), kFramesShown); ++i)
    text += fmt::format("  in {}\n", result.backtrace[i]);
  if (const std::span<const std::string> earlier = result.ran_before; !earlier.empty()) {
    text += fmt::format("its worker had run {}, ending with:\n",
                        files::counted(earlier.size(), "test"));
    for (const std::string& name : earlier.last(std::min(earlier.size(), kEarlierTestsShown)))
      text += fmt::format("  {}\n", name);
  }
  if (!result.cut_to.empty()) text += fmt::format("cut to {} for this driver\n", result.cut_to);
  const std::vector<judge::Failure>& failures = result.outcome.failures;
  const std::size_t shown = std::min(failures.size(), kFailuresShown);
  for (const judge::Failure& failure : std::span(failures).first(shown)) {
    const cases::Location& at = failure.location;
    text += fmt::format("{}:\n{}", cases::to_string(at), files::indented(failure.message, "  "));
  }
  if (shown < failures.size()) {
    text += fmt::format("and {}\n", files::counted(failures.size() - shown, "more failing step"));
  }
  return text;
}

}  // namespace

std::string headline(const judge::Record& record) {
  if (record.status.is_improvement()) return stale_entry_advice(record.status);
  const std::vector<judge::Failure>& failures = record.result.outcome.failures;
  const std::string& text =
      record.reason.empty() && !failures.empty() ? failures.front().message : record.reason;
  return text.substr(0, text.find('\n'));
}

std::string failure_text(const judge::Record& record, const spec::Clauses& clauses) {
  const judge::Result& result = record.result;
  std::string text = files::indented(result.heading.description, "");
  if (record.status.is_improvement()) text += stale_entry_advice(record.status) + "\n";
  if (is_failure(record.status.actual)) {
    text += what_went_wrong(record);
    if (result.rerun && result.rerun != result.outcome.status) {
      text += fmt::format("{} at first, and {} when run again in a fresh worker\n",
                          name_of(result.outcome.status), name_of(*result.rerun));
    }
    for (const std::string& id : result.heading.covers) {
      const auto clause = clauses.find(id);
      text += clause == clauses.end() ? fmt::format("clause {}\n", id)
                                      : fmt::format("clause {}: {}\n", id, clause->second.text);
    }
  }
  if (!record.cause.empty()) {
    text += fmt::format("cause{}: {}\n", record.has_core_cause ? ", outside the extensions" : "",
                        record.cause);
  }
  const std::vector<judge::Suspect>& suspects = record.suspects;
  for (std::size_t i = 0; i < std::min(suspects.size(), kSuspectsOfTestShown); ++i) {
    text += fmt::format("{} as if {}\n", i == 0 ? "behaves" : "or", suspects[i].behaviour);
  }
  if (!result.log.empty()) {
    text +=
        "the driver's stderr:\n" + files::indented(last_lines(result.log, kLogLinesShown), "  | ");
  }
  if (!result.reproduce.empty()) text += fmt::format("reproduce: {}\n", result.reproduce);
  return text;
}

std::string unmet_text(std::string_view feature) {
  return fmt::format("the driver does not expose {}, which --require demands", feature);
}

}  // namespace pixtex::report
