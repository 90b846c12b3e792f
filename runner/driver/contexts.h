// The contexts of one test, by the names that its case gives them.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "case/live_contexts.h"
#include "case/test.h"
#include "driver/entry_points.h"

namespace pixtex::driver {

class Contexts {
 public:
  // `first` is current, and prepared.
  Contexts(std::unique_ptr<Context> first, Driver& driver, const EntryPoints& gl,
           const cases::Framebuffer& framebuffer);

  // Throws Unavailable or Broken.
  void change_before(const cases::Step& step);
  // Throws Broken if the driver has written outside a colour buffer.
  void check_buffers() const;

 private:
  void create(const cases::ContextCall& call);
  void make_current(const cases::LiveContexts::Change& change);

  Driver& driver_;
  const EntryPoints& gl_;
  cases::Framebuffer framebuffer_;
  cases::LiveContexts live_;
  std::map<std::string, std::unique_ptr<Context>> contexts_;
};

}  // namespace pixtex::driver
