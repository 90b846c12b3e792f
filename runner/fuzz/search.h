// Looks for a script on which a pipeline differs from the reference.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/iterations.h"
#include "fuzz/script.h"
#include "model/pipeline.h"

namespace pixtex::fuzz {

struct Candidate {
  std::string name;
  std::function<std::unique_ptr<model::Pipeline>(const Script&)> make_pipeline;
};

struct Mismatch {
  std::uint64_t iteration = 0;
  Candidate candidate;
  Script script;
};

// The mismatch of the earliest iteration that has one, however many jobs there are.
std::optional<Mismatch> find_mismatch(const std::vector<Candidate>& candidates,
                                      const Iterations& iterations);

}  // namespace pixtex::fuzz
