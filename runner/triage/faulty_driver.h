// The reference with one fault, as a driver in this process.
#pragma once

#include "case/test.h"
#include "driver/bundled.h"
#include "driver/observations.h"
#include "faults/fault.h"

namespace pixtex::triage {

class FaultyDriver final : public driver::Driver {
 public:
  // `also`, if it is set, alters each command after the fault has.
  explicit FaultyDriver(const faults::Fault& fault, const model::Readings& readings = {},
                        const variants::Alteration& also = {});
  // The pipeline is then the caller's to alter.
  FaultyDriver(const faults::Fault& fault, const model::Readings& readings,
               std::function<std::unique_ptr<model::Pipeline>()> make_pipeline);

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override;
  void* find(const char* name) override { return bundled_.find(name); }

 private:
  const faults::Fault& fault_;
  driver::BundledDriver bundled_;
};

driver::Observations play(const cases::Test& test, const faults::Fault& fault,
                          const model::Readings& readings = {},
                          const variants::Alteration& also = {});

}  // namespace pixtex::triage
