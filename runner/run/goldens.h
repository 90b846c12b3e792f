// The goldens of a run, read before any test is played.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>

#include "case/suite.h"

namespace pixtex::run {

class Goldens {
 public:
  Goldens() = default;
  // Throws one CaseError for all that are missing or damaged.
  Goldens(std::span<const cases::Entry> tests, int jobs);

  // Gives the test those of its images that there was room to keep.
  void supply(cases::Test& test) const;

 private:
  std::map<std::string, std::shared_ptr<const image::Image>> images_;  // by path
};

}  // namespace pixtex::run
