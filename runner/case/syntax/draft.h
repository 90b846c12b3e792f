// A user's own spec/NAME.json, and the tokens and commands that it adds to the registry's.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "api/registry.h"

namespace pixtex::cases {

struct Draft {
  std::filesystem::path file;
  // "GL_ACME_pixel_gain". Empty if the file only has clauses for what the reference implements.
  std::string extension;
  std::vector<const api::Token*> tokens;
  std::vector<const api::Command*> commands;
};

// Nothing for JSON that has another purpose. `earlier` are those whose names it must not take.
// Throws Mistake, whose origin points to `file`.
std::optional<Draft> read_draft(const std::filesystem::path& file,
                                const std::vector<Draft>& earlier);

}  // namespace pixtex::cases
