#include "triage/faulty_driver.h"

#include "driver/executor.h"
#include "faults/interception.h"

namespace pixtex::triage {
namespace {

class FaultyContext final : public driver::Context {
 public:
  FaultyContext(std::unique_ptr<driver::Context> context,
                std::shared_ptr<const faults::ActiveFault> active)
      : context_(std::move(context)), active_(std::move(active)) {}

  std::unique_ptr<driver::Context> make_another(bool shares_objects) override {
    return std::make_unique<FaultyContext>(context_->make_another(shares_objects), active_);
  }
  void make_current(const std::string& buffer,
                    const std::optional<cases::Framebuffer>& shape) override {
    context_->make_current(buffer, shape);
  }

 private:
  std::unique_ptr<driver::Context> context_;
  std::shared_ptr<const faults::ActiveFault> active_;
};

}  // namespace

FaultyDriver::FaultyDriver(const faults::Fault& fault, const model::Readings& readings,
                           const variants::Alteration& also)
    : FaultyDriver(fault, readings, [&fault, also] { return faults::make_pipeline(fault, also); }) {
}

FaultyDriver::FaultyDriver(const faults::Fault& fault, const model::Readings& readings,
                           std::function<std::unique_ptr<model::Pipeline>()> make_pipeline)
    : fault_(fault),
      bundled_({.make_pipeline = std::move(make_pipeline),
                .readings = readings,
                .find_override =
                    [&fault](std::string_view name) { return faults::find_override(fault, name); },
                .renderer = "pixtex reference with the fault " + std::string(fault.name)}) {}

std::unique_ptr<driver::Context> FaultyDriver::make_context(const cases::Framebuffer& framebuffer) {
  return std::make_unique<FaultyContext>(bundled_.make_context(framebuffer),
                                         std::make_shared<faults::ActiveFault>(fault_));
}

driver::Observations play(const cases::Test& test, const faults::Fault& fault,
                          const model::Readings& readings, const variants::Alteration& also) {
  FaultyDriver driver(fault, readings, also);
  return driver::execute(driver, test);
}

}  // namespace pixtex::triage
