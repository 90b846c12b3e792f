#include "case/suite.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "case/case.h"
#include "syntax/token.h"

namespace pixtex::cases {

struct Entry::Recipe {
  std::shared_ptr<const Case> source;
  std::size_t combination;
  std::size_t size;
  std::string size_label;
  std::optional<Entry> smaller;
};

namespace {

void throw_if_any(const std::vector<std::string>& mistakes) {
  if (!mistakes.empty()) throw CaseError(fmt::format("{}", fmt::join(mistakes, "\n")));
}

TokenOverrides read_overrides(const LoadOptions& options) {
  TokenOverrides overrides;
  for (const auto& [name, value] : options.tokens) {
    const api::Token* const token = token_spelled(name);
    if (token == nullptr) throw CaseError("--token: " + unknown_token_message(name));
    overrides[token] = value;
    for (const api::Token* synonym : synonyms_of(*token)) overrides[synonym] = value;
  }
  return overrides;
}

std::vector<Golden> goldens_of(const Test& test) {
  std::vector<Golden> goldens;
  for (const Step& step : test.steps) {
    const auto* const check = std::get_if<ImageCheck>(&step.action);
    if (check == nullptr) continue;
    if (const auto* golden = std::get_if<Golden>(&check->expected)) goldens.push_back(*golden);
  }
  return goldens;
}

// Every size is checked, from the smallest up, and each entry holds the one before.
Entry load_test(const std::shared_ptr<const Case>& source, std::size_t combination,
                FileBudget& budget, MistakeLog& log) {
  const std::vector<std::string> sizes = source->sizes_of(combination, budget);
  std::optional<Entry> entry;
  for (std::size_t size = sizes.size(); size-- > 0;) {
    Test test = source->read_test(combination, size, false, budget, log);
    auto recipe = std::make_shared<const Entry::Recipe>(
        Entry::Recipe{source, combination, size, sizes[size], std::move(entry)});
    entry = Entry(std::move(test.heading), test.framebuffer, goldens_of(test), std::move(recipe));
  }
  return std::move(entry).value();
}

void load_case(const CaseFile& file, const std::shared_ptr<Library>& library, MistakeLog& log,
               std::vector<Entry>& entries) try {
  FileBudget budget;
  const auto source = std::make_shared<const Case>(file, library, budget);
  for (const std::size_t combination : source->combinations()) {
    if (log.is_closed()) return;
    try {
      entries.push_back(load_test(source, combination, budget, log));
    } catch (const Mistake& mistake) {
      log.add(mistake);
    }
  }
} catch (const Mistake& mistake) {
  log.add(mistake);
}

// The entries are sorted. A pair of files is reported once.
void find_clashes(const std::vector<Entry>& entries, std::vector<std::string>& mistakes) {
  std::set<std::pair<std::filesystem::path, std::filesystem::path>> reported;
  for (std::size_t i = 1; i < entries.size(); ++i) {
    const Heading& first = entries[i - 1].heading();
    const Heading& second = entries[i].heading();
    if (first.name != second.name || !reported.emplace(first.file, second.file).second) continue;
    mistakes.push_back(
        fmt::format("{}:1: the name {} is also that of a test in {}; rename a file or a label",
                    second.file.string(), second.name, first.file.string()));
  }
}

}  // namespace

std::string to_string(const Location& location) {
  return fmt::format("{}:{}: step {}{}", location.file.string(), location.line, location.step,
                     location.within.empty() ? "" : " (" + location.within + ")");
}

Test Entry::build() const {
  FileBudget budget;
  MistakeLog log;
  Test test = recipe_->source->read_test(recipe_->combination, recipe_->size, true, budget, log);
  throw_if_any(log.lines());  // an image file has changed since it was checked
  return test;
}

std::vector<std::filesystem::path> Entry::files() const { return recipe_->source->files(); }

const std::string& Entry::size() const { return recipe_->size_label; }

const Entry* Entry::smaller() const { return recipe_->smaller ? &*recipe_->smaller : nullptr; }

std::vector<Entry> load_suite(const std::vector<std::filesystem::path>& paths,
                              const LoadOptions& options) {
  const std::filesystem::path shared_setup =
      options.bundled_cases.empty() ? "" : options.bundled_cases / "_setup";
  const auto library =
      std::make_shared<Library>(Library{Sources(shared_setup), read_overrides(options)});
  auto [files, mistakes] = find_cases(paths, options.bundled_cases);
  std::vector<Entry> entries;
  for (const CaseFile& file : files) {
    MistakeLog log;
    load_case(file, library, log, entries);
    mistakes.insert(mistakes.end(), log.lines().begin(), log.lines().end());
  }
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return a.heading().name < b.heading().name;
  });
  find_clashes(entries, mistakes);
  throw_if_any(mistakes);
  return entries;
}

image::Image load_golden(const Golden& golden, const Framebuffer& framebuffer) {
  const std::string place = to_string(golden.check);
  std::error_code error;
  if (!exists(golden.path, error) && !error) {
    throw CaseError(fmt::format("{}: missing golden {}; write it with `pixtex generate`", place,
                                golden.path.string()));
  }
  try {
    return image::read_image_as(golden.path, {framebuffer.width, framebuffer.height},
                                framebuffer.format);
  } catch (const std::runtime_error& failure) {
    throw CaseError(
        fmt::format("{}: bad golden {}; restore it, or write it again with `pixtex generate`",
                    place, failure.what()));
  }
}

}  // namespace pixtex::cases
