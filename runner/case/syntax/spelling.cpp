#include "syntax/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "files/read.h"

namespace pixtex::cases {
namespace {

constexpr std::size_t kLongestQuotation = 80;

std::string shift_letters(std::string_view text, char from, char to) {
  std::string shifted(text);
  for (char& c : shifted) {
    if (c >= from && c < from + 26) c = static_cast<char>(c - from + to);
  }
  return shifted;
}

// Insertions, deletions, replacements, and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string to_upper(std::string_view text) { return shift_letters(text, 'a', 'A'); }
std::string to_lower(std::string_view text) { return shift_letters(text, 'A', 'a'); }

std::string quote(std::string_view text) {
  std::string shown;
  for (const char c : files::as_valid_utf8(text.substr(0, kLongestQuotation))) {
    shown += c >= 0 && c < ' ' ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
  }
  return fmt::format("\"{}{}\"", shown, text.size() > kLongestQuotation ? "..." : "");
}

std::string suggestion(std::string_view written, const std::vector<std::string_view>& names) {
  if (written.size() > kLongestQuotation) return "";
  const std::string wanted = to_lower(written);
  std::string_view nearest;
  std::size_t bound = std::clamp<std::size_t>(wanted.size() / 3, 1, 5) + 1;
  for (const std::string_view name : names) {
    if (name.size() >= wanted.size() + bound || wanted.size() >= name.size() + bound) continue;
    if (const std::size_t distance = edit_distance(wanted, to_lower(name)); distance < bound) {
      bound = distance;
      nearest = name;
    }
  }
  return nearest.empty() ? "" : fmt::format("; did you mean {}?", quote(nearest));
}

std::string suggestion_or_choices(std::string_view written,
                                  const std::vector<std::string_view>& names) {
  std::string mend = suggestion(written, names);
  if (!mend.empty()) return mend;
  for (std::size_t i = 0; i < names.size(); ++i) {
    mend += (i == 0 ? "; use " : i + 1 < names.size() ? ", " : " or ") + quote(names[i]);
  }
  return mend;
}

}  // namespace pixtex::cases
