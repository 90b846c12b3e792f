#include "spec/clauses.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <set>
#include <stdexcept>

#include "files/read.h"

namespace pixtex::spec {
namespace {

constexpr std::size_t kLargestSpecFile = std::size_t{16} << 20;

struct Field {
  std::string_view key;
  std::string Clause::*member;
};

constexpr std::array<Field, 5> kFields = {{{"id", &Clause::id},
                                           {"text", &Clause::text},
                                           {"source", &Clause::source},
                                           {"reason", &Clause::reason},
                                           {"untestable", &Clause::untestable}}};

Clause parse_clause(const nlohmann::json& object, std::size_t number) {
  Clause clause;
  for (const auto& [key, value] : object.items()) {
    const auto* field = std::find_if(kFields.begin(), kFields.end(),
                                     [&name = key](const Field& f) { return f.key == name; });
    if (field == kFields.end() || !value.is_string()) {
      throw std::runtime_error(
          fmt::format("clause {}: bad key \"{}\"; a clause has the strings id, text, source, "
                      "reason and untestable",
                      number, key));
    }
    value.get_to(clause.*field->member);
  }
  if (clause.id.find('.') == std::string::npos || clause.text.empty()) {
    throw std::runtime_error(
        fmt::format("clause {} needs an id, such as \"core.zoom\", and a text", number));
  }
  return clause;
}

void add_clauses(Clauses& clauses, const std::string& text) {
  const auto document = nlohmann::json::parse(text, nullptr, true, /*ignore_comments=*/true);
  if (document.at("format") != 1) throw std::runtime_error("this pixtex reads only format 1");
  std::size_t number = 0;
  for (const nlohmann::json& object : document.at("clauses")) {
    const Clause clause = parse_clause(object, ++number);
    if (!clauses.emplace(clause.id, clause).second) {
      throw std::runtime_error(fmt::format("the id \"{}\" is already taken", clause.id));
    }
  }
}

}  // namespace

Clauses load_clauses(const std::filesystem::path& folder) {
  if (!std::filesystem::exists(folder)) return {};
  std::set<std::filesystem::path> paths;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".json") paths.insert(entry.path());
  }
  Clauses clauses;
  for (const std::filesystem::path& path : paths) {
    const std::string text = files::read_text(path, kLargestSpecFile);
    try {
      add_clauses(clauses, text);
    } catch (const std::exception& error) {
      throw std::runtime_error(fmt::format("{}: {}", path.string(), error.what()));
    }
  }
  return clauses;
}

}  // namespace pixtex::spec
