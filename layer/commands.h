// The commands that the layer adds or wraps. hooks.txt gives their names in GL. The templates are
// for GLint and GLfloat, and get() for GLboolean and GLdouble too. None is called between Begin and
// End unless it is legal there, or watched while the extensions are not in use.
#pragma once

#include "layer/context.h"
#include "layer/shading.h"

namespace pixtex::layer {

// parameters.cpp
bool* find_capability(Context& context, GLenum name);           // null if there is none
GLenum* find_texgen_parameter(PixelState& state, GLenum name);  // null if there is none
float* find_post_matrix_parameter(PixelState& state, GLenum name);
void enable(Context& context, GLenum name);
void disable(Context& context, GLenum name);
void pixel_tex_gen(Context& context, GLenum mode);
void pixel_tex_gen_parameter(Context& context, GLenum name, double value);
template <typename T>
void pixel_tex_gen_parameters(Context& context, GLenum name, const T* values);
void pixel_transfer(Context& context, GLenum name, double value);
template <typename T>
void tex_parameter(Context& context, GLenum target, GLenum name, T value);
template <typename T>
void tex_parameters(Context& context, GLenum target, GLenum name, const T* values);
template <typename T>
void get_tex_parameters(Context& context, GLenum target, GLenum name, T* values);
void delete_textures(Context& context, GLsizei count, const GLuint* names);

// stacks.cpp
inline constexpr std::size_t kColorMatrixStackDepth = 16;
void choose_color_matrix(Context& context, GLenum mode);
void push_matrix(Context& context);
void pop_matrix(Context& context);
void push_attrib(Context& context, GLbitfield mask);
void pop_attrib(Context& context);
void push_client_attrib(Context& context, GLbitfield mask);
void pop_client_attrib(Context& context);

// queries.cpp
GLenum get_error(Context& context);
const GLubyte* get_string(Context& context, GLenum name);
const GLubyte* get_indexed_string(Context& context, GLenum name, GLuint index);
GLboolean is_enabled(Context& context, GLenum name);
template <typename T>
void get(Context& context, GLenum name, T* values);
template <typename T>
void get_pixel_tex_gen_parameters(Context& context, GLenum name, T* values);

// color_table.cpp
void color_table(Context& context, GLenum target, GLenum internal_format, GLsizei width,
                 GLenum format, GLenum type, const void* pixels);
void copy_color_table(Context& context, GLenum target, GLenum internal_format, GLint x, GLint y,
                      GLsizei width);
void color_sub_table(Context& context, GLenum target, GLsizei start, GLsizei count, GLenum format,
                     GLenum type, const void* pixels);
void copy_color_sub_table(Context& context, GLenum target, GLsizei start, GLint x, GLint y,
                          GLsizei count);
void get_color_table(Context& context, GLenum target, GLenum format, GLenum type, void* pixels);
template <typename T>
void color_table_parameters(Context& context, GLenum target, GLenum name, const T* values);
template <typename T>
void get_color_table_parameters(Context& context, GLenum target, GLenum name, T* values);

// texture_image.cpp
void tex_image_1d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLint border, GLenum format, GLenum type, const void* pixels);
void tex_image_2d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLsizei height, GLint border, GLenum format, GLenum type,
                  const void* pixels);
void tex_image_3d(Context& context, GLenum target, GLint level, GLint internal_format,
                  GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                  GLenum type, const void* pixels);
void tex_sub_image_1d(Context& context, GLenum target, GLint level, GLint left, GLsizei width,
                      GLenum format, GLenum type, const void* pixels);
void tex_sub_image_2d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLsizei width, GLsizei height, GLenum format, GLenum type,
                      const void* pixels);
void tex_sub_image_3d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLint front, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                      GLenum type, const void* pixels);
void copy_tex_image_1d(Context& context, GLenum target, GLint level, GLenum internal_format,
                       GLint x, GLint y, GLsizei width, GLint border);
void copy_tex_image_2d(Context& context, GLenum target, GLint level, GLenum internal_format,
                       GLint x, GLint y, GLsizei width, GLsizei height, GLint border);
void copy_tex_sub_image_1d(Context& context, GLenum target, GLint level, GLint left, GLint x,
                           GLint y, GLsizei width);
void copy_tex_sub_image_2d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                           GLint x, GLint y, GLsizei width, GLsizei height);
void copy_tex_sub_image_3d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                           GLint front, GLint x, GLint y, GLsizei width, GLsizei height);

// texture_4d.cpp
GLint* find_volume_storage(Context& context, GLenum name);  // null if there is no such mode
void pixel_store(Context& context, GLenum name, double value);
void bind_texture(Context& context, GLenum target, GLuint name);
void tex_image_4d(Context& context, GLenum target, GLint level, GLenum internal_format,
                  GLsizei width, GLsizei height, GLsizei depth, GLsizei size_4d, GLint border,
                  GLenum format, GLenum type, const void* pixels);
void tex_sub_image_4d(Context& context, GLenum target, GLint level, GLint left, GLint bottom,
                      GLint front, GLint first_volume, GLsizei width, GLsizei height, GLsizei depth,
                      GLsizei size_4d, GLenum format, GLenum type, const void* pixels);

// texture_query.cpp
void get_tex_image(Context& context, GLenum target, GLint level, GLenum format, GLenum type,
                   void* pixels);
template <typename T>
void get_tex_level_parameters(Context& context, GLenum target, GLint level, GLenum name, T* values);

// drawing.cpp
void draw_pixels(Context& context, GLsizei width, GLsizei height, GLenum format, GLenum type,
                 const void* pixels);
void copy_pixels(Context& context, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type);
void read_pixels(Context& context, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                 GLenum type, void* pixels);
void bitmap(Context& context, GLsizei width, GLsizei height, GLfloat x, GLfloat y, GLfloat x_move,
            GLfloat y_move, const GLubyte* bits);
void begin_primitive(Context& context, GLenum mode);
void end_primitive(Context& context);

// A command that draws whole primitives.
template <auto kCall, typename... Arguments>
void draw_geometry(Context& context, Arguments... arguments) {
  ScopedState state(context.gl);
  shade(context, Source::kGeometry, state);
  (context.gl.*kCall)(arguments...);
}

// display_list.cpp
void new_list(Context& context, GLuint name, GLenum mode);
void end_list(Context& context);
void delete_lists(Context& context, GLuint first, GLsizei count);
void call_list(Context& context, GLuint name);
void call_lists(Context& context, GLsizei count, GLenum type, const void* offsets);

}  // namespace pixtex::layer
