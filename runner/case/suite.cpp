#include "case/suite.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <mutex>
#include <optional>
#include <set>
#include <utility>

#include "case/case.h"
#include "image/image_file.h"
#include "parallel/cpus.h"
#include "parallel/for_each.h"
#include "syntax/token.h"

namespace pixtex::cases {

// A test that was built as it was checked, for the first who asks.
class BuiltTest {
 public:
  explicit BuiltTest(Test test) : test_(std::move(test)) {}

  std::optional<Test> take() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(test_, std::nullopt);
  }

 private:
  std::mutex mutex_;
  std::optional<Test> test_;
};

struct Entry::Recipe {
  std::shared_ptr<const Case> source;
  TestKey key;
  std::string size_label;
  std::optional<Entry> smaller;
  std::unique_ptr<BuiltTest> built;
};

namespace {

constexpr std::int64_t kRoomForTests = 256 * kMiB;

void throw_if_any(const std::vector<std::string>& mistakes) {
  if (!mistakes.empty()) throw CaseError(fmt::format("{}", fmt::join(mistakes, "\n")));
}

CaseError error_for(const Mistake& mistake) {
  MistakeLog log;
  log.add(mistake);
  return CaseError(log.lines().front());
}

TokenOverrides read_overrides(const LoadOptions& options, const Drafts& drafts) {
  TokenOverrides overrides;
  for (const auto& [name, value] : options.tokens) {
    const api::Token* const token = token_spelled(name, &drafts);
    if (token == nullptr) throw CaseError("--token: " + unknown_token_message(name, &drafts));
    overrides[token] = value;
    for (const api::Token* synonym : synonyms_of(*token)) overrides[synonym] = value;
  }
  return overrides;
}

// A path that holds both cases/ and spec/ leads to the drafts too, so they are taken out of
// `files`.
Drafts load_drafts(std::vector<CaseFile>& files, const std::filesystem::path& bundled_cases) {
  Drafts drafts;
  MistakeLog log;
  for (const std::filesystem::path& path : find_spec_files(files, bundled_cases)) {
    try {
      std::optional<Draft> draft = read_draft(path, drafts);
      if (!draft) continue;
      drafts.push_back(*std::move(draft));
      std::erase_if(files, [&](const CaseFile& file) {
        std::error_code ignored;
        return file.path.filename() == path.filename() && equivalent(file.path, path, ignored);
      });
    } catch (const Mistake& mistake) {
      log.add(mistake);
    }
  }
  throw_if_any(log.lines());
  return drafts;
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

Entry entry_holding(Test test, const std::shared_ptr<const Case>& source, const TestKey& key) {
  const auto recipe = std::make_shared<Entry::Recipe>(Entry::Recipe{source, key});
  Entry entry(test.heading, test.framebuffer, goldens_of(test), recipe);
  recipe->built = std::make_unique<BuiltTest>(std::move(test));
  return entry;
}

// Every size is checked, from the smallest up, and each entry holds the one before.
Entry load_test(const std::shared_ptr<const Case>& source, TestKey key, FileBudget& budget,
                MistakeLog& log) {
  if (auto test = source->read_small_test(key, budget))
    return entry_holding(*std::move(test), source, key);
  const std::vector<std::string> sizes = source->sizes_of(key, budget);
  std::optional<Entry> entry;
  for (key.size = sizes.size(); key.size-- > 0;) {
    Test test = source->read_test(key, false, budget, log);
    auto recipe = std::make_shared<const Entry::Recipe>(
        Entry::Recipe{source, key, sizes[key.size], std::move(entry)});
    entry = Entry(std::move(test.heading), test.framebuffer, goldens_of(test), std::move(recipe));
  }
  return std::move(entry).value();
}

Entry load_outline(const std::shared_ptr<const Case>& source, const TestKey& key,
                   FileBudget& budget) {
  Test test = source->read_outline(key, budget);
  return {std::move(test.heading),
          test.framebuffer,
          {},
          std::make_shared<const Entry::Recipe>(Entry::Recipe{source, key})};
}

// Every command loads the suite, so the steps of a generated test are checked only if it is the
// first to take some value. The others are checked when they are built.
bool takes_new_value(const Crossing& crossing, std::vector<ValueSet>& taken) {
  taken.resize(crossing.values.size());
  const std::vector<ValueSet> before = taken;
  for (std::size_t i = 0; i < taken.size(); ++i) taken[i] |= only_value(crossing.values[i]);
  return taken != before;
}

void load_case(const CaseFile& file, const std::shared_ptr<Library>& library, MistakeLog& log,
               std::vector<Entry>& entries) try {
  FileBudget budget;
  const auto source = std::make_shared<const Case>(file, library, budget);
  std::vector<ValueSet> taken;
  for (const TestKey& key : source->tests()) {
    if (log.is_closed()) return;
    try {
      const bool is_checked = !key.crossing || takes_new_value(*key.crossing, taken);
      entries.push_back(is_checked ? load_test(source, key, budget, log)
                                   : load_outline(source, key, budget));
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
  return fmt::format("{}:{}: step {}{}", location.file, location.line, location.step,
                     location.within.empty() ? "" : " (" + location.within + ")");
}

Test Entry::build() const try {
  if (auto test = recipe_->built ? recipe_->built->take() : std::nullopt) return *std::move(test);
  FileBudget budget;
  MistakeLog log;
  Test test = recipe_->source->read_test(recipe_->key, true, budget, log);
  throw_if_any(log.lines());  // it is generated, or an image file has changed since it was checked
  return test;
} catch (const Mistake& mistake) {
  throw error_for(mistake);
}

const FeatureTable* Entry::features() const { return recipe_->source->features(); }

const Crossing* Entry::crossing() const {
  return recipe_->key.crossing ? &*recipe_->key.crossing : nullptr;
}

Entry Entry::with(Crossing crossing) const try {
  FileBudget budget;
  return load_outline(recipe_->source, {.crossing = std::move(crossing)}, budget);
} catch (const Mistake& mistake) {
  throw error_for(mistake);
}

std::vector<std::filesystem::path> Entry::files() const { return recipe_->source->files(); }

const Drafts& Entry::drafts() const { return recipe_->source->drafts(); }

const std::string& Entry::size() const { return recipe_->size_label; }

const Entry* Entry::smaller() const { return recipe_->smaller ? &*recipe_->smaller : nullptr; }

std::vector<Entry> load_suite(const std::vector<std::filesystem::path>& paths,
                              const LoadOptions& options) {
  const std::filesystem::path shared_setup =
      options.bundled_cases.empty() ? "" : options.bundled_cases / "_setup";
  Discovery found = find_cases(paths, options.bundled_cases);
  const auto library =
      std::make_shared<Library>(shared_setup, load_drafts(found.files, options.bundled_cases));
  library->overrides = read_overrides(options, library->sources.drafts());
  if (options.builds_ahead) library->room_for_tests = kRoomForTests;

  std::vector<MistakeLog> logs(found.files.size());
  std::vector<std::vector<Entry>> loaded(found.files.size());
  parallel::for_each(found.files.size(), parallel::available_cpus(), [&](std::size_t i) {
    load_case(found.files[i], library, logs[i], loaded[i]);
  });
  std::vector<std::string>& mistakes = found.mistakes;
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < loaded.size(); ++i) {
    mistakes.insert(mistakes.end(), logs[i].lines().begin(), logs[i].lines().end());
    std::move(loaded[i].begin(), loaded[i].end(), std::back_inserter(entries));
  }
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
    return a.heading().name < b.heading().name;
  });
  find_clashes(entries, mistakes);
  throw_if_any(mistakes);
  return entries;
}

image::Image load_golden(const Golden& golden, const Framebuffer& framebuffer) {
  if (golden.image) return *golden.image;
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
