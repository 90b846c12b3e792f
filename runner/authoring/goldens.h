// Compares the goldens on disk with what the reference draws, and brings them up to date.
#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "case/suite.h"

namespace pixtex::authoring {

// As it was found, before any writing.
struct GoldenState {
  enum class Kind : std::uint8_t {
    kCurrent,
    kMissing,
    kStale,
    kDamaged,
    kRefused,  // nothing says what it should be, as a test of it fails on the reference
  };

  Kind kind;
  std::string description;  // its path, and what is wrong with it
};

enum class Writing : std::uint8_t { kNothing, kWhatDiffers };

// One state for each golden of these tests. Throws std::runtime_error if one cannot be written.
std::vector<GoldenState> review_goldens(std::span<const cases::Entry> tests, Writing writing,
                                        int jobs);

// The images among the goldens of `paths` that none of their `tests` names.
std::vector<std::filesystem::path> find_orphans(const std::vector<std::filesystem::path>& paths,
                                                std::span<const cases::Entry> tests,
                                                const std::filesystem::path& bundled_cases);

// Removes it, and its folder if that is then empty. False for a file that pixtex did not write.
bool remove_orphan(const std::filesystem::path& orphan);

}  // namespace pixtex::authoring
