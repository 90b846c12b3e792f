#include "driver/invoke.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <string_view>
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

// The data of one argument, as the driver gets it. A test's own data is shared, so that is a copy,
// unless it is too large to keep twice.
class InputCopy {
 public:
  // `block` is the client memory to put it in, or null.
  InputCopy(const cases::Bytes& original, cases::Bytes* block)
      : original_(original), block_(block) {
    if (block_ != nullptr) {
      std::copy(original.begin(), original.end(), block_->begin());
    } else if (is_in_place()) {
      hash_ = hash_of_original();
    } else {
      copy_.reserve(original.size() + 1);  // an empty array is not a null pointer
      copy_.assign(original.begin(), original.end());
    }
  }

  [[nodiscard]] const std::byte* data() const {
    return block_ != nullptr ? block_->data() : (is_in_place() ? original_ : copy_).data();
  }

  [[nodiscard]] bool was_written() const {
    if (is_in_place()) return hash_ != hash_of_original();
    return !original_.empty() && std::memcmp(data(), original_.data(), original_.size()) != 0;
  }

 private:
  [[nodiscard]] bool is_in_place() const {
    return block_ == nullptr && original_.size() > (4 << 20);
  }
  [[nodiscard]] std::size_t hash_of_original() const {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(original_.data()), original_.size()});
  }

  const cases::Bytes& original_;
  cases::Bytes* block_;
  cases::Bytes copy_;
  std::size_t hash_ = 0;
};

}  // namespace

ClientMemory client_memory_of(const cases::Test& test) {
  ClientMemory memory;
  for (const cases::Step& step : test.steps) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr || call->memory.empty()) continue;
    cases::Bytes& block = memory[call->memory];
    if (const cases::Input* input = first_input_of(*call); input != nullptr && input->bytes)
      block.resize(std::max(block.size(), input->bytes->size() + 1));
  }
  return memory;
}

Observation invoke(const cases::Call& call, void* entry_point, ClientMemory& memory) {
  cases::Bytes* const block = call.memory.empty() ? nullptr : &memory.at(call.memory);
  std::vector<Slot> slots;
  slots.reserve(call.arguments.size());
  std::vector<InputCopy> inputs;
  inputs.reserve(call.arguments.size());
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
      slot.pointer = inputs.emplace_back(*bytes, inputs.empty() ? block : nullptr).data();
    }
  }

  const Slot result = kThunks[call.command - api::commands().data()](entry_point, slots.data());

  Observation seen;
  seen.overran = std::any_of(inputs.begin(), inputs.end(), std::mem_fn(&InputCopy::was_written));
  // A program may use its memory for something else as soon as a call returns.
  if (block != nullptr) std::fill(block->begin(), block->end(), cases::kUnwritten);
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
