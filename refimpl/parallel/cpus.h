#pragma once

namespace pixtex::parallel {

// The CPUs that this process may use.
int available_cpus();

}  // namespace pixtex::parallel
