#include "diagnosis/faulty_driver.h"

#include <algorithm>

#include "driver/executor.h"
#include "faults/interception.h"

namespace pixtex::diagnosis {
namespace {

class FaultyContext final : public driver::Context {
 public:
  FaultyContext(std::unique_ptr<driver::Context> context, const faults::Fault& fault)
      : context_(std::move(context)), active_(fault) {}

 private:
  std::unique_ptr<driver::Context> context_;
  faults::ActiveFault active_;
};

bool has_intercepted_call(const cases::Test& test, const faults::Fault& fault) {
  if (fault.triggers.empty()) return false;
  return std::any_of(test.steps.begin(), test.steps.end(), [&](const cases::Step& step) {
    const auto* call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) return false;
    const auto scalar = [&](std::size_t i) {
      const auto* value =
          i < call->arguments.size() ? std::get_if<double>(&call->arguments[i]) : nullptr;
      return value != nullptr ? *value : 0;
    };
    return fault.intercepts(call->command->core_name, scalar(0), scalar(1));
  });
}

}  // namespace

FaultyDriver::FaultyDriver(const faults::Fault& fault, const model::Readings& readings,
                           const variants::Alteration& also)
    : fault_(fault),
      bundled_({.make_pipeline = [&fault, also] { return faults::make_pipeline(fault, also); },
                .readings = readings,
                .find_override =
                    [&fault](std::string_view name) { return faults::find_override(fault, name); },
                .renderer = "pixtex reference with the fault " + std::string(fault.name)}) {}

std::unique_ptr<driver::Context> FaultyDriver::make_context(const cases::Framebuffer& framebuffer) {
  return std::make_unique<FaultyContext>(bundled_.make_context(framebuffer), fault_);
}

driver::Observations play(const cases::Test& test, const faults::Fault& fault,
                          const model::Readings& readings, const variants::Alteration& also) {
  FaultyDriver driver(fault, readings, also);
  return driver::execute(driver, test);
}

Survey survey(const cases::Test& test) {
  const std::span<const faults::Fault> all = faults::all_faults();
  std::vector<bool> alters(all.size());
  Survey result{play(test, {}, {}, [&](const variants::Job& job) {
    for (std::size_t i = 0; i < all.size(); ++i) alters[i] = alters[i] || all[i].alters(job);
  })};
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (alters[i] || has_intercepted_call(test, all[i])) result.reached.push_back(&all[i]);
  }
  return result;
}

}  // namespace pixtex::diagnosis
