#include "driver/foreign_call.h"

#include <ffi.h>

#include <array>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <vector>

#include "data/element.h"

namespace pixtex::driver {
namespace {

// Holds any argument or result, from its first byte on.
struct alignas(std::uint64_t) Cell {
  std::array<std::byte, sizeof(std::uint64_t)> bytes{};
};

ffi_type* ffi_type_of(const api::Parameter& parameter) {
  if (parameter.passing != api::Passing::kValue) return &ffi_type_pointer;
  if (parameter.scalar == api::Scalar::kVoid) return &ffi_type_void;
  const cases::ElementType type = cases::element_type_of(parameter.scalar);
  if (is_float(type)) return size_of(type) == sizeof(float) ? &ffi_type_float : &ffi_type_double;
  const bool is_signed = range_of(type).low < 0;
  switch (size_of(type)) {
    case 1: return is_signed ? &ffi_type_sint8 : &ffi_type_uint8;
    case 2: return is_signed ? &ffi_type_sint16 : &ffi_type_uint16;
    case 4: return is_signed ? &ffi_type_sint32 : &ffi_type_uint32;
    default: return is_signed ? &ffi_type_sint64 : &ffi_type_uint64;
  }
}

Cell cell_of(const Slot& slot, const api::Parameter& parameter) {
  Cell cell;
  if (parameter.passing == api::Passing::kValue) {
    const cases::ElementType type = cases::element_type_of(parameter.scalar);
    cases::store_bits(to_bits(slot.number, type), std::span(cell.bytes).first(size_of(type)));
  } else {
    std::memcpy(cell.bytes.data(), static_cast<const void*>(&slot.pointer), sizeof slot.pointer);
  }
  return cell;
}

Slot slot_of(const Cell& cell, const api::Parameter& result) {
  Slot slot;
  const cases::ElementType type = cases::element_type_of(result.scalar);
  if (result.passing != api::Passing::kValue) {
    std::memcpy(static_cast<void*>(&slot.pointer), cell.bytes.data(), sizeof slot.pointer);
  } else if (is_float(type) || size_of(type) >= sizeof(ffi_arg)) {
    slot.number = elements_of(type, cell.bytes)[0];
  } else {
    // libffi widens a narrow integer, with its sign if it has one.
    ffi_sarg widened = 0;
    std::memcpy(&widened, cell.bytes.data(), sizeof widened);
    slot.number = static_cast<double>(widened);
  }
  return slot;
}

}  // namespace

Slot call_foreign(const api::Command& command, void* entry_point, std::span<const Slot> arguments) {
  const std::size_t count = arguments.size();
  std::vector<ffi_type*> types(count);
  std::vector<Cell> cells(count);
  std::vector<void*> addresses(count);
  for (std::size_t i = 0; i < count; ++i) {
    types[i] = ffi_type_of(command.parameters[i]);
    cells[i] = cell_of(arguments[i], command.parameters[i]);
    addresses[i] = &cells[i];
  }
  ffi_cif signature;
  if (ffi_prep_cif(&signature, FFI_DEFAULT_ABI, static_cast<unsigned>(count),
                   ffi_type_of(command.result), types.data()) != FFI_OK) {
    throw std::runtime_error("libffi cannot call " + std::string(command.name));
  }
  Cell result;
  ffi_call(&signature, reinterpret_cast<void (*)()>(entry_point), &result, addresses.data());
  return slot_of(result, command.result);
}

}  // namespace pixtex::driver
