// Numbers in all their spellings, tokens among them. All of these throw Mistake.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "api/registry.h"
#include "syntax/value.h"

namespace pixtex::cases {

struct Number {
  double value = 0;
  bool is_pattern = false;  // `value` is a whole number: the bits to store
};

using TokenOverrides = std::map<const api::Token*, std::uint32_t>;

// Gives tokens the values of --token, and notes which were named.
struct TokenUse {
  const TokenOverrides* overrides = nullptr;
  std::vector<const api::Token*> named;
};

class UnknownToken : public Mistake {
 public:
  using Mistake::Mistake;
};

Number read_number(const Value& value, TokenUse* tokens = nullptr);
// Not a bit pattern.
double read_real(const Value& value);
// `what` names it in a message.
std::int64_t read_integer(const Value& value, std::int64_t low, std::int64_t high,
                          std::string_view what);
bool is_whole_between(double value, double low, double high);
bool is_hexadecimal(const Value& value);

}  // namespace pixtex::cases
