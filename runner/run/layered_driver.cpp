#include "run/layered_driver.h"

#include <string>

#include "layer/layer.h"

namespace pixtex::run {
namespace {

// What the contexts of one test have in common.
struct LayeredFamily {
  layer::Lookup lookup;
  const layer::Context* current = nullptr;
};

class LayeredContext final : public driver::Context {
 public:
  LayeredContext(std::unique_ptr<driver::Context> below, std::shared_ptr<LayeredFamily> family,
                 std::shared_ptr<layer::ShareGroup> group)
      : below_(std::move(below)), family_(std::move(family)), group_(std::move(group)) {}
  ~LayeredContext() override {
    if (family_->current == layer_.get()) layer::make_current(nullptr);
  }

  std::unique_ptr<driver::Context> make_another(bool shares_objects) override {
    auto below = below_->make_another(shares_objects);
    if (!below) return nullptr;
    return std::make_unique<LayeredContext>(std::move(below), family_,
                                            shares_objects ? group_ : layer::make_share_group());
  }

  void make_current(const std::string& buffer,
                    const std::optional<cases::Framebuffer>& shape) override {
    below_->make_current(buffer, shape);
    follow_driver();
  }

  [[nodiscard]] bool was_overrun() const override { return below_->was_overrun(); }

  // Once the driver's context is current.
  void follow_driver() try {
    if (!layer_) layer_ = layer::make_context(family_->lookup, group_);
    layer::make_current(layer_.get());
    family_->current = layer_.get();
  } catch (const layer::Unsupported& reason) {
    throw driver::Broken(reason.what() + std::string("; run without --layer"));
  }

 private:
  std::unique_ptr<driver::Context> below_;
  std::shared_ptr<LayeredFamily> family_;
  std::shared_ptr<layer::ShareGroup> group_;
  std::shared_ptr<layer::Context> layer_;
};

class LayeredDriver final : public driver::Driver {
 public:
  explicit LayeredDriver(std::unique_ptr<driver::Driver> below) : below_(std::move(below)) {}

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override {
    return on_top_of(below_->make_context(framebuffer));
  }
  std::unique_ptr<driver::Context> make_any_context() override {
    return on_top_of(below_->make_any_context());
  }

  void* find(const char* name) override {
    void* const hook = layer::find(name);
    return hook != nullptr ? hook : below_->find(name);
  }

 private:
  std::unique_ptr<driver::Context> on_top_of(std::unique_ptr<driver::Context> below) {
    const LayeredFamily family{[this](const char* name) { return below_->find(name); }};
    auto context = std::make_unique<LayeredContext>(
        std::move(below), std::make_shared<LayeredFamily>(family), layer::make_share_group());
    context->follow_driver();
    return context;
  }

  std::unique_ptr<driver::Driver> below_;
};

}  // namespace

std::unique_ptr<driver::Driver> with_layer(std::unique_ptr<driver::Driver> below) {
  return std::make_unique<LayeredDriver>(std::move(below));
}

}  // namespace pixtex::run
