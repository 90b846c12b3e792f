// What people use today to put an image through a table. Each runs on one thread.
#pragma once

#include "job.h"

namespace pixtex::bench {

// Through OSMesa, which Mesa 25.1 dropped.
bool has_llvmpipe();
std::unique_ptr<Job> llvmpipe_cube(const Picture& input);
std::unique_ptr<Job> opencolorio_cube(const Picture& input, int side, bool is_tetrahedral);
std::unique_ptr<Job> opencolorio_half_table(const Picture& input);
std::unique_ptr<Job> little_cms_cube(const Picture& input, int side);
std::unique_ptr<Job> little_cms_inks(const Picture& input);
std::unique_ptr<Job> ffmpeg_cube(const Picture& input, int side);

}  // namespace pixtex::bench
