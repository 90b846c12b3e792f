#include "report/baseline.h"

#include <fmt/format.h>

#include <optional>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "files/read.h"
#include "files/text.h"
#include "judge/status.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kLargestBaseline = std::size_t{64} << 20;
constexpr std::size_t kMistakesListed = 20;

// A spreadsheet may have put a field in quotes.
std::string_view bare(std::string_view field) {
  constexpr std::string_view kPadding = " \t\"";
  const std::size_t start = field.find_first_not_of(kPadding);
  if (start == std::string_view::npos) return {};
  return field.substr(start, field.find_last_not_of(kPadding) + 1 - start);
}

// Takes every status that results.csv can hold.
std::optional<judge::Status> listed_status(std::string_view field) {
  constexpr std::string_view kImprovement = "unexpectedimprovement(";
  const std::string name = files::lower_case(field);
  if (name == "expectedfail") return judge::Status::kFail;
  if (!name.starts_with(kImprovement) || !name.ends_with(')')) return judge::status_named(name);
  return judge::status_named(
      field.substr(kImprovement.size(), field.size() - kImprovement.size() - 1));
}

// Returns what is wrong with the line, if anything.
std::string add_entry(judge::Baseline& baseline, std::string_view line) {
  const std::size_t comma = line.find(',');
  const std::string_view name = bare(line.substr(0, comma));
  if (name.starts_with('#') || line.find_first_not_of(" \t,") == std::string_view::npos) return {};
  if (comma == std::string_view::npos || name.empty()) {
    return "write a test's name, a comma and its status, as in \"core.zoom,Fail\"";
  }
  const std::string_view rest = line.substr(comma + 1);
  const std::string_view field = bare(rest.substr(0, rest.find_first_of(",#")));
  const std::optional<judge::Status> status = listed_status(field);
  if (!status) return fmt::format("unknown status \"{:.60}\"; write Fail, Crash or Timeout", field);
  if (!is_failure(*status)) return {};
  const judge::Status first = baseline.emplace(name, *status).first->second;
  if (first == *status) return {};
  return fmt::format("{} is already listed as {}; keep one of the two lines", name, name_of(first));
}

}  // namespace

judge::Baseline load_baseline(const std::filesystem::path& file) {
  std::istringstream lines(files::read_text(file, kLargestBaseline));
  judge::Baseline baseline;
  std::vector<std::string> mistakes;
  int number = 0;
  for (std::string line; std::getline(lines, line) && mistakes.size() < kMistakesListed;) {
    ++number;
    const std::string mistake = add_entry(baseline, files::printable(line));
    if (!mistake.empty())
      mistakes.push_back(fmt::format("{}:{}: {}", file.string(), number, mistake));
  }
  if (!mistakes.empty()) throw std::runtime_error(fmt::to_string(fmt::join(mistakes, "\n")));
  return baseline;
}

}  // namespace pixtex::report
