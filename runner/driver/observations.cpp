#include "driver/observations.h"

#include <algorithm>
#include <bit>

namespace pixtex::driver {

bool Observation::operator==(const Observation& other) const {
  const auto same_bits = [](double a, double b) {
    return std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
  };
  return errors == other.errors && text == other.text && overran == other.overran &&
         image == other.image &&
         std::equal(returned.begin(), returned.end(), other.returned.begin(), other.returned.end(),
                    same_bits);
}

}  // namespace pixtex::driver
