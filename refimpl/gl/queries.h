// Each part of the context answers the Get queries for its own state, and gives nothing for others.
#pragma once

#include <optional>

#include "gl/context.h"
#include "gl/values.h"

namespace pixtex::gl {

std::optional<Answer> query_pixel_modes(Context& gl, GLenum pname);
std::optional<Answer> query_pixel_maps(Context& gl, GLenum pname);
std::optional<Answer> query_fragment_operations(Context& gl, GLenum pname);
std::optional<Answer> query_buffers(Context& gl, GLenum pname);
std::optional<Answer> query_matrices(Context& gl, GLenum pname);
std::optional<Answer> query_vertices(Context& gl, GLenum pname);
std::optional<Answer> query_vertex_arrays(Context& gl, GLenum pname);
std::optional<Answer> query_raster_modes(Context& gl, GLenum pname);

// The resolution of a component, where `component` counts red, green, blue, alpha, luminance and
// intensity, as the size tokens of both textures and tables do.
int component_size(const StoredImage& stored, GLenum component);

}  // namespace pixtex::gl
