#include "api/registry.h"

#include <algorithm>

namespace pixtex::api {
namespace {

using std::string_view_literals::operator""sv;

#include "api/tables.inc"

template <typename Entry>
const Entry* find(std::span<const Entry> sorted, std::string_view name) {
  const auto entry = std::partition_point(sorted.begin(), sorted.end(),
                                          [&](const Entry& other) { return other.name < name; });
  return entry != sorted.end() && entry->name == name ? &*entry : nullptr;
}

}  // namespace

std::span<const Command> commands() { return kCommands; }
std::span<const Token> tokens() { return kTokens; }
std::span<const Extension> extensions() { return kExtensions; }
std::span<const std::string_view> bundled_extensions() { return kExtensionNames; }

const Command* find_command(std::string_view name) { return find(commands(), name); }
const Token* find_token(std::string_view name) { return find(tokens(), name); }

bool has_word(std::string_view words, std::string_view word) {
  while (!words.empty()) {
    const std::size_t end = std::min(words.find(' '), words.size());
    if (end > 0 && words.substr(0, end) == word) return true;
    words.remove_prefix(std::min(end + 1, words.size()));
  }
  return false;
}

}  // namespace pixtex::api
