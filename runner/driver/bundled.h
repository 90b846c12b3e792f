// The bundled GL implementation as a driver, in this process.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "driver/driver.h"
#include "model/pipeline.h"
#include "model/readings.h"

namespace pixtex::driver {

// It costs next to nothing to make, and several threads may use one at once. It outlives its
// contexts.
class BundledDriver final : public Driver {
 public:
  struct Options {
    std::function<std::unique_ptr<model::Pipeline>()> make_pipeline;  // called once a context
    model::Readings readings;
    // Asked first, if set. Where it gives null, the bundled entry point serves.
    std::function<void*(std::string_view name)> find_override;
    std::string renderer = "pixtex";  // GL_RENDERER
  };

  explicit BundledDriver(Options options) : options_(std::move(options)) {}

  std::unique_ptr<Context> make_context(const cases::Framebuffer& framebuffer) override;
  void* find(const char* name) override;

 private:
  Options options_;
};

}  // namespace pixtex::driver
