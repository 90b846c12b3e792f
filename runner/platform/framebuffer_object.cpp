#include "platform/framebuffer_object.h"

#include <algorithm>

#include "driver/framebuffer.h"

namespace pixtex::platform {
namespace {

// The core and the EXT entry points differ only in their names.
class FramebufferObject {
 public:
  FramebufferObject(const driver::EntryPoints& gl, const cases::Framebuffer& framebuffer)
      : gl_(gl),
        framebuffer_(framebuffer),
        suffix_(gl.features().supplies("GL_ARB_framebuffer_object") ? "" : "EXT") {
    call<PFNGLBINDFRAMEBUFFERPROC>("glBindFramebuffer", GL_FRAMEBUFFER,
                                   new_name("glGenFramebuffers"));
  }

  // Leaves the attachments empty if the framebuffer would be incomplete with them.
  [[nodiscard]] bool attach(GLenum format, std::initializer_list<GLenum> attachments) const {
    const GLuint name = new_name("glGenRenderbuffers");
    call<PFNGLBINDRENDERBUFFERPROC>("glBindRenderbuffer", GL_RENDERBUFFER, name);
    load<PFNGLRENDERBUFFERSTORAGEPROC>("glRenderbufferStorage")(
        GL_RENDERBUFFER, format, framebuffer_.width, framebuffer_.height);
    if (gl_.was_refused({"glRenderbufferStorage", format},
                        {GL_INVALID_ENUM, GL_INVALID_VALUE, GL_OUT_OF_MEMORY})) {
      return false;
    }
    set(attachments, name);
    const GLenum status =
        load<PFNGLCHECKFRAMEBUFFERSTATUSPROC>("glCheckFramebufferStatus")(GL_FRAMEBUFFER);
    gl_.expect_no_error({"glCheckFramebufferStatus"});
    if (status == GL_FRAMEBUFFER_COMPLETE) return true;
    set(attachments, 0);
    return false;
  }

 private:
  template <typename Pointer>
  Pointer load(const char* name) const {
    return gl_.load<Pointer>(name + suffix_);
  }

  template <typename Pointer, typename... Arguments>
  void call(const char* name, Arguments... arguments) const {
    load<Pointer>(name)(static_cast<GLuint>(arguments)...);
    gl_.expect_no_error({name});
  }

  GLuint new_name(const char* generator) const {
    GLuint name = 0;
    gl_.ask({generator}, std::as_writable_bytes(std::span(&name, 1)), [&](void* answer) {
      load<PFNGLGENFRAMEBUFFERSPROC>(generator)(1, static_cast<GLuint*>(answer));
    });
    return name;
  }

  void set(std::initializer_list<GLenum> attachments, GLuint renderbuffer) const {
    for (const GLenum attachment : attachments) {
      call<PFNGLFRAMEBUFFERRENDERBUFFERPROC>("glFramebufferRenderbuffer", GL_FRAMEBUFFER,
                                             attachment, GL_RENDERBUFFER, renderbuffer);
    }
  }

  const driver::EntryPoints& gl_;
  cases::Framebuffer framebuffer_;
  std::string suffix_;
};

}  // namespace

bool has_framebuffer_objects(const driver::Features& features) {
  return features.supplies("GL_ARB_framebuffer_object") ||
         features.supplies("GL_EXT_framebuffer_object");
}

std::optional<driver::Skip> bind_framebuffer_object(const driver::EntryPoints& gl,
                                                    const cases::Framebuffer& framebuffer) {
  using driver::Skip;
  const double largest = gl.limit("GL_MAX_RENDERBUFFER_SIZE")[0];
  if (largest > 0 && std::max(framebuffer.width, framebuffer.height) > largest) {
    return Skip{Skip::Kind::kFramebufferSize, "", {largest, largest}};
  }
  const GLenum format = image::facts_of(framebuffer.format).internal_format;
  const auto attach_color = [&](const FramebufferObject& object) {
    // Before OpenGL 4.1, asking for RGB5 was the way to get 5, 6 and 5 bits.
    return object.attach(format, {GL_COLOR_ATTACHMENT0}) ||
           (format == GL_RGB565 && object.attach(GL_RGB5, {GL_COLOR_ATTACHMENT0}));
  };
  const FramebufferObject object(gl, framebuffer);
  if (!attach_color(object)) {
    if (attach_color({gl, {framebuffer.format}})) return driver::refused_size(framebuffer);
    return Skip{Skip::Kind::kFormat, std::string(image::name_of(framebuffer.format))};
  }
  // What cannot be had costs only the tests that use it.
  if (!object.attach(GL_DEPTH24_STENCIL8, {GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT})) {
    static_cast<void>(object.attach(GL_DEPTH_COMPONENT24, {GL_DEPTH_ATTACHMENT}));
    static_cast<void>(object.attach(GL_STENCIL_INDEX8, {GL_STENCIL_ATTACHMENT}));
  }
  return shortfall_of(gl, framebuffer);
}

}  // namespace pixtex::platform
