#include "listing/token_names.h"

#include <algorithm>
#include <array>
#include <cstdint>

#include "api/token_name.h"

namespace pixtex::listing {
namespace {

// gl.xml does not record which parameters of glTexParameter and its like take a token.
bool takes_token(std::string_view pname) {
  constexpr std::array<std::string_view, 5> kSigns = {"_MIN_FILTER", "_MAG_FILTER", "_WRAP_",
                                                      "_TO_TEXTURE_COORD", "_SOURCE"};
  const auto has = [&](std::string_view sign) { return pname.find(sign) != pname.npos; };
  return std::any_of(kSigns.begin(), kSigns.end(), has) || (has("_MODE") && !has("_MODEL"));
}

const api::Token* find_token(const cases::Call& call, double value, std::string_view group) {
  for (const api::Token* token : call.tokens) {
    if (token->value == value) return token;
  }
  return api::find_token(api::token_name(value, group));
}

}  // namespace

bool holds_token(const cases::Call& call, std::size_t argument) {
  const api::Parameter& parameter = call.command->parameters[argument];
  if (parameter.scalar == api::Scalar::kEnum || parameter.name == "internalformat") return true;
  if (argument == 0 || call.command->parameters[argument - 1].name != "pname") return false;
  const double* const pname = std::get_if<double>(&call.arguments[argument - 1]);
  const api::Token* const token = pname != nullptr ? find_token(call, *pname, "") : nullptr;
  return token != nullptr && takes_token(token->name);
}

std::vector<const api::Token*> tokens_of(const cases::Call& call, std::size_t argument,
                                         double value) {
  const api::Parameter& parameter = call.command->parameters[argument];
  if (parameter.scalar == api::Scalar::kVoid) return {};  // pixels, or other data of a stated type
  const bool is_bitfield = parameter.scalar == api::Scalar::kBitfield;
  if (!is_bitfield && parameter.scalar != api::Scalar::kBoolean && !holds_token(call, argument)) {
    // So that glColor3i(0, GL_ZERO, 1) names nothing.
    const api::Token* const token = find_token(call, value, "");
    const bool is_named = std::count(call.tokens.begin(), call.tokens.end(), token) > 0;
    return is_named && value >= api::kLowestDistinctToken ? std::vector{token}
                                                          : std::vector<const api::Token*>();
  }
  const auto name = [&](double part) {
    const api::Token* const token = find_token(call, part, parameter.group);
    const bool is_stray = is_bitfield && token != nullptr && !token->name.ends_with("BITS") &&
                          token->name.find("_BIT") == std::string_view::npos;
    return is_stray ? nullptr : token;
  };
  if (const api::Token* whole = name(value)) return {whole};
  std::vector<const api::Token*> parts;
  for (std::uint32_t bit = 1; is_bitfield && bit != 0; bit <<= 1) {
    if ((static_cast<std::uint32_t>(value) & bit) == 0) continue;
    if (parts.emplace_back(name(bit)) == nullptr) return {};
  }
  return parts;
}

const api::Token* returned_token(const cases::Call& call, double value) {
  const auto found = std::find_if(call.tokens.rbegin(), call.tokens.rend(),
                                  [&](const api::Token* token) { return token->value == value; });
  const bool is_pixel_data = call.returns && call.returns->is_pixel_data;
  return found != call.tokens.rend() && !is_pixel_data ? *found : nullptr;
}

}  // namespace pixtex::listing
