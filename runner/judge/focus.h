// The pixels for which a replay is wanted. A large test has few in doubt, and the rest is not
// drawn.
#pragma once

#include <vector>

#include "case/test.h"
#include "variants/altered_pipeline.h"

namespace pixtex::judge {

class Focus {
 public:
  // At first, only what the test copies: any of that may come to matter elsewhere.
  Focus(const cases::Framebuffer& framebuffer, const std::vector<model::Rect>& copied);

  void add(const model::Rect& box);
  // Lets the job leave out fragments. Those within the focus keep their results.
  void narrow(variants::Job& job) const;

 private:
  model::Rect bounds_;
  std::vector<bool> is_wanted_;  // row by row
};

}  // namespace pixtex::judge
