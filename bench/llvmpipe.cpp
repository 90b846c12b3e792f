#include <dlfcn.h>

#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include "peers.h"
#include "workloads.h"

namespace pixtex::bench {
namespace {

constexpr const char* kOsMesa = "libOSMesa.so.8";
constexpr const char* kCubeShader =
    "uniform sampler3D cube;\n"
    "void main() { gl_FragColor = texture3D(cube, gl_Color.rgb); }\n";

// The same DrawPixels as ours, with a fragment shader in the place of pixel texgen.
class LlvmpipeJob final : public Job {
 public:
  explicit LlvmpipeJob(const Picture& input)
      : Job(input), context_(kOsMesa, output_), gl_(context_) {
    const std::string_view renderer = reinterpret_cast<const char*>(gl_.GetString(GL_RENDERER));
    if (!renderer.starts_with("llvmpipe")) throw std::runtime_error("OSMesa is not llvmpipe");
    load_cube(gl_, GL_RGBA8);
    const GLuint shader =
        context_.find<PFNGLCREATESHADERPROC>("glCreateShader")(GL_FRAGMENT_SHADER);
    context_.find<PFNGLSHADERSOURCEPROC>("glShaderSource")(shader, 1, &kCubeShader, nullptr);
    context_.find<PFNGLCOMPILESHADERPROC>("glCompileShader")(shader);
    const GLuint program = context_.find<PFNGLCREATEPROGRAMPROC>("glCreateProgram")();
    context_.find<PFNGLATTACHSHADERPROC>("glAttachShader")(program, shader);
    context_.find<PFNGLLINKPROGRAMPROC>("glLinkProgram")(program);
    context_.find<PFNGLUSEPROGRAMPROC>("glUseProgram")(program);
    gl_.Disable(GL_DITHER);
  }

  void run() override {
    draw_whole(gl_, input_);
    gl_.Finish();
  }

 private:
  OsMesaContext context_;
  Gl gl_;
};

}  // namespace

bool has_llvmpipe() { return dlopen(kOsMesa, RTLD_LAZY | RTLD_LOCAL) != nullptr; }

std::unique_ptr<Job> llvmpipe_cube(const Picture& input) {
  setenv("LP_NUM_THREADS", "0", 1);  // it then rasterises on the caller's thread
  return std::make_unique<LlvmpipeJob>(input);
}

}  // namespace pixtex::bench
