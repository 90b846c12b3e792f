#include "report/csv.h"

#include "files/text.h"

namespace pixtex::report {
namespace {

// Apostrophes do not count, so that a name which starts with its own reads back too.
bool needs_apostrophe(std::string_view name) {
  const std::size_t start = name.find_first_not_of('\'');
  return start != std::string_view::npos && name.find_first_of("=+-@#") == start;
}

}  // namespace

std::string csv_field(std::string_view name) {
  std::string field = needs_apostrophe(name) ? "'" : "";
  for (const char c : name) field.append(c == '"' ? 2 : 1, c);
  return name.find_first_of("\",;") == std::string_view::npos ? field : '"' + field + '"';
}

std::string name_in_field(std::string_view field) {
  field = files::trimmed(field);
  const bool is_quoted = field.starts_with('"');
  if (is_quoted) field.remove_prefix(1);
  if (is_quoted && field.ends_with('"')) field.remove_suffix(1);
  field = files::trimmed(field);
  if (field.starts_with('\'') && needs_apostrophe(field)) field.remove_prefix(1);
  std::string name;
  while (!field.empty()) {
    name += field.front();
    field.remove_prefix(is_quoted && field.starts_with("\"\"") ? 2 : 1);
  }
  return name;
}

}  // namespace pixtex::report
