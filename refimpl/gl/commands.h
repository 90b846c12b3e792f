// The commands that are implemented, each under its name in core GL where it has one. Their aliases
// and the forms of Color, Vertex and the like reach them through entry_points.cpp. Any other
// command of OpenGL 1.2 raises kNotImplemented.
#pragma once

#include <array>

#include "gl/context.h"
#include "gl/values.h"

namespace pixtex::gl {

// context.cpp, enables.cpp, queries.cpp
GLenum glGetError(Context& gl);
void glFlush(Context& gl);
void glFinish(Context& gl);
void glEnable(Context& gl, GLenum cap);
void glDisable(Context& gl, GLenum cap);
GLboolean glIsEnabled(Context& gl, GLenum cap);
void glGetBooleanv(Context& gl, GLenum pname, GLboolean* data);
void glGetIntegerv(Context& gl, GLenum pname, GLint* data);
void glGetFloatv(Context& gl, GLenum pname, GLfloat* data);
void glGetDoublev(Context& gl, GLenum pname, GLdouble* data);
const GLubyte* glGetString(Context& gl, GLenum name);

// pixel_texgen.cpp
void glPixelTexGenSGIX(Context& gl, GLenum mode);
void glPixelTexGenParameteriSGIS(Context& gl, GLenum pname, GLint param);
void glPixelTexGenParameterfSGIS(Context& gl, GLenum pname, GLfloat param);
void glPixelTexGenParameterivSGIS(Context& gl, GLenum pname, const GLint* params);
void glPixelTexGenParameterfvSGIS(Context& gl, GLenum pname, const GLfloat* params);
void glGetPixelTexGenParameterivSGIS(Context& gl, GLenum pname, GLint* params);
void glGetPixelTexGenParameterfvSGIS(Context& gl, GLenum pname, GLfloat* params);

// pixel_modes.cpp, pixel_maps.cpp
void glPixelStorei(Context& gl, GLenum pname, GLint param);
void glPixelStoref(Context& gl, GLenum pname, GLfloat param);
void glPixelTransferi(Context& gl, GLenum pname, GLint param);
void glPixelTransferf(Context& gl, GLenum pname, GLfloat param);
void glPixelZoom(Context& gl, GLfloat x, GLfloat y);
void glPixelMapfv(Context& gl, GLenum map, GLsizei size, const GLfloat* values);
void glPixelMapuiv(Context& gl, GLenum map, GLsizei size, const GLuint* values);
void glPixelMapusv(Context& gl, GLenum map, GLsizei size, const GLushort* values);
void glGetPixelMapfv(Context& gl, GLenum map, GLfloat* values);
void glGetPixelMapuiv(Context& gl, GLenum map, GLuint* values);
void glGetPixelMapusv(Context& gl, GLenum map, GLushort* values);

// pixel_rectangles.cpp
void glDrawPixels(Context& gl, GLsizei width, GLsizei height, GLenum format, GLenum type,
                  const void* pixels);
void glCopyPixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type);
void glReadPixels(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                  GLenum type, void* pixels);
void glBitmap(Context& gl, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
              GLfloat xmove, GLfloat ymove, const GLubyte* bitmap);

// color_tables.cpp
void glColorTable(Context& gl, GLenum target, GLenum internal_format, GLsizei width, GLenum format,
                  GLenum type, const void* entries);
void glCopyColorTable(Context& gl, GLenum target, GLenum internal_format, GLint x, GLint y,
                      GLsizei width);
void glColorSubTable(Context& gl, GLenum target, GLsizei start, GLsizei count, GLenum format,
                     GLenum type, const void* entries);
void glCopyColorSubTable(Context& gl, GLenum target, GLsizei start, GLint x, GLint y,
                         GLsizei width);
void glColorTableParameteriv(Context& gl, GLenum target, GLenum pname, const GLint* params);
void glColorTableParameterfv(Context& gl, GLenum target, GLenum pname, const GLfloat* params);
void glGetColorTable(Context& gl, GLenum target, GLenum format, GLenum type, void* entries);
void glGetColorTableParameteriv(Context& gl, GLenum target, GLenum pname, GLint* params);
void glGetColorTableParameterfv(Context& gl, GLenum target, GLenum pname, GLfloat* params);

// texture_objects.cpp
void glGenTextures(Context& gl, GLsizei n, GLuint* names);
void glDeleteTextures(Context& gl, GLsizei n, const GLuint* names);
void glBindTexture(Context& gl, GLenum target, GLuint name);
GLboolean glIsTexture(Context& gl, GLuint name);
GLboolean glAreTexturesResident(Context& gl, GLsizei n, const GLuint* names, GLboolean* residences);
void glPrioritizeTextures(Context& gl, GLsizei n, const GLuint* names, const GLfloat* priorities);

// texture_images.cpp
void glTexImage1D(Context& gl, GLenum target, GLint level, GLint internal_format, GLsizei width,
                  GLint border, GLenum format, GLenum type, const void* pixels);
void glTexImage2D(Context& gl, GLenum target, GLint level, GLint internal_format, GLsizei width,
                  GLsizei height, GLint border, GLenum format, GLenum type, const void* pixels);
void glTexImage3D(Context& gl, GLenum target, GLint level, GLint internal_format, GLsizei width,
                  GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                  const void* pixels);
void glTexImage4DSGIS(Context& gl, GLenum target, GLint level, GLenum internal_format,
                      GLsizei width, GLsizei height, GLsizei depth, GLsizei extent, GLint border,
                      GLenum format, GLenum type, const void* pixels);
void glTexSubImage1D(Context& gl, GLenum target, GLint level, GLint s, GLsizei width, GLenum format,
                     GLenum type, const void* pixels);
void glTexSubImage2D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLsizei width,
                     GLsizei height, GLenum format, GLenum type, const void* pixels);
void glTexSubImage3D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint r,
                     GLsizei width, GLsizei height, GLsizei depth, GLenum format, GLenum type,
                     const void* pixels);
void glTexSubImage4DSGIS(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint r,
                         GLint q, GLsizei width, GLsizei height, GLsizei depth, GLsizei extent,
                         GLenum format, GLenum type, const void* pixels);
void glCopyTexImage1D(Context& gl, GLenum target, GLint level, GLenum internal_format, GLint x,
                      GLint y, GLsizei width, GLint border);
void glCopyTexImage2D(Context& gl, GLenum target, GLint level, GLenum internal_format, GLint x,
                      GLint y, GLsizei width, GLsizei height, GLint border);
void glCopyTexSubImage1D(Context& gl, GLenum target, GLint level, GLint s, GLint x, GLint y,
                         GLsizei width);
void glCopyTexSubImage2D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint x,
                         GLint y, GLsizei width, GLsizei height);
void glCopyTexSubImage3D(Context& gl, GLenum target, GLint level, GLint s, GLint t, GLint r,
                         GLint x, GLint y, GLsizei width, GLsizei height);
void glGetTexImage(Context& gl, GLenum target, GLint level, GLenum format, GLenum type,
                   void* pixels);
void glGetTexLevelParameteriv(Context& gl, GLenum target, GLint level, GLenum pname, GLint* params);
void glGetTexLevelParameterfv(Context& gl, GLenum target, GLint level, GLenum pname,
                              GLfloat* params);

// texture_parameters.cpp, texture_environment.cpp
void glTexParameteri(Context& gl, GLenum target, GLenum pname, GLint param);
void glTexParameterf(Context& gl, GLenum target, GLenum pname, GLfloat param);
void glTexParameteriv(Context& gl, GLenum target, GLenum pname, const GLint* params);
void glTexParameterfv(Context& gl, GLenum target, GLenum pname, const GLfloat* params);
void glGetTexParameteriv(Context& gl, GLenum target, GLenum pname, GLint* params);
void glGetTexParameterfv(Context& gl, GLenum target, GLenum pname, GLfloat* params);
void glTexEnvi(Context& gl, GLenum target, GLenum pname, GLint param);
void glTexEnvf(Context& gl, GLenum target, GLenum pname, GLfloat param);
void glTexEnviv(Context& gl, GLenum target, GLenum pname, const GLint* params);
void glTexEnvfv(Context& gl, GLenum target, GLenum pname, const GLfloat* params);
void glGetTexEnviv(Context& gl, GLenum target, GLenum pname, GLint* params);
void glGetTexEnvfv(Context& gl, GLenum target, GLenum pname, GLfloat* params);

// fragment_operations.cpp, buffers.cpp
void glScissor(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height);
void glAlphaFunc(Context& gl, GLenum function, GLfloat reference);
void glStencilFunc(Context& gl, GLenum function, GLint reference, GLuint mask);
void glStencilOp(Context& gl, GLenum fail, GLenum depth_fail, GLenum depth_pass);
void glDepthFunc(Context& gl, GLenum function);
void glBlendFunc(Context& gl, GLenum source, GLenum destination);
void glBlendEquation(Context& gl, GLenum mode);
void glBlendColor(Context& gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha);
void glDrawBuffer(Context& gl, GLenum buffer);
void glReadBuffer(Context& gl, GLenum buffer);
void glColorMask(Context& gl, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha);
void glDepthMask(Context& gl, GLboolean flag);
void glStencilMask(Context& gl, GLuint mask);
void glClearColor(Context& gl, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha);
void glClearDepth(Context& gl, GLdouble depth);
void glClearStencil(Context& gl, GLint value);
void glClear(Context& gl, GLbitfield mask);

// matrices.cpp
void glMatrixMode(Context& gl, GLenum mode);
void glPushMatrix(Context& gl);
void glPopMatrix(Context& gl);
void glLoadIdentity(Context& gl);
void glLoadMatrixf(Context& gl, const GLfloat* m);
void glLoadMatrixd(Context& gl, const GLdouble* m);
void glMultMatrixf(Context& gl, const GLfloat* m);
void glMultMatrixd(Context& gl, const GLdouble* m);
void glTranslatef(Context& gl, GLfloat x, GLfloat y, GLfloat z);
void glTranslated(Context& gl, GLdouble x, GLdouble y, GLdouble z);
void glScalef(Context& gl, GLfloat x, GLfloat y, GLfloat z);
void glScaled(Context& gl, GLdouble x, GLdouble y, GLdouble z);
void glRotatef(Context& gl, GLfloat degrees, GLfloat x, GLfloat y, GLfloat z);
void glRotated(Context& gl, GLdouble degrees, GLdouble x, GLdouble y, GLdouble z);
void glOrtho(Context& gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
             GLdouble near, GLdouble far);
void glFrustum(Context& gl, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
               GLdouble near, GLdouble far);

// vertices.cpp. A vector of fewer than four values is completed from (0, 0, 0, 1).
struct Vector4 : std::array<double, 4> {
  template <typename T, std::size_t kCount>
  Vector4(const std::array<T, kCount>& values) : array{0, 0, 0, 1} {
    std::copy(values.begin(), values.end(), begin());
  }
};
struct Color4 : model::Color {
  template <typename T, std::size_t kCount>
  Color4(const std::array<T, kCount>& values) : Color{0, 0, 0, 1} {
    std::transform(values.begin(), values.end(), components.begin(), normalized<T>);
  }
};
void glColor(Context& gl, const Color4& color);
void glTexCoord(Context& gl, const Vector4& coordinates);
void glVertex(Context& gl, const Vector4& position);
void glRasterPos(Context& gl, const Vector4& position);
void glWindowPos(Context& gl, const Vector4& position);
void glBegin(Context& gl, GLenum mode);
void glEnd(Context& gl);
void glRect(Context& gl, const Vector4& corner, const Vector4& opposite);

// raster_modes.cpp
void glViewport(Context& gl, GLint x, GLint y, GLsizei width, GLsizei height);
void glDepthRange(Context& gl, GLdouble near, GLdouble far);
void glPointSize(Context& gl, GLfloat size);
void glShadeModel(Context& gl, GLenum mode);
void glCullFace(Context& gl, GLenum mode);
void glFrontFace(Context& gl, GLenum mode);
void glHint(Context& gl, GLenum target, GLenum mode);

// attribute_stack.cpp, display_lists.cpp
void glPushAttrib(Context& gl, GLbitfield mask);
void glPopAttrib(Context& gl);
void glPushClientAttrib(Context& gl, GLbitfield mask);
void glPopClientAttrib(Context& gl);
void glNewList(Context& gl, GLuint name, GLenum mode);
void glEndList(Context& gl);
void glCallList(Context& gl, GLuint name);
void glCallLists(Context& gl, GLsizei n, GLenum type, const void* lists);
void glListBase(Context& gl, GLuint base);
GLuint glGenLists(Context& gl, GLsizei range);
void glDeleteLists(Context& gl, GLuint first, GLsizei range);
GLboolean glIsList(Context& gl, GLuint name);

}  // namespace pixtex::gl
