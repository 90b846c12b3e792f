#include "run/vendor_tokens.h"

#include <algorithm>

namespace pixtex::run {
namespace {

template <typename Value>
void swap_meaning(Value& seen, Value vendors, Value registrys) {
  if (seen == vendors) {
    seen = registrys;
  } else if (seen == registrys) {
    seen = vendors;
  }
}

void translate_call(const cases::Call& played, const cases::Call& judged,
                    driver::Observation& seen) {
  for (std::size_t i = 0; i < std::min(played.errors.size(), judged.errors.size()); ++i) {
    for (std::uint32_t& error : seen.errors)
      swap_meaning(error, played.errors[i], judged.errors[i]);
  }
  if (!played.returns || !judged.returns || judged.returns->is_pixel_data) return;
  const auto& vendors = played.returns->values;
  const auto& registrys = judged.returns->values;
  for (std::size_t i = 0; i < std::min({vendors.size(), registrys.size(), seen.returned.size()});
       ++i) {
    if (vendors[i] && registrys[i] && vendors[i]->low != registrys[i]->low) {
      swap_meaning(seen.returned[i], vendors[i]->low, registrys[i]->low);
    }
  }
}

}  // namespace

void translate_tokens(const cases::Test& played, const cases::Test& judged,
                      driver::Observations& observed) {
  for (std::size_t i = 0; i < std::min(observed.steps.size(), judged.steps.size()); ++i) {
    const auto* played_call = std::get_if<cases::Call>(&played.steps[i].action);
    const auto* judged_call = std::get_if<cases::Call>(&judged.steps[i].action);
    if (played_call != nullptr && judged_call != nullptr) {
      translate_call(*played_call, *judged_call, observed.steps[i]);
    }
  }
}

}  // namespace pixtex::run
