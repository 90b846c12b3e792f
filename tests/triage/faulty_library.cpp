// A vendor's library with the faults that FAULTS names. It also samples a little to one side, as it
// legally may, so its pixels are not those of the reference with the same fault.
#include <cstdlib>

#include "api/registry.h"
#include "faults/fault.h"
#include "osmesa/library.h"
#include "variants/precision.h"

namespace pixtex::osmesa {

const char* const kRenderer = "faulty library";

std::unique_ptr<model::Pipeline> make_pipeline() {
  const char* const names = std::getenv("FAULTS");
  std::vector<faults::Fault> chosen;
  for (const faults::Fault& fault : faults::all_faults()) {
    if (names != nullptr && api::has_word(names, fault.name)) chosen.push_back(fault);
  }
  return variants::make_altered_pipeline([chosen](variants::Job& job) {
    for (const faults::Fault& fault : chosen) {
      if (fault.alters(job)) fault.alter(job);
    }
    job.stages.filter_level = [inner = job.stages.filter_level](const model::TexelImage& level,
                                                                model::TextureCoordinates at,
                                                                const auto&... rest) {
      at[0] += 0.9 * variants::kTexelPositionError / level.inner_size(0);
      return inner(level, at, rest...);
    };
  });
}

}  // namespace pixtex::osmesa
