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
  bool lod_needs_sgix = false;
  bool bits_need_sgis = false;
  bool zero_lambda_unclamped = false;
  bool table_keeps_grey = false;

  bool operator==(const Readings&) const = default;
};

struct OpenRuling {
  std::string_view name;
  bool Readings::*flag;
};

inline constexpr auto kOpenRulings = std::to_array<OpenRuling>({
    {"sgix-divides-by-q", &Readings::sgix_divides_by_q},
    {"lambda-sign-literal", &Readings::lambda_sign_literal},
    {"crossover-half", &Readings::crossover_half},
    {"scale-bias-extended-range", &Readings::scale_bias_extended_range},
    {"keeps-precision", &Readings::keeps_precision},
    {"either-enable", &Readings::lod_needs_sgix},
    {"bits-need-sgis", &Readings::bits_need_sgis},
    {"lod-clamps", &Readings::zero_lambda_unclamped},
    {"table-keeps-grey", &Readings::table_keeps_grey},
});

}  // namespace pixtex::model
