#include "faults/interception.h"

#include <algorithm>
#include <tuple>

#include "api/registry.h"
#include "faults/call.h"

namespace pixtex::faults {
namespace {

// The entry points have C's signatures, so this travels as their current context does.
thread_local const Fault* active_fault = nullptr;

template <typename T>
void take_argument(Call& call, std::size_t index, T argument) {
  if constexpr (std::is_arithmetic_v<T>) {
    call.arguments[index] = argument;
    call.last_scalar = index;
  } else if constexpr (std::is_constructible_v<Call::Vector, T>) {
    call.vector = argument;
  }
}

template <typename T>
T give_argument(const Call& call, std::size_t index, T original) {
  if constexpr (std::is_arithmetic_v<T>) {
    return static_cast<T>(call.arguments[index]);
  } else {
    return original;
  }
}

template <typename Result, typename... Parameters, std::size_t... kIndices>
Result intercept(std::string_view name, Result (*entry)(Parameters...),
                 std::index_sequence<kIndices...> /*indices*/, Parameters... arguments) {
  if (active_fault == nullptr || gl::current_context() == nullptr) return entry(arguments...);
  Call call{.gl = *gl::current_context(), .name = name};
  (take_argument(call, kIndices, arguments), ...);
  if (!active_fault->intercepts(name, call.arguments[0], call.arguments[1])) {
    return entry(arguments...);
  }
  std::conditional_t<std::is_void_v<Result>, int, Result> result{};
  call.run = [&] {
    if constexpr (std::is_void_v<Result>) {
      entry(give_argument(call, kIndices, arguments)...);
    } else {
      result = entry(give_argument(call, kIndices, arguments)...);
    }
  };
  active_fault->intercept(call);
  return static_cast<Result>(result);
}

struct Override {
  std::string_view core_name;
  void* address;
};

// `Name` is a lambda that gives the core name, as a function without a closure cannot hold one.
template <auto kEntry, typename Name, typename Result, typename... Parameters>
Override override_of(Name name, Result (* /*entry*/)(Parameters...)) {
  Result (*const replacement)(Parameters...) = [](Parameters... arguments) {
    return intercept<Result, Parameters...>(Name{}(), kEntry,
                                            std::index_sequence_for<Parameters...>{}, arguments...);
  };
  return {name(), reinterpret_cast<void*>(replacement)};
}

// The entry points that a trigger can name.
std::span<const Override> overrides() {
  static const Override kOverrides[] = {
#define PIXTEX_IMPLEMENTED(name, declaration) \
  override_of<entry::name>([] { return #name; }, entry::name),
#include "api/implemented.inc"
#undef PIXTEX_IMPLEMENTED
  };
  return kOverrides;
}

}  // namespace

ActiveFault::ActiveFault(Fault fault) : fault_(std::move(fault)) { active_fault = &fault_; }

ActiveFault::~ActiveFault() { active_fault = nullptr; }

void* find_override(const Fault& fault, std::string_view name) {
  if (fault.triggers.empty()) return nullptr;
  const api::Command* command = api::find_command(name);
  const auto names_it = [&](const Trigger& t) { return command->core_name.starts_with(t.command); };
  if (command == nullptr || std::none_of(fault.triggers.begin(), fault.triggers.end(), names_it)) {
    return nullptr;
  }
  for (const auto& [core_name, address] : overrides()) {
    if (core_name == command->core_name) return address;
  }
  return nullptr;
}

}  // namespace pixtex::faults
