// One case file, from which the test at any point of its matrix can be read.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "case/discovery.h"
#include "case/test.h"
#include "data/data_store.h"
#include "features/table.h"
#include "syntax/matrix.h"
#include "syntax/mistake_log.h"
#include "syntax/number.h"
#include "syntax/sources.h"

namespace pixtex::cases {

// What all the cases of a suite are read with.
struct Library {
  Library(std::filesystem::path shared_setup, Drafts drafts)
      : sources(std::move(shared_setup), std::move(drafts)) {}

  Sources sources;
  DataStore store{sources};
  TokenOverrides overrides;
  std::atomic<std::int64_t> room_for_tests = 0;  // the bytes that small tests may still take
};

// One of the tests of a case.
struct TestKey {
  std::size_t combination = 0;  // of the matrix
  std::size_t size = 0;         // counts the values of "largest"
  std::optional<Crossing> crossing;
};

// All of this throws Mistake.
class Case {
 public:
  Case(CaseFile file, std::shared_ptr<Library> library, FileBudget& budget);

  // Each at its largest size.
  [[nodiscard]] const std::vector<TestKey>& tests() const { return tests_; }
  // Null unless its tests are generated.
  [[nodiscard]] const FeatureTable* features() const { return features_ ? &*features_ : nullptr; }

  [[nodiscard]] std::vector<std::filesystem::path> files() const {
    return library_->sources.files_behind(document_);
  }

  [[nodiscard]] const Drafts& drafts() const { return library_->sources.drafts(); }

  // A label for each value of "largest" in this test, such as "side=64". One empty label if the
  // case has no such key.
  std::vector<std::string> sizes_of(const TestKey& key, FileBudget& budget) const;

  // Mistakes in steps go to the log. Unless it `makes_data`, the steps lack data and locations.
  Test read_test(const TestKey& key, bool makes_data, FileBudget& budget, MistakeLog& log) const;
  // With its data, if that is small, the library has room for it, and its steps have no mistake.
  // Otherwise nothing is spent.
  std::optional<Test> read_small_test(const TestKey& key, FileBudget& budget) const;
  // The test without its steps, or what their includes require and cover.
  Test read_outline(const TestKey& key, FileBudget& budget) const;

 private:
  void plan_matrix(Scope& scope);
  void plan_features(const Value& features, Scope& scope);
  void bind_variables(const TestKey& key, Scope& scope) const;
  Test read_outline(const TestKey& key, FileBudget& budget, Scope& scope) const;
  Test read_steps(const TestKey& key, bool makes_data, Budget& data, FileBudget& budget,
                  MistakeLog& log) const;
  [[nodiscard]] std::string name_of(const TestKey& key) const;
  [[nodiscard]] Golden golden_of(const Value& step, std::size_t combination,
                                 image::Format format) const;

  CaseFile file_;
  std::shared_ptr<Library> library_;
  const Value& document_;
  Matrix matrix_;
  const Member* largest_ = nullptr;
  std::optional<FeatureTable> features_;
  std::vector<TestKey> tests_;
};

}  // namespace pixtex::cases
