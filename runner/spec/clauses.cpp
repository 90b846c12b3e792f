#include "spec/clauses.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <stdexcept>

#include "files/read.h"
#include "syntax/json.h"
#include "syntax/limits.h"
#include "syntax/mistake_log.h"
#include "syntax/sources.h"

namespace pixtex::spec {
namespace {

struct Field {
  std::string_view key;
  std::string Clause::*member;
};

constexpr std::array<Field, 5> kFields = {{{"id", &Clause::id},
                                           {"text", &Clause::text},
                                           {"source", &Clause::source},
                                           {"reason", &Clause::reason},
                                           {"untestable", &Clause::untestable}}};

Clause parse_clause(const cases::Value& object, std::size_t number) {
  Clause clause;
  for (const auto& [key, value] : object.object()) {
    const auto* field = std::find_if(kFields.begin(), kFields.end(),
                                     [&name = key](const Field& f) { return f.key == name; });
    if (field == kFields.end() || !value.is_text()) {
      value.reject(
          fmt::format("clause {}: bad key \"{}\"; a clause has the strings id, text, source, "
                      "reason and untestable",
                      number, key));
    }
    clause.*field->member = value.text();
  }
  if (clause.id.find('.') == std::string::npos || clause.text.empty())
    object.reject(fmt::format("clause {} needs an id, such as \"core.zoom\", and a text", number));
  return clause;
}

// Unless `extension` is empty, all the clauses have to be its own, or rulings.
void add_clauses(Clauses& clauses, const std::filesystem::path& path,
                 std::string_view extension = {}) try {
  const cases::Value document =
      cases::parse_json(files::read_text(path, cases::kMaxFileSize), path);
  cases::check_format_version(document);
  std::size_t number = 0;
  for (const cases::Value& object : document.at("clauses").list()) {
    const Clause clause = parse_clause(object, ++number);
    if (!extension.empty() && extension_of(clause.id) != extension &&
        !clause.id.starts_with("ruling."))
      object.reject(
          fmt::format("the id \"{}\" has to start with \"{}.\"", clause.id, extension.substr(3)));
    if (!clauses.emplace(clause.id, clause).second)
      object.reject(fmt::format("the id \"{}\" is already taken", clause.id));
  }
} catch (const cases::Mistake& mistake) {
  throw std::runtime_error(fmt::format("{}: {}", to_string(mistake.origin), mistake.what()));
}

}  // namespace

std::string extension_of(std::string_view id) {
  return "GL_" + std::string(id.substr(0, id.find('.')));
}

Clauses load_clauses(const std::filesystem::path& folder, std::span<const cases::Draft> drafts) {
  std::set<std::filesystem::path> paths;
  std::error_code is_absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, is_absent)) {
    if (entry.path().extension() == ".json") paths.insert(entry.path());
  }
  Clauses bundled;
  for (const std::filesystem::path& path : paths) add_clauses(bundled, path);
  Clauses clauses;
  for (const cases::Draft& draft : drafts) {
    Clauses own;
    add_clauses(own, draft.file, draft.extension);
    clauses.merge(own);
  }
  clauses.merge(bundled);
  return clauses;
}

}  // namespace pixtex::spec
