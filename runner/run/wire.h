// The messages between the runner and a worker. Both are one executable, so values travel as they
// lie in memory.
//
//   runner: DriverChoice   worker: Greeting
//   runner: Test           worker: Reply     (again and again)
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "case/test.h"
#include "driver/description.h"
#include "driver/observations.h"
#include "driver/statements.h"
#include "run/channel.h"
#include "run/driver_choice.h"

namespace pixtex::run {

struct Greeting {
  std::optional<std::string> error;  // why the driver will not load
  driver::Description description;
  int devices = 0;  // that --device can name
};

struct Reply {
  driver::Observations observed;
  driver::Statements statements;
};

// For the four types above. A Test travels without its expected values.
template <typename Message>
void send_message(Channel& channel, const Message& message);
// Throws GarbledMessage, also for one that would take more than `most_bytes` of memory.
template <typename Message>
Message receive_message(Channel& channel, std::size_t most_bytes);

}  // namespace pixtex::run
