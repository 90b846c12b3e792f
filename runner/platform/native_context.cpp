#include "platform/native_context.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

namespace pixtex::platform {
namespace {

// What the contexts of one test have in common. The surfaces outlive them all.
struct Family {
  std::shared_ptr<const Config> config;
  int width;
  int height;
  std::function<void()> adopt;
  std::map<std::string, std::shared_ptr<void>> surfaces;
  const driver::Context* current = nullptr;
};

class NativeContext final : public driver::Context {
 public:
  NativeContext(std::shared_ptr<Family> family, std::shared_ptr<void> handle)
      : family_(std::move(family)), handle_(std::move(handle)) {}
  ~NativeContext() override {
    if (family_->current != this) return;
    family_->config->release();
    family_->current = nullptr;
  }

  std::unique_ptr<driver::Context> make_another(bool shares_objects) override {
    const Handle handle = family_->config->create_context(shares_objects ? handle_.get() : nullptr);
    return handle ? std::make_unique<NativeContext>(family_, *handle) : nullptr;
  }

  void make_current(const std::string& buffer,
                    const std::optional<cases::Framebuffer>& shape) override {
    const bool is_new = !has_been_current_;
    if (!try_to_make_current(buffer, shape))
      throw driver::Broken(
          "the driver refuses a further buffer or MakeCurrent, like one that it took");
    if (is_new && family_->adopt) family_->adopt();
  }

  bool try_to_make_current(const std::string& buffer,
                           const std::optional<cases::Framebuffer>& shape = {}) {
    if (family_->surfaces.contains(buffer)) return draw_to(buffer, family_->surfaces[buffer]);
    const Config& config = *family_->config;
    // Beside a framebuffer object, no surface is drawn to.
    if (!shape || family_->adopt)
      return draw_to(buffer, config.create_surface(family_->width, family_->height));
    return draw_to(buffer, config.create_surface_of(shape->format, shape->width, shape->height)) ||
           draw_to(buffer, config.create_surface(shape->width, shape->height));
  }

  [[nodiscard]] bool was_overrun() const override {
    return std::any_of(family_->surfaces.begin(), family_->surfaces.end(), [&](const auto& named) {
      return family_->config->was_overrun(named.second.get());
    });
  }

 private:
  bool draw_to(const std::string& buffer, const Handle& surface) {
    if (!surface || !family_->config->make_current(handle_.get(), surface->get())) return false;
    family_->surfaces[buffer] = *surface;
    family_->current = this;
    return has_been_current_ = true;
  }

  std::shared_ptr<Family> family_;
  std::shared_ptr<void> handle_;
  bool has_been_current_ = false;
};

}  // namespace

std::unique_ptr<driver::Context> make_native_context(std::shared_ptr<const Config> config,
                                                     int width, int height,
                                                     std::function<void()> adopt) {
  Handle handle = config->create_context(nullptr);
  if (!handle) return nullptr;
  auto context = std::make_unique<NativeContext>(
      std::make_shared<Family>(Family{std::move(config), width, height, std::move(adopt)}),
      *std::move(handle));
  if (!context->try_to_make_current(std::string(cases::kFirstContext))) return nullptr;
  return context;
}

std::unique_ptr<driver::Context> make_any_context(const WindowSystem& system,
                                                  const std::function<void()>& adopt) {
  for (const auto& config : system.any_configs()) {
    if (auto context = make_native_context(config, 1, 1, adopt)) return context;
  }
  return nullptr;
}

}  // namespace pixtex::platform
