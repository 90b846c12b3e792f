#include "driver/invoke.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <list>
#include <string_view>

#include "data/element.h"
#include "driver/foreign_call.h"
#include "driver/guarded_buffer.h"
#include "footprint/vertex_arrays.h"

namespace pixtex::driver {
namespace {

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
  std::list<GuardedBuffer> outputs;
  const cases::Output* last_output = nullptr;
  for (const cases::Argument& argument : call.arguments) {
    Slot& slot = slots.emplace_back();
    if (const auto* number = std::get_if<double>(&argument)) {
      slot.number = *number;
    } else if (const auto* wanted = std::get_if<cases::Output>(&argument)) {
      slot.pointer = outputs.emplace_back(wanted->size + wanted->slack).data();
      last_output = wanted;
    } else if (const auto& bytes = std::get<cases::Input>(argument).bytes) {
      // GL keeps the pointer of a vertex array, so that gets the data that lasts as long as the
      // test.
      slot.pointer = cases::places_arrays(*call.command)
                         ? bytes->data()
                         : inputs.emplace_back(*bytes, inputs.empty() ? block : nullptr).data();
    }
  }

  const Slot result = call_foreign(*call.command, entry_point, slots);

  Observation seen;
  seen.overran = std::any_of(inputs.begin(), inputs.end(), std::mem_fn(&InputCopy::was_written));
  // A program may use its memory for something else as soon as a call returns.
  if (block != nullptr) std::fill(block->begin(), block->end(), cases::kUnwritten);
  for (const GuardedBuffer& output : outputs) seen.overran = seen.overran || output.was_overrun();
  if (last_output != nullptr) {
    seen.returned =
        cases::elements_of(last_output->type, outputs.back().contents().first(last_output->size));
  } else if (call.command->result.passing != api::Passing::kValue) {
    if (result.pointer != nullptr) seen.text = static_cast<const char*>(result.pointer);
  } else if (call.command->result.scalar != api::Scalar::kVoid) {
    seen.returned = {result.number};
  }
  return seen;
}

}  // namespace pixtex::driver
