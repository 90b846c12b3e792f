#pragma once

#include <cstddef>
#include <functional>

namespace pixtex::parallel {

// Deals the indices below `count`, in rising order, among this thread and up to `jobs` - 1 others,
// which end before it returns. The dealing stops once `is_done` says so, or `work` throws. The
// first exception is then thrown again here.
void for_each(std::size_t count, int jobs, const std::function<void(std::size_t index)>& work,
              const std::function<bool()>& is_done = {});

}  // namespace pixtex::parallel
