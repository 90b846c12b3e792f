// What is measured, as GL calls, and who else can do it.
#pragma once

#include <vector>

#include "job.h"
#include "looks.h"
#include "osmesa_context.h"

namespace pixtex::bench {

struct Peer {
  const char* name;
  JobMaker make;
};

void load_cube(const Gl& gl, GLint internal_format, int side = kCubeSize);
void draw_whole(const Gl& gl, const Picture& input);

struct Workload {
  const char* name;
  GLenum type;  // of the input and of the framebuffer
  Content content;
  void (*set_up)(const Gl& gl);
  void (*draw)(const Gl& gl, const Picture& input) = draw_whole;
  bool copies = false;  // the framebuffer then has the input above the output
  std::vector<Peer> peers;
  double goal = 0;  // times the fastest peer
};

const std::vector<Workload>& workloads();

// On libpixtex-fast.so or libpixtex-reference.so.
std::unique_ptr<Job> make_gl_job(const Workload& workload, const char* library,
                                 const Picture& input);

}  // namespace pixtex::bench
