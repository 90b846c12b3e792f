#include "driver/invoke.h"

#include <algorithm>
#include <cstring>
#include <type_traits>
#include <utility>

#include "data/element.h"
#include "driver/guarded_buffer.h"
#include "pixtex/tokens.h"

namespace pixtex::driver {
namespace {

// An argument or a result, on its way to or from its C type.
struct Slot {
  double number = 0;
  const void* pointer = nullptr;
};

template <typename Type>
Type from_slot(const Slot& slot) {
  if constexpr (std::is_pointer_v<Type>) {
    return static_cast<Type>(const_cast<void*>(slot.pointer));
  } else if constexpr (std::is_integral_v<Type>) {
    return static_cast<Type>(static_cast<std::int64_t>(slot.number));
  } else {
    return static_cast<Type>(slot.number);
  }
}

template <typename Signature>
struct Thunk;

template <typename Result, typename... Parameters>
struct Thunk<Result(Parameters...)> {
  static Slot call(void* entry_point, const Slot* slots) {
    return spread(entry_point, slots, std::index_sequence_for<Parameters...>{});
  }

  template <std::size_t... kIndex>
  static Slot spread(void* entry_point, [[maybe_unused]] const Slot* slots,
                     std::index_sequence<kIndex...> /*indices*/) {
    const auto function = reinterpret_cast<Result (*)(Parameters...)>(entry_point);
    if constexpr (std::is_void_v<Result>) {
      function(from_slot<Parameters>(slots[kIndex])...);
      return {};
    } else if constexpr (std::is_pointer_v<Result>) {
      return {.pointer = function(from_slot<Parameters>(slots[kIndex])...)};
    } else {
      return {.number = static_cast<double>(function(from_slot<Parameters>(slots[kIndex])...))};
    }
  }
};

// In the order of api::commands(). Entry points with one signature share a thunk.
constexpr Slot (*kThunks[])(void*, const Slot*) = {
#define PIXTEX_COMMAND(result, name, parameters, arguments) &Thunk<result parameters>::call,
#include "api/commands.inc"
#undef PIXTEX_COMMAND
};

// A test's data is shared, so the driver gets a copy.
struct InputCopy {
  const cases::Bytes* original;
  cases::Bytes copy;
};

}  // namespace

Observation invoke(const cases::Call& call, void* entry_point) {
  std::vector<Slot> slots;
  slots.reserve(call.arguments.size());
  std::vector<InputCopy> inputs;
  std::optional<GuardedBuffer> output;
  cases::ElementType output_type{};
  for (const cases::Argument& argument : call.arguments) {
    Slot& slot = slots.emplace_back();
    if (const auto* number = std::get_if<double>(&argument)) {
      slot.number = *number;
    } else if (const auto* wanted = std::get_if<cases::Output>(&argument)) {
      slot.pointer = output.emplace(wanted->size).data();
      output_type = wanted->type;
    } else if (const auto& bytes = std::get<cases::Input>(argument).bytes) {
      inputs.push_back({bytes.get(), *bytes});
      inputs.back().copy.reserve(1);  // an empty array is not a null pointer
      slot.pointer = inputs.back().copy.data();
    }
  }

  const Slot result = kThunks[call.command - api::commands().data()](entry_point, slots.data());

  Observation seen;
  seen.overran = std::any_of(inputs.begin(), inputs.end(), [](const InputCopy& input) {
    return !input.copy.empty() &&
           std::memcmp(input.copy.data(), input.original->data(), input.copy.size()) != 0;
  });
  if (output) {
    seen.overran = seen.overran || output->was_overrun();
    seen.returned = cases::elements_of(output_type, output->contents());
  } else if (call.command->result.passing != api::Passing::kValue) {
    if (result.pointer != nullptr) seen.text = static_cast<const char*>(result.pointer);
  } else if (call.command->result.scalar != api::Scalar::kVoid) {
    seen.returned = {result.number};
  }
  return seen;
}

}  // namespace pixtex::driver
