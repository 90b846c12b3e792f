#include "report/causes_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "files/text.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kCausesWithCalls = 5;
constexpr std::size_t kCausesListed = 50;
constexpr std::size_t kCallsListed = 16;

std::string reduced_text(const triage::FailedTest& reduced) {
  std::string text;
  const std::size_t omitted = reduced.calls.size() - std::min(reduced.calls.size(), kCallsListed);
  if (omitted > 0) text += fmt::format("... {} before these\n", files::counted(omitted, "call"));
  for (const std::string& call : std::span(reduced.calls).subspan(omitted)) text += call + "\n";
  return files::indented(text + "=> " + reduced.message, "  ");
}

std::string details_of(const triage::Cause& cause, bool lists_calls) {
  std::string text;
  if (cause.is_core && cause.tests_of_extensions > 0) {
    text += fmt::format("needs none of the extensions, and explains {} of theirs\n",
                        files::counted(cause.tests_of_extensions, "test"));
  }
  if (cause.fault) {
    text += fmt::format("behaves as if {} ({}: explains {} of {})\n",
                        cause.fault->suspect.behaviour, cause.fault->suspect.fault,
                        cause.fault->tests, files::counted(cause.tests.size(), "failing test"));
  }
  if (!cause.reduced || !lists_calls) return text + fmt::format("example: {}\n", cause.example);
  return text +
         fmt::format("example: {}, reduced to\n{}", cause.example, reduced_text(*cause.reduced));
}

}  // namespace

std::string causes_text(const triage::Findings& findings, const Terminal& terminal) {
  const std::vector<triage::Cause>& causes = findings.causes;
  if (causes.empty()) return {};
  std::string text;
  std::size_t failures = 0;
  std::size_t unlisted = 0;
  for (std::size_t i = 0; i < causes.size(); ++i) {
    const std::size_t tests = causes[i].tests.size();
    failures += tests;
    if (i >= kCausesListed) {
      unlisted += tests;
      continue;
    }
    text += fmt::format("{:>3}. {}: {}\n{}", i + 1, files::printable(causes[i].summary),
                        terminal.paint(Ink::kRed, files::counted(tests, "test")),
                        files::indented(details_of(causes[i], i < kCausesWithCalls), "     "));
  }
  if (unlisted > 0) {
    text += fmt::format("  and {}, with {}\n",
                        files::counted(causes.size() - kCausesListed, "more cause"),
                        files::counted(unlisted, "test"));
  }
  if (findings.out_of_time > 0) {
    text += fmt::format("  Time ran out before {} could be reduced; --triage-time allows more.\n",
                        files::counted(findings.out_of_time, "failure"));
  }
  const std::string title =
      fmt::format("{} of {}, the largest first", files::counted(causes.size(), "cause"),
                  files::counted(failures, "failure"));
  return fmt::format("\n{}\n{}", terminal.paint(Ink::kBold, title), text);
}

}  // namespace pixtex::report
