// Looks for a script on which a pipeline differs from the reference, and makes it small.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/script.h"
#include "model/pipeline.h"

namespace pixtex::fuzz {

struct Candidate {
  std::string name;
  std::function<std::unique_ptr<model::Pipeline>(const Script&)> make_pipeline;
};

struct Search {
  std::uint64_t seed = 0;
  std::uint64_t first = 0;  // a seed and an iteration's number decide its script
  std::uint64_t iterations = 0;
  int jobs = 1;
  std::function<void(std::uint64_t done)> on_progress;  // called by one thread at a time
};

struct Mismatch {
  std::uint64_t iteration = 0;
  std::string candidate;
  std::size_t calls_found = 0;  // before shrinking
  Script script;
};

// The mismatch of the earliest iteration that has one, however many jobs there are.
std::optional<Mismatch> find_mismatch(const std::vector<Candidate>& candidates,
                                      const Search& search);

}  // namespace pixtex::fuzz
