#include "cli/selection.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <regex>
#include <set>

#include "case/discovery.h"
#include "cli/bundle.h"

namespace pixtex::cli {

Option paths_option(Selection& selection) {
  return {"PATH", &selection.paths, "", "Case files or folders; by default the bundled suite"};
}

Option filter_option(Selection& selection) {
  return {"--filter", &selection.filters, "REGEX",
          "Only the tests whose name holds a match; repeat it for more"};
}

Option shard_option(Selection& selection) {
  return {"--shard", &selection.shard, "K/N", "Only every Nth test, starting with the Kth"};
}

Shard shard_of(const Selection& selection) {
  const std::string& text = selection.shard;
  if (text.empty()) return {};
  const char* const end = text.data() + text.size();
  Shard shard{0, 0};
  const char* const slash = std::from_chars(text.data(), end, shard.index).ptr;
  if (*slash != '/' || std::from_chars(slash + 1, end, shard.count).ptr != end || shard.index < 1 ||
      shard.index > shard.count) {
    throw UsageError(fmt::format("--shard {}: write K/N with K from 1 to N, such as 1/4", text));
  }
  return shard;
}

std::vector<cases::Entry> load_paths(const Selection& selection,
                                     const std::map<std::string, std::uint32_t>& tokens,
                                     bool builds_ahead) {
  const cases::LoadOptions options{bundled_cases(), tokens, builds_ahead};
  if (!selection.paths.empty()) return cases::load_suite(selection.paths, options);
  if (!std::filesystem::is_directory(options.bundled_cases)) {
    throw UsageError(
        fmt::format("the bundled suite is not at {}; keep bin/ and share/ together when you move "
                    "an install, or name the case files to use",
                    options.bundled_cases.string()));
  }
  return cases::load_suite({options.bundled_cases}, options);
}

std::vector<cases::Entry> narrow(std::vector<cases::Entry> tests, const Selection& selection) {
  std::vector<std::function<bool(const std::string&)>> matchers;
  matchers.reserve(selection.filters.size());
  for (const std::string& filter : selection.filters) {
    matchers.push_back(matcher_of(filter, "--filter"));
  }
  const Shard shard = shard_of(selection);

  std::vector<cases::Entry> chosen;
  int matched = 0;
  for (cases::Entry& test : tests) {
    const auto matches = [&](const auto& matcher) { return matcher(test.heading().name); };
    if (!matchers.empty() && std::none_of(matchers.begin(), matchers.end(), matches)) continue;
    if (matched++ % shard.count == shard.index - 1) chosen.push_back(std::move(test));
  }
  return chosen;
}

spec::Clauses clauses_for(const std::vector<cases::Entry>& tests) {
  const cases::Drafts none;
  return spec::load_clauses(bundled_spec(), tests.empty() ? none : tests[0].drafts());
}

std::map<std::string, bool> drafts_among(const std::vector<cases::Entry>& tests) {
  if (tests.empty() || tests[0].drafts().empty()) return {};
  std::set<std::filesystem::path> given;
  for (const cases::Entry& test : tests) given.insert(weakly_canonical(test.heading().file));
  std::map<std::string, bool> drafts;
  for (const cases::Draft& draft : tests[0].drafts()) {
    if (draft.extension.empty()) continue;
    const std::filesystem::path folder = absolute(draft.file).parent_path().parent_path() / "cases";
    const std::vector<cases::CaseFile> files = cases::find_cases({folder}, bundled_cases()).files;
    drafts[draft.extension] = std::all_of(
        files.begin(), files.end(),
        [&](const cases::CaseFile& file) { return given.contains(weakly_canonical(file.path)); });
  }
  return drafts;
}

cases::Entry find_test(const std::string& name, const Selection& selection) {
  constexpr std::size_t kMostSuggestions = 5;
  // Those that agree with the name for longest.
  std::vector<std::string> nearest;
  std::ptrdiff_t longest = 1;
  for (const cases::Entry& test : load_paths(selection)) {
    const std::string& other = test.heading().name;
    if (other == name) return test;
    for (const cases::Entry* cut = &test; cut != nullptr; cut = cut->smaller()) {
      if (!cut->size().empty() && other + "@" + cut->size() == name) return *cut;
    }
    const std::ptrdiff_t shared =
        std::mismatch(name.begin(), name.end(), other.begin(), other.end()).first - name.begin();
    if (shared > longest) nearest.clear();
    longest = std::max(longest, shared);
    if (shared == longest && nearest.size() < kMostSuggestions) nearest.push_back(other);
  }
  throw UsageError(
      fmt::format("no test is named \"{}\"; {}{}", name,
                  nearest.empty() ? "\"pixtex list\" prints the names" : "the nearest: ",
                  fmt::join(nearest, ", ")));
}

std::function<bool(const std::string&)> matcher_of(const std::string& pattern,
                                                   std::string_view option) {
  try {
    return [regex = std::regex(pattern)](const std::string& text) {
      return std::regex_search(text, regex);
    };
  } catch (const std::regex_error& error) {
    throw UsageError(
        fmt::format("{} \"{}\" is not a regular expression: {}", option, pattern, error.what()));
  }
}

}  // namespace pixtex::cli
