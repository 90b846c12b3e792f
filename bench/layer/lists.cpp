// pixtex-bench-layer: what libpixtex-layer.so costs a program that does not use the extensions, as
// ratios to the driver alone. See docs/layer.md.
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <dlfcn.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

constexpr int kRounds = 9;
constexpr int kSide = 64;

using GetProcAddress = decltype(&eglGetProcAddress);

// The entry points of one side: the driver's own, or those that the preload gives a program.
struct Side {
  GetProcAddress get;
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define PIXTEX_ENTRY(name) decltype(&::name) name = reinterpret_cast<decltype(name)>(get(#name));
  PIXTEX_ENTRY(eglCreateContext)
  PIXTEX_ENTRY(eglDestroyContext)
  PIXTEX_ENTRY(eglMakeCurrent)
  PIXTEX_ENTRY(glBegin)
  PIXTEX_ENTRY(glBindTexture)
  PIXTEX_ENTRY(glCallList)
  PIXTEX_ENTRY(glClear)
  PIXTEX_ENTRY(glColor3ub)
  PIXTEX_ENTRY(glEnd)
  PIXTEX_ENTRY(glEndList)
  PIXTEX_ENTRY(glFinish)
  PIXTEX_ENTRY(glGenLists)
  PIXTEX_ENTRY(glGetString)
  PIXTEX_ENTRY(glNewList)
  PIXTEX_ENTRY(glPopMatrix)
  PIXTEX_ENTRY(glPushMatrix)
  PIXTEX_ENTRY(glReadPixels)
  PIXTEX_ENTRY(glTranslatef)
  PIXTEX_ENTRY(glVertex2f)
#undef PIXTEX_ENTRY
};

constexpr std::array kStages = {"Compiling", "Playing", "glGenLists"};

struct Measurement {
  std::array<double, kStages.size()> seconds{};
  std::vector<GLuint> pixels = std::vector<GLuint>(std::size_t{kSide} * kSide);
  bool has_extensions = false;
};

// Of the whole process, as the driver has threads of its own.
template <typename Work>
double cpu_seconds(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

// A square of one pixel, so that little of the time goes into filling it.
void compile_list(const Side& gl, GLuint name) {
  constexpr float kPixel = 2.0F / kSide;
  gl.glNewList(name, GL_COMPILE);
  gl.glBindTexture(GL_TEXTURE_2D, 0);
  gl.glPushMatrix();
  gl.glTranslatef(static_cast<float>(name % kSide) * kPixel - 1,
                  static_cast<float>(name / kSide % kSide) * kPixel - 1, 0);
  gl.glBegin(GL_QUADS);
  gl.glColor3ub(static_cast<GLubyte>(name), 128, 255);
  gl.glVertex2f(0, 0);
  gl.glVertex2f(kPixel, 0);
  gl.glVertex2f(kPixel, kPixel);
  gl.glVertex2f(0, kPixel);
  gl.glEnd();
  gl.glPopMatrix();
  gl.glEndList();
}

Measurement measure(const Side& gl, GLuint lists) {
  EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
  const std::array<EGLint, 7> wanted = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                        EGL_OPENGL_BIT,   EGL_RED_SIZE,    8,
                                        EGL_NONE};
  const std::array<EGLint, 5> size = {EGL_WIDTH, kSide, EGL_HEIGHT, kSide, EGL_NONE};
  EGLConfig config = nullptr;
  EGLint configs = 0;
  eglInitialize(display, nullptr, nullptr);
  eglBindAPI(EGL_OPENGL_API);
  eglChooseConfig(display, wanted.data(), &config, 1, &configs);
  EGLSurface surface = eglCreatePbufferSurface(display, config, size.data());
  EGLContext context = gl.eglCreateContext(display, config, EGL_NO_CONTEXT, nullptr);
  if (configs == 0 || gl.eglMakeCurrent(display, surface, surface, context) == EGL_FALSE) {
    throw std::runtime_error("EGL gives no OpenGL context on its surfaceless platform");
  }

  Measurement result;
  const std::string extensions = reinterpret_cast<const char*>(gl.glGetString(GL_EXTENSIONS));
  result.has_extensions = extensions.find("GL_SGIX_pixel_texture") != std::string::npos;
  const auto play = [&] {
    for (GLuint name = 1; name <= lists; ++name) gl.glCallList(name);
    gl.glFinish();
  };
  gl.glClear(GL_COLOR_BUFFER_BIT);
  result.seconds[0] = cpu_seconds([&] {
    for (GLuint name = 1; name <= lists; ++name) compile_list(gl, name);
  });
  play();  // The driver compiles its shaders.
  result.seconds[1] = cpu_seconds(play);
  result.seconds[2] = cpu_seconds([&] {
    for (GLuint i = 0; i < lists; ++i) gl.glGenLists(1);
  });
  gl.glReadPixels(0, 0, kSide, kSide, GL_RGBA, GL_UNSIGNED_BYTE, result.pixels.data());

  gl.eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  gl.eglDestroyContext(display, context);
  eglDestroySurface(display, surface);
  return result;
}

GetProcAddress load_layer() {
  void* const library = dlopen(PIXTEX_LAYER_LIBRARY, RTLD_NOW | RTLD_LOCAL);
  void* const function = library != nullptr ? dlsym(library, "eglGetProcAddress") : nullptr;
  if (function == nullptr) throw std::runtime_error(dlerror());
  return reinterpret_cast<GetProcAddress>(function);
}

void keep_least(Measurement& least, const Measurement& next) {
  for (std::size_t i = 0; i < kStages.size(); ++i) {
    least.seconds[i] = std::min(least.seconds[i], next.seconds[i]);
  }
}

}  // namespace

int main(int argc, char** argv) try {
  int lists = 20000;
  char extra = 0;
  if (argc > 2 || (argc == 2 && std::sscanf(argv[1], "%7d%c", &lists, &extra) != 1) || lists < 1) {
    std::fputs("usage: pixtex-bench-layer [NUMBER_OF_LISTS]\n", stderr);
    return 2;
  }
  const Side driver{eglGetProcAddress};
  const Side layer{load_layer()};
  Measurement alone = measure(driver, lists);
  Measurement layered = measure(layer, lists);
  if (!layered.has_extensions) throw std::runtime_error("this driver cannot carry the layer");
  if (layered.pixels != alone.pixels || std::ranges::max(alone.pixels) == 0) {
    throw std::runtime_error("the lists draw nothing, or something else through the layer");
  }
  for (int round = 1; round < kRounds; ++round) {
    keep_least(alone, measure(driver, lists));
    keep_least(layered, measure(layer, lists));
  }
  fmt::print("| {} plain lists | Driver | With the layer | Ratio |\n| --- | --- | --- | --- |\n",
             lists);
  for (std::size_t i = 0; i < kStages.size(); ++i) {
    fmt::print("| {} | {:.1f} ms | {:.1f} ms | {:.2f} |\n", kStages[i], 1e3 * alone.seconds[i],
               1e3 * layered.seconds[i], layered.seconds[i] / alone.seconds[i]);
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "pixtex-bench-layer: %s\n", error.what());
  return 1;
}
