// Finds case files, and turns them into tests.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "case/test.h"
#include "syntax/draft.h"

namespace pixtex::cases {

// what() has one line for each mistake: "file:line: step N: what is wrong; how to mend it".
class CaseError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// "cases/lod/clamp.json:14: step 6 (level = 2)"
std::string to_string(const Location& location);

struct LoadOptions {
  // The bundled cases/, whose shared set-up a case anywhere may include.
  std::filesystem::path bundled_cases;
  // --token: values that replace the registry's, by any spelling of the token's name.
  std::map<std::string, std::uint32_t> tokens;
  // Most tests will be wanted, so small ones are built as they are checked, and not read twice.
  bool builds_ahead = false;
};

class FeatureTable;
struct Crossing;

// A test that has been checked. Unless it is small, its data is built only on demand, so that the
// memory of a run is bounded. Cheap to copy; build() may run on several threads at once.
class Entry {
 public:
  struct Recipe;

  Entry(Heading heading, Framebuffer framebuffer, std::vector<Golden> goldens,
        std::shared_ptr<const Recipe> recipe)
      : heading_(std::move(heading)),
        framebuffer_(framebuffer),
        goldens_(std::move(goldens)),
        recipe_(std::move(recipe)) {}

  [[nodiscard]] const Heading& heading() const { return heading_; }
  [[nodiscard]] const Framebuffer& framebuffer() const { return framebuffer_; }
  [[nodiscard]] const std::vector<Golden>& goldens() const { return goldens_; }
  // All that the tests of its case file are made from, goldens aside: that file, imports, includes,
  // images, tables and drafts. The order does not depend on where they lie.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;
  // Those of the whole suite that it was loaded with.
  [[nodiscard]] const Drafts& drafts() const;
  [[nodiscard]] Test build() const;

  // For a case with "largest": this entry's value, such as "side=256". Otherwise empty.
  [[nodiscard]] const std::string& size() const;
  // The same test with the next value, for a driver that cannot run this one. Null after the last.
  [[nodiscard]] const Entry* smaller() const;

  // For a generated test, its case's table and what it takes from there. Otherwise null.
  [[nodiscard]] const FeatureTable* features() const;
  [[nodiscard]] const Crossing* crossing() const;
  // Another test from that table. Throws CaseError.
  [[nodiscard]] Entry with(Crossing crossing) const;

 private:
  Heading heading_;
  Framebuffer framebuffer_;
  std::vector<Golden> goldens_;
  std::shared_ptr<const Recipe> recipe_;
};

// The tests of the given case files and folders, sorted by name. Throws one CaseError for the
// mistakes of all the files.
std::vector<Entry> load_suite(const std::vector<std::filesystem::path>& paths,
                              const LoadOptions& options);

// The image of a golden check. Throws CaseError if its file is missing, damaged, or not of the
// framebuffer's format and size.
image::Image load_golden(const Golden& golden, const Framebuffer& framebuffer);

}  // namespace pixtex::cases
