// The clauses and rulings of spec/*.json.
#pragma once

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "syntax/draft.h"

namespace pixtex::spec {

struct Clause {
  std::string id;      // "SGIX_pixel_texture.coordinates", "core.zoom", "ruling.crossover-half"
  std::string text;    // in our own words
  std::string source;  // where the texts say it
  std::string reason;  // why a ruling reads the texts as it does
  // Why no test can demand it of a driver. Empty for a testable clause.
  std::string untestable;
};

using Clauses = std::map<std::string, Clause, std::less<>>;

// "GL_SGIX_pixel_texture" for one of its clauses, whether or not there is such an extension.
std::string extension_of(std::string_view id);

// Those of the folder, if there is one, and of the drafts, which win. Throws std::runtime_error,
// naming the file, for one that is unreadable or repeats an id.
Clauses load_clauses(const std::filesystem::path& folder,
                     std::span<const cases::Draft> drafts = {});

}  // namespace pixtex::spec
