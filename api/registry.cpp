#include "api/registry.h"

#include <array>
#include <bit>
#include <functional>

namespace pixtex::api {
namespace {

using std::string_view_literals::operator""sv;

#include "api/tables.inc"

// A hash table of the entries' positions, which needs neither the heap nor a destructor.
template <const auto& kEntries>
class NameIndex {
 public:
  NameIndex() {
    slots_.fill(kEmpty);
    for (std::uint16_t i = 0; i < kEmpty; ++i) slots_[slot_of(kEntries[i].name)] = i;
  }

  [[nodiscard]] const auto* find(std::string_view name) const {
    const std::uint16_t position = slots_[slot_of(name)];
    return position != kEmpty ? &kEntries[position] : nullptr;
  }

 private:
  static constexpr std::uint16_t kEmpty = std::size(kEntries);

  [[nodiscard]] std::size_t slot_of(std::string_view name) const {
    std::size_t slot = std::hash<std::string_view>()(name) % slots_.size();
    while (slots_[slot] != kEmpty && kEntries[slots_[slot]].name != name)
      slot = (slot + 1) % slots_.size();
    return slot;
  }

  std::array<std::uint16_t, std::bit_ceil(2 * std::size(kEntries))> slots_{};
};

}  // namespace

std::span<const Command> commands() { return kCommands; }
std::span<const Token> tokens() { return kTokens; }
std::span<const Extension> extensions() { return kExtensions; }
std::span<const std::string_view> bundled_extensions() { return kExtensionNames; }

const Command* find_command(std::string_view name) {
  static const NameIndex<kCommands> index;
  return index.find(name);
}

const Token* find_token(std::string_view name) {
  static const NameIndex<kTokens> index;
  return index.find(name);
}

bool has_word(std::string_view words, std::string_view word) {
  if (word.empty() || word.find(' ') != word.npos) return false;
  for (std::size_t at = 0; (at = words.find(word, at)) != words.npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

}  // namespace pixtex::api
