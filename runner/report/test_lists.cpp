#include "report/test_lists.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <regex>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "files/read.h"
#include "files/text.h"
#include "report/csv.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kLargestList = std::size_t{64} << 20;
constexpr std::size_t kMistakesListed = 20;
// std::regex compiles by recursion.
constexpr std::size_t kLongestPattern = 4096;
constexpr std::string_view kSeparators = ",;\t";
constexpr std::string_view kFieldPadding = " \t\"";
constexpr auto kNowhere = std::string_view::npos;

// `read` gets each line that is not blank or a comment, and returns what is wrong with it.
void read_list(const std::filesystem::path& file,
               const std::function<std::string(std::string_view)>& read) {
  std::istringstream lines(files::read_text(file, kLargestList));
  std::vector<std::string> mistakes;
  int number = 0;
  for (std::string line; std::getline(lines, line) && mistakes.size() < kMistakesListed;) {
    ++number;
    line = files::printable(files::trimmed(line));
    if (files::trimmed(line, kFieldPadding).starts_with('#')) continue;
    if (line.find_first_not_of(" \t,;") == kNowhere) continue;
    // Excel's note of its separator.
    if (number == 1 && line.starts_with("sep=") && line.size() <= 5) continue;
    const std::string mistake = read(line);
    if (mistake.empty()) continue;
    mistakes.push_back(fmt::format("{}:{}: {}", file.string(), number, mistake));
  }
  if (!mistakes.empty()) throw std::runtime_error(fmt::to_string(fmt::join(mistakes, "\n")));
}

// Takes every status that a results.csv can hold, ours or deqp-runner's.
std::optional<judge::BaselineEntry> entry_named(std::string_view field) {
  // These give no one result to expect, so they make no entry.
  constexpr std::array<std::string_view, 3> kUnsettled = {"flake", "knownflake", "missing"};
  constexpr std::string_view kImprovement = "unexpectedimprovement(";
  std::string name = files::lower_case(field);
  if (name == "expectedfail") return {{judge::Status::kFail, true}};
  if (std::count(kUnsettled.begin(), kUnsettled.end(), name) > 0) return {{judge::Status::kPass}};
  if (name.starts_with(kImprovement) && name.ends_with(')')) {
    name = name.substr(kImprovement.size(), name.size() - kImprovement.size() - 1);
  }
  const std::optional<judge::Status> status = judge::status_named(name);
  if (!status) return std::nullopt;
  return {{*status}};
}

std::string_view field_after(std::string_view line, std::size_t separator) {
  const std::string_view rest = files::trimmed(line.substr(separator + 1));
  return files::trimmed(rest.substr(0, rest.find_first_of(",;\t#")), kFieldPadding);
}

// The one that a status follows. A name may hold a semicolon, and a time a decimal comma.
std::size_t find_separator(std::string_view line) {
  for (const char separator : kSeparators) {
    for (std::size_t at = line.find(separator); at != kNowhere; at = line.find(separator, at + 1)) {
      if (entry_named(field_after(line, at))) return at;
      if (separator == ',') break;
    }
  }
  return kNowhere;
}

std::string add_entry(judge::Baseline& baseline, std::string_view line) {
  const std::size_t separator = std::min(find_separator(line), line.size());
  if (const std::size_t first = line.find_first_of(kSeparators);
      separator == line.size() && first != kNowhere) {
    return fmt::format("unknown status \"{:.60}\"; write Fail, Crash or Timeout",
                       field_after(line, first));
  }
  const std::string name = name_in_field(line.substr(0, separator));
  if (separator == line.size() || name.empty()) {
    return "write a test's name, a comma and its status, as in \"core.zoom,Fail\"";
  }
  const judge::BaselineEntry entry = *entry_named(field_after(line, separator));
  if (!is_failure(entry.status)) return {};
  judge::BaselineEntry& first = baseline.emplace(name, entry).first->second;
  first.is_any_failure = first.is_any_failure || entry.is_any_failure;
  if (first.status == entry.status) return {};
  return fmt::format("{} is already listed as {}; keep one of the two lines", name,
                     name_of(first.status));
}

}  // namespace

judge::Baseline load_baseline(const std::filesystem::path& file) {
  judge::Baseline baseline;
  read_list(file, [&](std::string_view line) { return add_entry(baseline, line); });
  return baseline;
}

NameSet load_names(const std::filesystem::path& file, const NameSet& known) {
  NameSet names;
  read_list(file, [&](std::string_view line) -> std::string {
    line = line.substr(0, line.find(" #"));
    const std::string name =
        name_in_field(line.substr(0, std::min(find_separator(line), line.find(','))));
    names.insert(name);
    if (known.contains(name)) return {};
    return fmt::format(R"(no test is named "{:.200}"; "pixtex list" prints the names)", name);
  });
  return names;
}

std::function<bool(const std::string&)> load_patterns(const std::filesystem::path& file) {
  std::vector<std::regex> patterns;
  read_list(file, [&](std::string_view line) -> std::string {
    // No name holds a space, so this cannot be part of a pattern.
    line = files::trimmed(line.substr(0, std::min(line.find(" #"), line.find("\t#"))));
    if (line.size() > kLongestPattern) return "the line is too long; put each pattern on its own";
    try {
      patterns.emplace_back(line.begin(), line.end());
      return {};
    } catch (const std::regex_error& error) {
      return fmt::format("\"{}\" is not a regular expression: {}", line, error.what());
    }
  });
  return [patterns = std::move(patterns)](const std::string& name) {
    return std::any_of(patterns.begin(), patterns.end(),
                       [&](const std::regex& pattern) { return std::regex_search(name, pattern); });
  };
}

}  // namespace pixtex::report
