#include "syntax/token.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

constexpr std::array<std::string_view, 6> kVendorSuffixes = {"",     "_ARB",  "_EXT",
                                                             "_SGI", "_SGIS", "_SGIX"};

std::string with_gl_prefix(std::string_view spelling) {
  const std::string name = to_upper(spelling);
  return name.starts_with("GL_") ? name : "GL_" + name;
}

std::string_view without_vendor(std::string_view name) {
  const std::size_t last = name.rfind('_');
  const bool has_vendor =
      std::count(kVendorSuffixes.begin(), kVendorSuffixes.end(), name.substr(last)) > 0;
  return has_vendor ? name.substr(0, last) : name;
}

}  // namespace

const api::Token* token_spelled(std::string_view spelling) {
  if (const api::Token* token = api::find_token(spelling)) return token;
  const std::string name = with_gl_prefix(spelling);
  const api::Token* const token = api::find_token(name);
  return token != nullptr ? token : api::find_token(name + "_ARB");
}

std::vector<const api::Token*> synonyms_of(const api::Token& token) {
  std::vector<const api::Token*> synonyms;
  for (const std::string_view suffix : kVendorSuffixes) {
    const api::Token* const other =
        api::find_token(std::string(without_vendor(token.name)) += suffix);
    if (other != nullptr && other->value == token.value) synonyms.push_back(other);
  }
  return synonyms;
}

std::string unknown_token_message(std::string_view spelling) {
  const std::string name = with_gl_prefix(spelling);
  std::vector<std::string_view> names;
  for (const api::Token& token : api::tokens()) {
    if (without_vendor(token.name) == without_vendor(name)) {
      return "unknown token " + quote(spelling) + suggestion(token.name, {token.name});
    }
    names.push_back(token.name);
  }
  return "unknown token " + quote(spelling) + suggestion(name, names);
}

std::vector<std::string_view> words_of(std::string_view list) {
  std::vector<std::string_view> words;
  while (!list.empty()) {
    words.push_back(list.substr(0, list.find(' ')));
    list.remove_prefix(std::min(words.back().size() + 1, list.size()));
  }
  return words;
}

const std::vector<std::string_view>& known_features() {
  static const std::vector<std::string_view> features = [] {
    std::set<std::string_view> found(api::bundled_extensions().begin(),
                                     api::bundled_extensions().end());
    for (const api::Token& token : api::tokens()) {
      for (const std::string_view provider : words_of(token.providers)) found.insert(provider);
    }
    return std::vector(found.begin(), found.end());
  }();
  return features;
}

std::string feature_spelled(std::string_view spelling) {
  static const auto by_upper_case = [] {
    std::map<std::string, std::string_view> features;
    for (const std::string_view feature : known_features()) features[to_upper(feature)] = feature;
    return features;
  }();
  const auto feature = by_upper_case.find(with_gl_prefix(spelling));
  return std::string(feature != by_upper_case.end() ? feature->second : spelling);
}

}  // namespace pixtex::cases
