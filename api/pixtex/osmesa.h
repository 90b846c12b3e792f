/* The OSMesa interface of libpixtex-reference and libpixtex-fast: GL contexts that draw into the
 * program's own memory. Names, values and types are those of Mesa's GL/osmesa.h, which Mesa no
 * longer ships, so a program may include either header, or both. */
#ifndef OSMESA_H
#define OSMESA_H

#include <GL/gl.h>

/* The version of the interface. */
#define OSMESA_MAJOR_VERSION 11
#define OSMESA_MINOR_VERSION 2
#define OSMESA_PATCH_VERSION 0

/* A context's format: the order of the channels in memory. There are no colour index contexts. */
#define OSMESA_COLOR_INDEX GL_COLOR_INDEX
#define OSMESA_RGBA GL_RGBA
#define OSMESA_BGRA 0x1
#define OSMESA_ARGB 0x2
#define OSMESA_RGB GL_RGB
#define OSMESA_BGR 0x4
#define OSMESA_RGB_565 0x5

/* For OSMesaPixelStore and OSMesaGetIntegerv. */
#define OSMESA_ROW_LENGTH 0x10 /* in pixels; 0, the default, is the width */
#define OSMESA_Y_UP 0x11       /* unless 0, the lowest row comes first */

/* For OSMesaGetIntegerv. */
#define OSMESA_WIDTH 0x20
#define OSMESA_HEIGHT 0x21
#define OSMESA_FORMAT 0x22 /* also an attribute; OSMESA_RGBA by default */
#define OSMESA_TYPE 0x23
#define OSMESA_MAX_WIDTH 0x24
#define OSMESA_MAX_HEIGHT 0x25

/* The attributes of OSMesaCreateContextAttribs. The numbers of bits are 0 by default. */
#define OSMESA_DEPTH_BITS 0x30   /* up to 32; a depth buffer always keeps 24 */
#define OSMESA_STENCIL_BITS 0x31 /* up to 8 */
#define OSMESA_ACCUM_BITS 0x32   /* only 0 */
#define OSMESA_PROFILE 0x33      /* only OSMESA_COMPAT_PROFILE */
#define OSMESA_CORE_PROFILE 0x34
#define OSMESA_COMPAT_PROFILE 0x35
#define OSMESA_CONTEXT_MAJOR_VERSION 0x36 /* up to OpenGL 1.2 */
#define OSMESA_CONTEXT_MINOR_VERSION 0x37

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using): this is C. */
typedef struct osmesa_context* OSMesaContext;
typedef void (*OSMESAproc)(void);
/* NOLINTEND(modernize-use-using) */

/* Each gives NULL for a context that cannot be had. `share` is NULL, or the context whose textures
 * and display lists the new one shares. The first has depth and stencil buffers. `attributes` has
 * pairs of a name and a value, and then a 0. */
GLAPI OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share);
GLAPI OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                           GLint accum_bits, OSMesaContext share);
GLAPI OSMesaContext OSMesaCreateContextAttribs(const int* attributes, OSMesaContext share);
GLAPI void OSMesaDestroyContext(OSMesaContext context);

/* This thread's GL calls then draw into `buffer`, which the program keeps alive. `type` is
 * GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_HALF_FLOAT, GL_FLOAT, GL_UNSIGNED_SHORT_5_6_5 or
 * GL_UNSIGNED_INT_2_10_10_10_REV. A NULL context with a NULL buffer leaves none current. */
GLAPI GLboolean OSMesaMakeCurrent(OSMesaContext context, void* buffer, GLenum type, GLsizei width,
                                  GLsizei height);
GLAPI OSMesaContext OSMesaGetCurrentContext(void);

/* These three act on the current context. Clamping, off at first, holds the fragments of a float
 * buffer to [0, 1]. */
GLAPI void OSMesaPixelStore(GLint pname, GLint value);
GLAPI void OSMesaGetIntegerv(GLint pname, GLint* value);
GLAPI void OSMesaColorClamp(GLboolean enable);

/* GL_FALSE if there is no such buffer. Depths run from the lowest row, in 2 bytes each if at most
 * 16 bits were asked for, and otherwise in the low 24 bits of 4. Read them after glFinish. */
GLAPI GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint* width, GLint* height,
                                     GLint* format, void** buffer);
GLAPI GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint* width, GLint* height,
                                     GLint* bytes_per_value, void** buffer);

/* There are no filters, so a context that has one enabled cannot be made current. On a context that
 * has been current, this does nothing. */
GLAPI void OSMesaPostprocess(OSMesaContext context, const char* filter, unsigned enable);

/* Any GL or OSMesa function by its name, or NULL. */
GLAPI OSMESAproc OSMesaGetProcAddress(const char* name);

#ifdef __cplusplus
}
#endif

#endif /* OSMESA_H */
