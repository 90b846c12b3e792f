#include "report/closing_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "files/text.h"
#include "judge/readings.h"
#include "report/causes_text.h"
#include "report/failure_text.h"
#include "report/verdict_text.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kFailuresInFull = 8;
constexpr std::size_t kLongList = 12;
constexpr std::size_t kShortList = 4;

using Lines = std::vector<std::string>;

std::string list_of(const Lines& lines, std::size_t limit, std::string_view prefix) {
  const std::size_t shown = lines.size() > limit + 1 ? limit : lines.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) text += files::indented(lines[i], prefix);
  if (shown < lines.size()) text += fmt::format("{}and {} more\n", prefix, lines.size() - shown);
  return text;
}

Lines lines_of(const std::vector<judge::Tally>& tallies) {
  Lines lines;
  for (const auto& [key, tests] : tallies) lines.push_back(fmt::format("{:>5}  {}", tests, key));
  return lines;
}

// The tests of one cause fail alike, so each cause's example comes before any other test.
std::vector<const judge::Record*> failures_in_turn(const judge::Records& records,
                                                   const std::vector<triage::Cause>& causes) {
  std::map<std::string_view, std::size_t> turns;
  for (const triage::Cause& cause : causes) turns.emplace(cause.example, turns.size());
  std::multimap<std::size_t, const judge::Record*> by_turn;
  for (const judge::Record& record : records) {
    if (!record.status.fails_run() || !is_failure(record.status.actual)) continue;
    const auto turn = turns.find(record.result.heading.name);
    by_turn.emplace(turn != turns.end() ? turn->second : turns.size(), &record);
  }
  std::vector<const judge::Record*> failures;
  failures.reserve(by_turn.size());
  for (const auto& [turn, record] : by_turn) failures.push_back(record);
  return failures;
}

Ink ink_of(judge::Conformance conformance) {
  constexpr std::array<Ink, 4> kInks = {Ink::kGreen, Ink::kRed, Ink::kYellow, Ink::kDim};
  return kInks[static_cast<std::size_t>(conformance)];
}

std::string counts_of(const judge::Verdict& verdict) {
  Lines parts;
  if (verdict.passed > 0) parts.push_back(fmt::format("{} passed", verdict.passed));
  if (verdict.failed > 0) parts.push_back(fmt::format("{} failed", verdict.failed));
  if (verdict.skipped > 0) parts.push_back(fmt::format("{} skipped", verdict.skipped));
  if (verdict.pixels_in_legal_range > 0) {
    parts.push_back(files::counted(verdict.pixels_in_legal_range, "pixel") +
                    " passed by legal range");
  }
  return parts.empty() ? "no tests" : fmt::to_string(fmt::join(parts, ", "));
}

class Closing {
 public:
  Closing(const judge::Run& run, const judge::Records& records, const judge::Summary& summary,
          const triage::Findings& findings, const Terminal& terminal)
      : run_(run), records_(records), summary_(summary), findings_(findings), terminal_(terminal) {}

  [[nodiscard]] std::string text() const {
    return causes_text(findings_, terminal_) + failures() + known_flakes() + stale_entries() +
           section("Skipped", list_of(lines_of(summary_.skips), kLongList, "  ")) + readings() +
           verdicts() + totals();
  }

 private:
  [[nodiscard]] std::string section(std::string_view title, const std::string& body) const {
    return body.empty() ? "" : fmt::format("\n{}\n{}", terminal_.paint(Ink::kBold, title), body);
  }

  [[nodiscard]] std::string failures() const {
    std::string text;
    Lines other_cases;
    std::size_t shown = 0;
    for (const judge::Record* record : failures_in_turn(records_, findings_.causes)) {
      const cases::Heading& heading = record->result.heading;
      if (++shown > kFailuresInFull) {
        other_cases.push_back(heading.file.string());
        continue;
      }
      text += fmt::format("\n{} {}\n{}", terminal_.paint(Ink::kRed, record->status.name()),
                          terminal_.paint(Ink::kBold, heading.name),
                          files::indented(failure_text(*record, run_.clauses), "  "));
    }
    return text + section(files::counted(other_cases.size(), "more failure") +
                              ", by case (--output DIR reports each in full)",
                          list_of(lines_of(judge::tally(other_cases)), kLongList, "  "));
  }

  [[nodiscard]] std::string known_flakes() const {
    Lines lines;
    for (const judge::Record& record : records_) {
      const judge::RunStatus& status = record.status;
      if (!status.is_known_flake()) continue;
      lines.push_back(fmt::format("{}: {}{}{}", record.result.heading.name, name_of(status.actual),
                                  status.rerun ? ", then " : "",
                                  status.rerun ? name_of(*status.rerun) : ""));
    }
    return section("Known flakes", list_of(lines, kLongList, "  "));
  }

  [[nodiscard]] std::string stale_entries() const {
    Lines lines;
    for (const judge::Record& record : records_) {
      if (!record.status.is_improvement()) continue;
      lines.push_back(fmt::format("{}: listed as {}, now {}", record.result.heading.name,
                                  name_of(record.status.expected->status),
                                  name_of(record.status.actual)));
    }
    for (const std::string& name : summary_.unknown_entries) {
      lines.push_back(name + ": no test has this name");
    }
    return section("Stale baseline entries, which fail the run", list_of(lines, kLongList, "  "));
  }

  [[nodiscard]] std::string readings() const {
    std::string body;
    for (const std::string_view name : judge::names_in(summary_.followed)) {
      const auto ruling = run_.clauses.find(fmt::format("ruling.{}", name));
      body += ruling == run_.clauses.end() ? fmt::format("  {}\n", name)
                                           : fmt::format("  {}: {}\n", name, ruling->second.text);
    }
    return section("The driver follows the second reading of these open rulings", body);
  }

  [[nodiscard]] std::string details_of(const judge::Verdict& verdict) const {
    constexpr std::string_view kIndent = "      ";
    if (verdict.conformance == judge::Conformance::kNotExposed) return {};
    Lines clauses;
    for (const auto& [id, tests] : verdict.failing_clauses) {
      clauses.push_back(fmt::format("fails {} ({})", id, files::counted(tests, "test")));
    }
    std::string text = list_of(clauses, kShortList, kIndent);
    if (!verdict.readings.empty()) {
      text += fmt::format("{}follows {}\n", kIndent, fmt::join(verdict.readings, ", "));
    }
    if (verdict.conformance == judge::Conformance::kNotConformant) return text;
    if (!verdict.is_supporting || verdict.scope.is_narrowed()) {
      text += list_of(scope_lines(verdict.scope), kShortList, kIndent);
    }
    // What a run that is not whole lacks is said once, for all the verdicts.
    if (!summary_.gap.empty() && verdict.reason == summary_.gap) return text;
    Lines missing;
    for (const auto& [id, cause] : verdict.missing_clauses) {
      missing.push_back(fmt::format("untested {}: {}", id, cause));
    }
    return text + files::indented(verdict.reason, kIndent) + list_of(missing, kShortList, kIndent);
  }

  [[nodiscard]] std::string verdicts() const {
    std::size_t width = 0;
    for (const judge::Verdict& verdict : summary_.verdicts)
      width = std::max(width, verdict.subject.size());
    std::string body;
    bool has_reached_supporting = false;
    for (const judge::Verdict& verdict : summary_.verdicts) {
      if (verdict.is_supporting && !std::exchange(has_reached_supporting, true)) {
        body +=
            terminal_.paint(Ink::kDim, "  Tested only as far as the extensions above need it:") +
            "\n";
      }
      const std::string word = fmt::format("{:14}", name_of(verdict.conformance));
      body += fmt::format("  {:{}}  {}  {}\n{}", verdict.subject, width,
                          terminal_.paint(ink_of(verdict.conformance), word), counts_of(verdict),
                          details_of(verdict));
    }
    if (!run_.capabilities.limits.empty()) {
      body += terminal_.paint(Ink::kDim,
                              "  Within the driver's limits: " + limits_text(run_.capabilities)) +
              "\n";
    }
    if (!summary_.gap.empty()) body += fmt::format("  Not a whole run: {}.\n", summary_.gap);
    return section("Verdicts for " + judge::tested_party(run_.driver), body);
  }

  [[nodiscard]] std::string totals() const {
    Lines parts;
    for (const auto& [status, tests] : summary_.statuses) {
      parts.push_back(fmt::format("{} {}", tests, status));
    }
    if (summary_.missing > 0) parts.push_back(fmt::format("{} not run", summary_.missing));
    if (!summary_.unknown_entries.empty()) {
      parts.push_back(files::counted(summary_.unknown_entries.size(), "unknown baseline name"));
    }
    if (!summary_.unmet.empty()) {
      parts.push_back(files::counted(summary_.unmet.size(), "unmet requirement"));
    }
    const std::string line =
        parts.empty()
            ? "No test was selected."
            : fmt::format("{}: {}", files::counted(records_.size() + summary_.missing, "test"),
                          fmt::join(parts, ", "));
    return "\n" +
           terminal_.paint(
               summary_.exit_status == judge::ExitStatus::kSuccess ? Ink::kGreen : Ink::kRed,
               line) +
           "\n";
  }

  const judge::Run& run_;
  const judge::Records& records_;
  const judge::Summary& summary_;
  const triage::Findings& findings_;
  const Terminal& terminal_;
};

}  // namespace

std::string closing_text(const judge::Run& run, const judge::Records& records,
                         const judge::Summary& summary, const triage::Findings& findings,
                         const Terminal& terminal) {
  return Closing(run, records, summary, findings, terminal).text();
}

}  // namespace pixtex::report
