#include "judge/identical.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "case/suite.h"

namespace pixtex::judge {
namespace {

bool has_stated_elements(const cases::Returns& returns, const std::vector<double>& returned) {
  const auto is_stated = [](const std::optional<cases::Range>& range, double value) {
    const auto bits = [](double number) { return std::bit_cast<std::uint64_t>(number); };
    return !range || (bits(range->low) == bits(value) && bits(range->high) == bits(value));
  };
  return !returns.values.empty() && returns.values.size() <= returned.size() &&
         std::equal(returns.values.begin(), returns.values.end(), returned.begin(), is_stated);
}

}  // namespace

bool is_as_stated(Replays& replays, std::size_t step, const driver::Observation& observed,
                  bool exact) {
  const cases::Test& test = replays.test();
  const auto is_the_references = [&] {
    const std::vector<driver::Observation>& reference = replays.plain(0).steps;
    return step < reference.size() && reference[step] == observed;
  };
  bool is_approximate = true;  // as returned data always is
  if (const auto* call = std::get_if<cases::Call>(&test.steps[step].action)) {
    if (!has_stated_elements(*call->returns, observed.returned)) return false;
  } else {
    const auto& check = std::get<cases::ImageCheck>(test.steps[step].action);
    const auto* const golden = std::get_if<cases::Golden>(&check.expected);
    const auto* const literal = std::get_if<image::Image>(&check.expected);
    if (golden == nullptr && literal == nullptr) return is_the_references();
    if (golden != nullptr ? observed.image != load_golden(*golden, test.framebuffer)
                          : observed.image != *literal) {
      return false;
    }
    is_approximate = check.is_approximate;
  }
  // Exact rules want the reference's bits, which may lie a tolerance away from an approximate
  // value.
  const bool has_tolerance =
      test.tolerance.ulp != cases::Tolerance{}.ulp || test.tolerance.absolute != 0;
  return !(exact && is_approximate && has_tolerance) || is_the_references();
}

}  // namespace pixtex::judge
