#include "run/vendor_tokens.h"

#include <algorithm>

#include "judge/call_check.h"
#include "judge/replays.h"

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

cases::Returns in_vendors_terms(cases::Returns returns, const cases::TokenOverrides& tokens) {
  for (auto& range : returns.values) {
    const auto own = std::ranges::find_if(
        tokens, [&](const auto& entry) { return range && entry.first->value == range->low; });
    if (own != tokens.end()) range = {1.0 * own->second, 1.0 * own->second};
  }
  return returns;
}

void replace_in_array(cases::Input& input, double registrys, double vendors) {
  const std::vector<double> elements = cases::elements_of(input.type, *input.bytes);
  const std::size_t size = size_of(input.type);
  cases::Bytes bytes = *input.bytes;
  for (std::size_t i = 0; i < elements.size(); ++i) {
    if (elements[i] != registrys) continue;
    cases::store_bits(to_bits(vendors, input.type), std::span(bytes).subspan(i * size, size));
  }
  input.bytes = std::make_shared<const cases::Bytes>(std::move(bytes));
}

void replace_token(cases::Call& call, std::uint32_t registrys, std::uint32_t vendors) {
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    auto* value = std::get_if<double>(&call.arguments[i]);
    if (value != nullptr && *value == registrys) *value = vendors;
    auto* input = std::get_if<cases::Input>(&call.arguments[i]);
    if (input != nullptr && input->bytes &&
        call.command->parameters[i].scalar != api::Scalar::kVoid)
      replace_in_array(*input, registrys, vendors);
  }
  std::replace(call.errors.begin(), call.errors.end(), registrys, vendors);
  if (!call.returns || call.returns->is_pixel_data) return;
  for (auto& range : call.returns->values) {
    if (range && range->low == registrys) range->low = range->high = vendors;
  }
}

}  // namespace

cases::Test with_vendor_tokens(cases::Test test, const cases::TokenOverrides& tokens) {
  for (cases::Step& step : test.steps) {
    auto* call = std::get_if<cases::Call>(&step.action);
    for (std::size_t i = 0; call != nullptr && i < call->tokens.size(); ++i) {
      const auto own = tokens.find(call->tokens[i]);
      if (own != tokens.end()) replace_token(*call, own->first->value, own->second);
    }
  }
  return test;
}

void translate_tokens(const cases::Test& played, const cases::Test& judged,
                      const cases::TokenOverrides& tokens, driver::Observations& observed) {
  judge::Replays replays(judged);
  for (std::size_t i = 0; i < std::min(observed.steps.size(), judged.steps.size()); ++i) {
    const auto* played_call = std::get_if<cases::Call>(&played.steps[i].action);
    const auto* judged_call = std::get_if<cases::Call>(&judged.steps[i].action);
    if (played_call == nullptr || judged_call == nullptr) continue;
    if (!judge::leaves_state_to_reference(*judged_call) || i >= replays.plain(0).steps.size()) {
      translate_call(*played_call, *judged_call, observed.steps[i]);
      continue;
    }
    const cases::Call answered = judge::expecting(*judged_call, replays.plain(0).steps[i]);
    cases::Call as_vendors = *played_call;
    as_vendors.returns = in_vendors_terms(*answered.returns, tokens);
    translate_call(as_vendors, answered, observed.steps[i]);
  }
}

}  // namespace pixtex::run
