// The messages between the runner and a worker. Both are one executable, so values travel as they
// lie in memory.
//
//   runner: DriverChoice   worker: Greeting
//   runner: Test           worker: Observations     (again and again)
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>

#include "case/test.h"
#include "driver/description.h"
#include "driver/observations.h"
#include "run/driver_choice.h"

namespace pixtex::run {

// Where a worker finds its socket, and the memory that holds its Progress.
inline constexpr int kChannelDescriptor = 3;
inline constexpr int kProgressDescriptor = 4;

// The index of the step that a worker is on, which outlives a crash.
using Progress = std::int64_t;
inline constexpr Progress kBeforeFirstStep = -1;

struct Greeting {
  std::optional<std::string> error;  // why the driver will not load
  driver::Description description;
};

// A driver can write anywhere in a worker, so nothing that comes from one is trusted.
class GarbledMessage : public std::runtime_error {
 public:
  GarbledMessage() : std::runtime_error("the driver damaged its worker's reply") {}
};

// Each message starts with a header of this size, which gives the size of the whole.
inline constexpr std::size_t kHeaderSize = 16;
// Throws GarbledMessage.
std::size_t message_size(std::span<const std::byte> header);

// For the four types above. A Test travels without its expected values.
template <typename Message>
cases::Bytes encode(const Message& message);
// Throws GarbledMessage.
template <typename Message>
Message decode(std::span<const std::byte> bytes);

}  // namespace pixtex::run
