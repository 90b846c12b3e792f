// The clauses and rulings of spec/*.json.
#pragma once

#include <filesystem>
#include <map>
#include <string>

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

// None if there is no such folder. Throws std::runtime_error, naming the file, for one that is
// unreadable or repeats an id.
Clauses load_clauses(const std::filesystem::path& folder);

}  // namespace pixtex::spec
