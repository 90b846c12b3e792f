// A worker's own side: it plays tests on one driver, and judges nothing.
#pragma once

namespace pixtex::run {

// Returns once the runner closes the channel.
void serve();

}  // namespace pixtex::run
