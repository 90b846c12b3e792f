// The rulings that the texts leave open. Each flag, when set, picks the second reading.
#pragma once

#include <array>
#include <string_view>

namespace pixtex::model {

struct Readings {
  bool sgix_divides_by_q = false;
  bool lambda_sign_literal = false;
  bool crossover_half = false;
  bool scale_bias_extended_range = false;
  bool keeps_precision = false;

  bool operator==(const Readings&) const = default;
};

struct OpenRuling {
  std::string_view name;
  bool Readings::*flag;
};

inline constexpr std::array<OpenRuling, 5> kOpenRulings = {{
    {"sgix-divides-by-q", &Readings::sgix_divides_by_q},
    {"lambda-sign-literal", &Readings::lambda_sign_literal},
    {"crossover-half", &Readings::crossover_half},
    {"scale-bias-extended-range", &Readings::scale_bias_extended_range},
    {"keeps-precision", &Readings::keeps_precision},
}};

}  // namespace pixtex::model
