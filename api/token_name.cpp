#include "api/token_name.h"

#include "api/registry.h"

namespace pixtex::api {

std::string_view token_name(std::uint32_t value, std::string_view group) {
  std::string_view best;
  for (const Token& token : tokens()) {
    if (token.value != value || (!group.empty() && !has_word(token.groups, group))) continue;
    if (best.empty() || token.name.size() < best.size()) best = token.name;
  }
  return best;
}

}  // namespace pixtex::api
