// The reference with one fault, as a driver in this process.
#pragma once

#include "case/test.h"
#include "driver/bundled.h"
#include "driver/observations.h"
#include "faults/fault.h"

namespace pixtex::diagnosis {

class FaultyDriver final : public driver::Driver {
 public:
  // `also`, if it is set, alters each command after the fault has.
  explicit FaultyDriver(const faults::Fault& fault, const model::Readings& readings = {},
                        const variants::Alteration& also = {});

  std::unique_ptr<driver::Context> make_context(const cases::Framebuffer& framebuffer) override;
  void* find(const char* name) override { return bundled_.find(name); }

 private:
  const faults::Fault& fault_;
  driver::BundledDriver bundled_;
};

driver::Observations play(const cases::Test& test, const faults::Fault& fault,
                          const model::Readings& readings = {},
                          const variants::Alteration& also = {});

// One run of a test on the reference, which finds the faults that the test gives a chance to act.
struct Survey {
  driver::Observations reference;
  std::vector<const faults::Fault*> reached;  // in the order of all_faults()
};

Survey survey(const cases::Test& test);

}  // namespace pixtex::diagnosis
