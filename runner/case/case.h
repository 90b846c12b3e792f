// One case file, from which the test at any point of its matrix can be read.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "case/discovery.h"
#include "case/test.h"
#include "syntax/matrix.h"
#include "syntax/mistake_log.h"
#include "syntax/number.h"
#include "syntax/sources.h"

namespace pixtex::cases {

// What all the cases of a suite are read with.
struct Library {
  Sources sources;
  TokenOverrides overrides;
};

// All of this throws Mistake.
class Case {
 public:
  Case(CaseFile file, std::shared_ptr<Library> library, FileBudget& budget);

  // The combinations of the matrix that are tests.
  [[nodiscard]] const std::vector<std::size_t>& combinations() const { return combinations_; }

  [[nodiscard]] std::vector<std::filesystem::path> files() const {
    return library_->sources.files_behind(document_);
  }

  // A label for each value of "largest" in this test, such as "side=64". One empty label if the
  // case has no such key.
  std::vector<std::string> sizes_of(std::size_t combination, FileBudget& budget) const;

  // `size` counts those values. Mistakes in steps go to the log. Unless it `makes_data`, the steps
  // lack data and locations.
  Test read_test(std::size_t combination, std::size_t size, bool makes_data, FileBudget& budget,
                 MistakeLog& log) const;

 private:
  void bind_variables(std::size_t combination, Scope& scope) const;
  [[nodiscard]] std::string name_of(std::size_t combination) const;
  [[nodiscard]] Golden golden_of(const Value& step, std::size_t combination,
                                 image::Format format) const;

  CaseFile file_;
  std::shared_ptr<Library> library_;
  const Value& document_;
  Matrix matrix_;
  const Member* largest_ = nullptr;
  std::vector<std::size_t> combinations_;
};

}  // namespace pixtex::cases
