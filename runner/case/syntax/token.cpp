#include "syntax/token.h"

#include <algorithm>
#include <array>
#include <span>

#include "api/declaration.h"
#include "syntax/draft.h"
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

std::span<const Draft> each_of(const Drafts* drafts) {
  return drafts != nullptr ? std::span(*drafts) : std::span<const Draft>();
}

const api::Token* token_named(std::string_view name, const Drafts* drafts) {
  for (const Draft& draft : each_of(drafts)) {
    for (const api::Token* token : draft.tokens) {
      if (token->name == name) return token;
    }
  }
  return api::find_token(name);
}

}  // namespace

const api::Token* token_spelled(std::string_view spelling, const Drafts* drafts) {
  if (const api::Token* token = token_named(spelling, drafts)) return token;
  const std::string name = with_gl_prefix(spelling);
  const api::Token* const token = token_named(name, drafts);
  return token != nullptr ? token : token_named(name + "_ARB", drafts);
}

const api::Command* command_named(std::string_view name, const Drafts* drafts) {
  for (const Draft& draft : each_of(drafts)) {
    for (const api::Command* command : draft.commands) {
      if (command->name == name) return command;
    }
  }
  return api::find_any_command(name);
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

std::string unknown_token_message(std::string_view spelling, const Drafts* drafts) {
  const std::string name = with_gl_prefix(spelling);
  std::vector<std::string_view> names;
  for (const Draft& draft : each_of(drafts)) {
    for (const api::Token* token : draft.tokens) names.push_back(token->name);
  }
  for (const api::Token& token : api::tokens()) {
    if (without_vendor(token.name) == without_vendor(name)) {
      return "unknown token " + quote(spelling) + suggestion(token.name, {token.name});
    }
    names.push_back(token.name);
  }
  return "unknown token " + quote(spelling) + suggestion(name, names);
}

std::string unknown_command_message(std::string_view name, const Drafts* drafts) {
  std::vector<std::string_view> names = api::all_command_names();
  for (const Draft& draft : each_of(drafts)) {
    for (const api::Command* command : draft.commands) names.insert(names.begin(), command->name);
  }
  const std::string mend = suggestion(name, names);
  return "unknown call " + quote(name) +
         (mend.empty() ? "; if it is a draft's, declare it in a spec/ folder beside cases/" : mend);
}

std::vector<std::string_view> words_of(std::string_view list) {
  std::vector<std::string_view> words;
  while (!list.empty()) {
    words.push_back(list.substr(0, list.find(' ')));
    list.remove_prefix(std::min(words.back().size() + 1, list.size()));
  }
  return words;
}

std::vector<std::string_view> known_features(const Drafts& drafts) {
  std::vector features(api::all_features().begin(), api::all_features().end());
  for (const Draft& draft : drafts) {
    if (!draft.extension.empty()) features.emplace_back(draft.extension);
  }
  std::sort(features.begin(), features.end());
  return features;
}

std::string feature_spelled(const Value& spelling) {
  const std::string& text = spelling.text();
  if (std::binary_search(api::all_features().begin(), api::all_features().end(), text)) return text;
  const Drafts none;
  const Drafts* const drafts = spelling.origin().drafts;
  const std::string wanted = with_gl_prefix(text);
  for (const std::string_view feature : known_features(drafts != nullptr ? *drafts : none)) {
    if (feature.size() == wanted.size() && to_upper(feature) == wanted) return std::string(feature);
  }
  return text;
}

}  // namespace pixtex::cases
