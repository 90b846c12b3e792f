// A context of a window system, and the buffers that it shares with the others of its test.
#pragma once

#include <functional>
#include <memory>

#include "driver/driver.h"
#include "platform/window_system.h"

namespace pixtex::platform {

// Current, with buffers of this size. Null if the driver refuses. `adopt` is called for each
// further context when that first becomes current.
std::unique_ptr<driver::Context> make_native_context(std::shared_ptr<const Config> config,
                                                     int width, int height,
                                                     std::function<void()> adopt = {});

// With the smallest buffer of any format. Null if the driver makes none.
std::unique_ptr<driver::Context> make_any_context(const WindowSystem& system,
                                                  const std::function<void()>& adopt = {});

}  // namespace pixtex::platform
