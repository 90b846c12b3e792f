#include "layer/driver.h"

#include <string>

#include "api/registry.h"

namespace pixtex::layer {
namespace {

std::string driver_string(const Lookup& lookup, GLenum name) {
  const auto get = reinterpret_cast<decltype(&glGetString)>(lookup("glGetString"));
  const GLubyte* const text = get != nullptr ? get(name) : nullptr;
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

// OpenGL ES starts its version with a word.
bool is_at_least_3_3(const std::string& version) {
  return version.size() >= 3 && version[0] <= '9' && version.substr(0, 3) >= "3.3";
}

[[noreturn]] void refuse_driver(const std::string& cause) {
  throw Unsupported("the layer needs an OpenGL 3.3 compatibility context, but " + cause);
}

void* required_call(const Lookup& lookup, const char* name) {
  void* const address = lookup(name);
  if (address == nullptr) refuse_driver(std::string("the driver lacks ") + name);
  return address;
}

}  // namespace

Driver::Driver(const Lookup& lookup) {
  const std::string version = driver_string(lookup, GL_VERSION);
  if (!is_at_least_3_3(version)) refuse_driver("the driver's version is \"" + version + "\"");
#define PIXTEX_LOAD(name) \
  name = reinterpret_cast<decltype(name)>(required_call(lookup, "gl" #name));
  PIXTEX_DRIVER_CALLS(PIXTEX_LOAD)
#undef PIXTEX_LOAD
  if ((integer(GL_CONTEXT_PROFILE_MASK) & GL_CONTEXT_CORE_PROFILE_BIT) != 0) {
    refuse_driver("this one has the core profile");
  }
  const std::string extensions = driver_string(lookup, GL_EXTENSIONS);
  for (const std::string name : {"GL_ARB_color_buffer_float", "GL_ARB_fragment_program"}) {
    if (!api::has_word(extensions, name)) refuse_driver("with " + name + ", which this one lacks");
  }
}

GLint Driver::integer(GLenum name) const {
  GLint value = 0;
  GetIntegerv(name, &value);
  return value;
}

Color Driver::floats(GLenum name) const {
  Color values{};
  GetFloatv(name, values.data());
  return values;
}

GLuint Driver::bound_texture(GLenum target) const {
  switch (target) {
    case GL_TEXTURE_1D: return integer(GL_TEXTURE_BINDING_1D);
    case GL_TEXTURE_2D: return integer(GL_TEXTURE_BINDING_2D);
    case GL_TEXTURE_3D: return integer(GL_TEXTURE_BINDING_3D);
    default: return integer(GL_TEXTURE_BINDING_2D_ARRAY);
  }
}

GLint Driver::texture_integer(GLenum target, GLenum name) const {
  GLint value = 0;
  GetTexParameteriv(driver_target(target), name, &value);
  return value;
}

Color Driver::texture_floats(GLenum target, GLenum name) const {
  Color values{};
  GetTexParameterfv(driver_target(target), name, values.data());
  return values;
}

GLint Driver::level_integer(GLenum target, GLint level, GLenum name) const {
  GLint value = 0;
  GetTexLevelParameteriv(driver_target(target), level, name, &value);
  return value;
}

FramebufferFormat Driver::framebuffer_format() const {
  FramebufferFormat format{
      {integer(GL_RED_BITS), integer(GL_GREEN_BITS), integer(GL_BLUE_BITS), integer(GL_ALPHA_BITS)},
      integer(GL_RGBA_FLOAT_MODE_ARB) != 0};
  // A fragment has all four channels, whichever the framebuffer stores.
  if (format.is_float) format.bits.fill(format.bits[0] > 16 ? 32 : 16);
  for (int& bits : format.bits) {
    if (bits == 0) bits = 8;
  }
  return format;
}

bool Driver::clamps(GLenum stage) const {
  const GLint setting = integer(stage);
  return setting == GL_FIXED_ONLY ? integer(GL_RGBA_FLOAT_MODE_ARB) == 0 : setting != GL_FALSE;
}

}  // namespace pixtex::layer
