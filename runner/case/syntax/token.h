// GL's tokens and commands, as people spell them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "api/registry.h"
#include "syntax/value.h"

namespace pixtex::cases {

// With or without "GL_" and "_ARB", in either letter case. Null for an unknown one.
const api::Token* token_spelled(std::string_view spelling, const Drafts* drafts = nullptr);
const api::Command* command_named(std::string_view name, const Drafts* drafts);

// The tokens with this one's value whose names differ from it in no more than a vendor's suffix.
std::vector<const api::Token*> synonyms_of(const api::Token& token);

// `unknown token "GL_LINAER"; did you mean "GL_LINEAR"?`
std::string unknown_token_message(std::string_view spelling, const Drafts* drafts);
std::string unknown_command_message(std::string_view name, const Drafts* drafts);

// Those of a list in the registry, such as Token::providers.
std::vector<std::string_view> words_of(std::string_view list);

// The versions and extensions that the registry and the drafts name, sorted.
std::vector<std::string_view> known_features(const Drafts& drafts);
// Their spelling of one of those. Any other is passed on as it is.
std::string feature_spelled(const Value& spelling);

}  // namespace pixtex::cases
