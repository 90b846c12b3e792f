#include "platform/framebuffer_object.h"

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
    GLuint name = 0;
    load<PFNGLGENFRAMEBUFFERSPROC>("glGenFramebuffers")(1, &name);
    load<PFNGLBINDFRAMEBUFFERPROC>("glBindFramebuffer")(GL_FRAMEBUFFER, name);
  }

  // Leaves the attachments empty if the framebuffer would be incomplete with them.
  [[nodiscard]] bool attach(GLenum format, std::initializer_list<GLenum> attachments) const {
    GLuint name = 0;
    load<PFNGLGENRENDERBUFFERSPROC>("glGenRenderbuffers")(1, &name);
    load<PFNGLBINDRENDERBUFFERPROC>("glBindRenderbuffer")(GL_RENDERBUFFER, name);
    load<PFNGLRENDERBUFFERSTORAGEPROC>("glRenderbufferStorage")(
        GL_RENDERBUFFER, format, framebuffer_.width, framebuffer_.height);
    set(attachments, name);
    const GLenum status =
        load<PFNGLCHECKFRAMEBUFFERSTATUSPROC>("glCheckFramebufferStatus")(GL_FRAMEBUFFER);
    if (gl_.take_errors().empty() && status == GL_FRAMEBUFFER_COMPLETE) return true;
    set(attachments, 0);
    return false;
  }

 private:
  template <typename Pointer>
  Pointer load(const char* name) const {
    return gl_.load<Pointer>(name + suffix_);
  }

  void set(std::initializer_list<GLenum> attachments, GLuint renderbuffer) const {
    for (const GLenum attachment : attachments) {
      load<PFNGLFRAMEBUFFERRENDERBUFFERPROC>("glFramebufferRenderbuffer")(
          GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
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

bool bind_framebuffer_object(const driver::EntryPoints& gl, const cases::Framebuffer& framebuffer) {
  const int largest = gl.integer(GL_MAX_RENDERBUFFER_SIZE);
  if (largest > 0 && std::max(framebuffer.width, framebuffer.height) > largest) {
    throw driver::no_such_size(largest, largest);
  }
  const FramebufferObject object(gl, framebuffer);
  const GLenum format = image::facts_of(framebuffer.format).internal_format;
  // Before OpenGL 4.1, asking for RGB5 was the way to get 5, 6 and 5 bits.
  const bool has_color = object.attach(format, {GL_COLOR_ATTACHMENT0}) ||
                         (format == GL_RGB565 && object.attach(GL_RGB5, {GL_COLOR_ATTACHMENT0}));
  if (!has_color) return false;
  // What cannot be had costs only the tests that use it.
  if (!object.attach(GL_DEPTH24_STENCIL8, {GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT})) {
    static_cast<void>(object.attach(GL_DEPTH_COMPONENT24, {GL_DEPTH_ATTACHMENT}));
    static_cast<void>(object.attach(GL_STENCIL_INDEX8, {GL_STENCIL_ATTACHMENT}));
  }
  return true;
}

}  // namespace pixtex::platform
