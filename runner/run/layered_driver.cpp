#include "run/layered_driver.h"

#include <string>

#include "layer/layer.h"

namespace pixtex::run {
namespace {

class LayeredContext final : public driver::Context {
 public:
  LayeredContext(std::unique_ptr<driver::Context> below, const layer::Lookup& lookup)
      : below_(std::move(below)), layer_(layer::make_context(lookup, layer::make_share_group())) {
    layer::make_current(layer_.get());
  }
  ~LayeredContext() override { layer::make_current(nullptr); }

 private:
  std::unique_ptr<driver::Context> below_;
  std::shared_ptr<layer::Context> layer_;
};

class LayeredDriver final : public driver::Driver {
 public:
  explicit LayeredDriver(std::unique_ptr<driver::Driver> below) : below_(std::move(below)) {}

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override {
    try {
      return std::make_unique<LayeredContext>(
          below_->make_context(framebuffer),
          [this](const char* name) { return below_->find(name); });
    } catch (const layer::Unsupported& reason) {
      throw driver::Broken(reason.what() + std::string("; run without --layer"));
    }
  }

  void* find(const char* name) override {
    void* const hook = layer::find(name);
    return hook != nullptr ? hook : below_->find(name);
  }

 private:
  std::unique_ptr<driver::Driver> below_;
};

}  // namespace

std::unique_ptr<driver::Driver> with_layer(std::unique_ptr<driver::Driver> below) {
  return std::make_unique<LayeredDriver>(std::move(below));
}

}  // namespace pixtex::run
