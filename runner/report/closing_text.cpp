#include "report/closing_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "report/failure_text.h"
#include "report/text.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kFailuresInFull = 8;
constexpr std::size_t kLongList = 12;
constexpr std::size_t kShortList = 4;

using Lines = std::vector<std::string>;

std::string list_of(const Lines& lines, std::size_t limit, std::string_view prefix) {
  const std::size_t shown = lines.size() > limit + 1 ? limit : lines.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) text += indented(lines[i], prefix);
  if (shown < lines.size()) text += fmt::format("{}and {} more\n", prefix, lines.size() - shown);
  return text;
}

Lines lines_of(const std::vector<Tally>& tallies) {
  Lines lines;
  for (const auto& [key, tests] : tallies) lines.push_back(fmt::format("{:>5}  {}", tests, key));
  return lines;
}

// The tests of one case mostly fail alike, so each case gets a turn before any gets a second.
std::vector<const Record*> failures_by_turns(const Records& records) {
  std::map<std::filesystem::path, std::size_t> turns;
  std::multimap<std::size_t, const Record*> by_turn;
  for (const Record& record : records) {
    if (record.standing.fails_run() && is_failure(record.standing.actual)) {
      by_turn.emplace(turns[record.result.heading.file]++, &record);
    }
  }
  std::vector<const Record*> failures;
  failures.reserve(by_turn.size());
  for (const auto& [turn, record] : by_turn) failures.push_back(record);
  return failures;
}

Ink ink_of(Conformance conformance) {
  constexpr std::array<Ink, 4> kInks = {Ink::kGreen, Ink::kRed, Ink::kYellow, Ink::kDim};
  return kInks[static_cast<std::size_t>(conformance)];
}

std::string counts_of(const Verdict& verdict) {
  Lines parts;
  if (verdict.passed > 0) parts.push_back(fmt::format("{} passed", verdict.passed));
  if (verdict.failed > 0) parts.push_back(fmt::format("{} failed", verdict.failed));
  if (verdict.skipped > 0) parts.push_back(fmt::format("{} skipped", verdict.skipped));
  if (verdict.pixels_in_legal_range > 0) {
    parts.push_back(counted(verdict.pixels_in_legal_range, "pixel") + " passed by legal range");
  }
  return parts.empty() ? "no tests" : fmt::to_string(fmt::join(parts, ", "));
}

class Closing {
 public:
  Closing(const Plan& plan, const Records& records, const Summary& summary,
          const Terminal& terminal)
      : plan_(plan), records_(records), summary_(summary), terminal_(terminal) {}

  [[nodiscard]] std::string text() const {
    return failures() + stale_entries() +
           section("Skipped", list_of(lines_of(summary_.skips), kLongList, "  ")) + readings() +
           diagnosis() + verdicts() + totals();
  }

 private:
  [[nodiscard]] std::string section(std::string_view title, const std::string& body) const {
    return body.empty() ? "" : fmt::format("\n{}\n{}", terminal_.paint(Ink::kBold, title), body);
  }

  [[nodiscard]] std::string failures() const {
    std::string text;
    Lines other_cases;
    std::size_t shown = 0;
    for (const Record* record : failures_by_turns(records_)) {
      const cases::Heading& heading = record->result.heading;
      if (++shown > kFailuresInFull) {
        other_cases.push_back(heading.file.string());
        continue;
      }
      text += fmt::format("\n{} {}\n{}", terminal_.paint(Ink::kRed, record->standing.name()),
                          terminal_.paint(Ink::kBold, heading.name),
                          indented(failure_text(*record, plan_.clauses), "  "));
    }
    return text + section(counted(other_cases.size(), "more failure") +
                              ", by case (--output DIR reports each in full)",
                          list_of(lines_of(tally(other_cases)), kLongList, "  "));
  }

  [[nodiscard]] std::string stale_entries() const {
    Lines lines;
    for (const Record& record : records_) {
      if (!record.standing.is_improvement()) continue;
      lines.push_back(fmt::format("{}: listed as {}, now {}", record.result.heading.name,
                                  name_of(*record.standing.expected),
                                  name_of(record.standing.actual)));
    }
    for (const std::string& name : summary_.unknown_entries) {
      lines.push_back(name + ": no test has this name");
    }
    return section("Stale baseline entries, which fail the run", list_of(lines, kLongList, "  "));
  }

  [[nodiscard]] std::string readings() const {
    std::string body;
    for (const std::string_view name : summary_.readings) {
      const auto ruling = plan_.clauses.find(fmt::format("ruling.{}", name));
      body += ruling == plan_.clauses.end() ? fmt::format("  {}\n", name)
                                            : fmt::format("  {}: {}\n", name, ruling->second.text);
    }
    return section("The driver follows the second reading of these open rulings", body);
  }

  [[nodiscard]] std::string diagnosis() const {
    std::string body;
    for (std::size_t i = 0; i < std::min(summary_.suspects.size(), kShortList - 1); ++i) {
      const auto& [suspect, tests] = summary_.suspects[i];
      body += fmt::format("  behaves as if {} ({}: explains {} of {})\n", suspect.behaviour,
                          suspect.fault, tests, counted(summary_.failing, "failing test"));
    }
    return section("Diagnosis, the likeliest first", body);
  }

  [[nodiscard]] std::string details_of(const Verdict& verdict) const {
    constexpr std::string_view kIndent = "      ";
    if (verdict.conformance == Conformance::kNotExposed) return {};
    Lines clauses;
    for (const auto& [id, tests] : verdict.failing_clauses) {
      clauses.push_back(fmt::format("fails {} ({})", id, counted(tests, "test")));
    }
    std::string text = list_of(clauses, kShortList, kIndent);
    if (!verdict.readings.empty()) {
      text += fmt::format("{}follows {}\n", kIndent, fmt::join(verdict.readings, ", "));
    }
    if (verdict.reason != summary_.gap) text += indented(verdict.reason, kIndent);
    return text;
  }

  [[nodiscard]] std::string verdicts() const {
    std::size_t width = 0;
    for (const Verdict& verdict : summary_.verdicts)
      width = std::max(width, verdict.subject.size());
    std::string body;
    bool has_reached_supporting = false;
    for (const Verdict& verdict : summary_.verdicts) {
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
    if (!summary_.gap.empty()) body += fmt::format("  Not a whole run: {}.\n", summary_.gap);
    return section("Verdicts for " + tested_party(plan_.run.driver), body);
  }

  [[nodiscard]] std::string totals() const {
    Lines parts;
    for (const auto& [status, tests] : summary_.statuses) {
      parts.push_back(fmt::format("{} {}", tests, status));
    }
    if (summary_.missing > 0) parts.push_back(fmt::format("{} not run", summary_.missing));
    if (!summary_.unknown_entries.empty()) {
      parts.push_back(counted(summary_.unknown_entries.size(), "unknown baseline name"));
    }
    const std::string line =
        parts.empty() ? "No test was selected."
                      : fmt::format("{}: {}", counted(records_.size() + summary_.missing, "test"),
                                    fmt::join(parts, ", "));
    return "\n" + terminal_.paint(summary_.exit_status == 0 ? Ink::kGreen : Ink::kRed, line) + "\n";
  }

  const Plan& plan_;
  const Records& records_;
  const Summary& summary_;
  const Terminal& terminal_;
};

}  // namespace

std::string closing_text(const Plan& plan, const Records& records, const Summary& summary,
                         const Terminal& terminal) {
  return Closing(plan, records, summary, terminal).text();
}

}  // namespace pixtex::report
