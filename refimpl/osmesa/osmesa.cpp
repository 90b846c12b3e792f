// Mesa's off-screen interface, so that a program written for it links against pixtex unchanged.
#include <pixtex/osmesa.h>
#include <pixtex/tokens.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "gl/surface.h"
#include "osmesa/library.h"
#include "tokens/pixel_tokens.h"

struct osmesa_context {
  pixtex::gl::ContextHandle context;
  GLenum format = OSMESA_RGBA;
  GLenum type = GL_UNSIGNED_BYTE;
  void* buffer = nullptr;
  GLsizei width = 0;
  GLsizei height = 0;
  GLint row_length = 0;
  bool y_up = true;
  bool has_short_depths = false;
  std::vector<std::uint16_t> short_depths;  // a copy for the program, once it has asked for them
  std::set<std::string> filters;            // that OSMesaPostprocess has enabled
};

namespace pixtex::osmesa {
namespace {

using model::PixelFormat;
using model::PixelType;

thread_local osmesa_context* current = nullptr;

// The type picks the framebuffer; the context's format orders its channels.
std::optional<model::PixelEncoding> buffer_encoding(GLenum format, GLenum type) {
  if (type == GL_UNSIGNED_SHORT_5_6_5) return {{PixelFormat::kRgb, PixelType::kUnsignedShort565}};
  const auto order = format == OSMESA_ARGB   ? PixelFormat::kArgb
                     : format == OSMESA_BGRA ? PixelFormat::kBgra
                     : format == OSMESA_BGR  ? PixelFormat::kBgr
                                             : tokens::pixel_format(format);
  const bool is_buffer_type = type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_INT_2_10_10_10_REV ||
                              type == GL_UNSIGNED_SHORT || type == GL_HALF_FLOAT ||
                              type == GL_FLOAT;
  if (!order || !is_buffer_type) return std::nullopt;
  const model::PixelEncoding encoding{*order, *tokens::pixel_type(type)};
  return tokens::is_allowed(encoding) ? std::optional(encoding) : std::nullopt;
}

bool attach(osmesa_context& osmesa, void* buffer, GLenum type, GLsizei width, GLsizei height) {
  const auto encoding = buffer_encoding(osmesa.format, type);
  const auto fits = [](GLsizei side) { return side >= 1 && side <= model::kMaxFramebufferSize; };
  if (!encoding || buffer == nullptr || !fits(width) || !fits(height)) return false;
  if (std::int64_t{width} * height > std::int64_t{1} << 29) return false;
  // Rows that overlapped would make the result depend on the order of the writes.
  const model::PixelStore store{.alignment = 1, .lengths = {std::max(osmesa.row_length, width)}};
  auto layout = lay_out(*encoding, {width, height, 1, 1}, 2, store);
  if (!layout) return false;
  if (!osmesa.y_up) layout = top_down(*layout);
  try {
    gl::attach_color_buffer(*osmesa.context, {*layout, static_cast<std::byte*>(buffer)});
  } catch (const std::bad_alloc&) {
    return false;
  }
  osmesa.buffer = buffer;
  osmesa.type = type;
  osmesa.width = width;
  osmesa.height = height;
  return true;
}

void copy_short_depths(osmesa_context& osmesa) {
  const auto depths = gl::framebuffer_of(*osmesa.context).depth;
  for (std::size_t i = 0; i < std::min(depths.size(), osmesa.short_depths.size()); ++i) {
    const std::uint64_t scaled = std::uint64_t{depths[i]} * 0xFFFF + model::kMaxDepth / 2;
    osmesa.short_depths[i] = static_cast<std::uint16_t>(scaled / model::kMaxDepth);
  }
}

// The interface has no other way to say why.
void explain_refusal(const char* reason) { std::fprintf(stderr, "%s: %s\n", kRenderer, reason); }

template <typename T>
void give(T* out, T value) {
  if (out != nullptr) *out = value;
}

void make_current(osmesa_context* osmesa) {
  current = osmesa;
  gl::make_current(osmesa != nullptr ? osmesa->context.get() : nullptr);
}

}  // namespace
}  // namespace pixtex::osmesa

using pixtex::osmesa::current;
using pixtex::osmesa::give;

OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                     GLint accum_bits, OSMesaContext share) {
  using namespace pixtex;
  const bool is_rgb = format == OSMESA_RGBA || format == OSMESA_BGRA || format == OSMESA_ARGB ||
                      format == OSMESA_RGB || format == OSMESA_BGR || format == OSMESA_RGB_565;
  if (!is_rgb) return nullptr;
  if (accum_bits > 0 || depth_bits > 32 || stencil_bits > model::kStencilBits) {
    osmesa::explain_refusal(
        "a context has no accumulation buffer, and at most 32 bits of depth and 8 of stencil");
    return nullptr;
  }
  try {
    auto created = std::make_unique<osmesa_context>();
    const gl::ContextOptions options{
        .renderer = osmesa::kRenderer,
        .has_depth = depth_bits > 0,
        .has_stencil = stencil_bits > 0,
        .shares_with = share != nullptr ? share->context.get() : nullptr,
        .on_flush = [own = created.get()] { osmesa::copy_short_depths(*own); }};
    created->context = gl::create_context(osmesa::make_pipeline(), options);
    created->format = format;
    created->has_short_depths = depth_bits <= 16;
    return created.release();
  } catch (const std::exception& error) {
    osmesa::explain_refusal(error.what());  // such as a mistake in the environment
    return nullptr;
  }
}

OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share) {
  return OSMesaCreateContextExt(format, pixtex::model::kDepthBits, pixtex::model::kStencilBits, 0,
                                share);
}

OSMesaContext OSMesaCreateContextAttribs(const int* attributes, OSMesaContext share) {
  GLenum format = OSMESA_RGBA;
  int depth_bits = 0;
  int stencil_bits = 0;
  int accum_bits = 0;
  std::pair version{1, 0};
  for (; attributes != nullptr && attributes[0] != 0; attributes += 2) {
    const int value = attributes[1];
    switch (attributes[0]) {
      case OSMESA_FORMAT: format = static_cast<GLenum>(value); break;
      case OSMESA_DEPTH_BITS: depth_bits = value; break;
      case OSMESA_STENCIL_BITS: stencil_bits = value; break;
      case OSMESA_CONTEXT_MAJOR_VERSION: version.first = value; break;
      case OSMESA_CONTEXT_MINOR_VERSION: version.second = value; break;
      case OSMESA_ACCUM_BITS: accum_bits = value; break;
      default:
        if (attributes[0] != OSMESA_PROFILE || value != OSMESA_COMPAT_PROFILE) return nullptr;
    }
  }
  if (version > std::pair{1, 2}) return nullptr;
  return OSMesaCreateContextExt(format, depth_bits, stencil_bits, accum_bits, share);
}

void OSMesaDestroyContext(OSMesaContext context) {
  if (current == context) pixtex::osmesa::make_current(nullptr);
  delete context;
}

GLboolean OSMesaMakeCurrent(OSMesaContext context, void* buffer, GLenum type, GLsizei width,
                            GLsizei height) {
  if (context != nullptr && !context->filters.empty()) {
    pixtex::osmesa::explain_refusal("there are no post-processing filters");
    return GL_FALSE;
  }
  const bool releases = context == nullptr && buffer == nullptr;
  if (!releases &&
      (context == nullptr || !pixtex::osmesa::attach(*context, buffer, type, width, height))) {
    return GL_FALSE;
  }
  pixtex::osmesa::make_current(context);
  return GL_TRUE;
}

OSMesaContext OSMesaGetCurrentContext() { return current; }

void OSMesaPixelStore(GLint pname, GLint value) {
  if (current == nullptr) return;
  if (pname == OSMESA_ROW_LENGTH && value >= 0) {
    current->row_length = value;
  } else if (pname == OSMESA_Y_UP) {
    current->y_up = value != 0;
  } else {
    pixtex::gl::raise_error(*current->context,
                            pname == OSMESA_ROW_LENGTH ? GL_INVALID_VALUE : GL_INVALID_ENUM);
    return;
  }
  pixtex::osmesa::attach(*current, current->buffer, current->type, current->width, current->height);
}

void OSMesaGetIntegerv(GLint pname, GLint* value) {
  if (value == nullptr) return;
  if (pname == OSMESA_MAX_WIDTH || pname == OSMESA_MAX_HEIGHT) {
    *value = pixtex::model::kMaxFramebufferSize;
    return;
  }
  if (current == nullptr) return;
  switch (pname) {
    case OSMESA_WIDTH: *value = current->width; break;
    case OSMESA_HEIGHT: *value = current->height; break;
    case OSMESA_FORMAT: *value = static_cast<GLint>(current->format); break;
    case OSMESA_TYPE: *value = static_cast<GLint>(current->type); break;
    case OSMESA_ROW_LENGTH: *value = current->row_length; break;
    case OSMESA_Y_UP: *value = current->y_up ? 1 : 0; break;
    default: pixtex::gl::raise_error(*current->context, GL_INVALID_ENUM);
  }
}

GLboolean OSMesaGetColorBuffer(OSMesaContext context, GLint* width, GLint* height, GLint* format,
                               void** buffer) {
  if (context == nullptr || context->buffer == nullptr) return GL_FALSE;
  give(width, context->width);
  give(height, context->height);
  give(format, static_cast<GLint>(context->format));
  give(buffer, context->buffer);
  return GL_TRUE;
}

GLboolean OSMesaGetDepthBuffer(OSMesaContext context, GLint* width, GLint* height,
                               GLint* bytes_per_value, void** buffer) {
  if (context == nullptr) return GL_FALSE;
  const auto depth = pixtex::gl::framebuffer_of(*context->context).depth;
  if (depth.empty()) return GL_FALSE;
  try {
    context->short_depths.resize(context->has_short_depths ? depth.size() : 0);
  } catch (const std::bad_alloc&) {
    return GL_FALSE;
  }
  pixtex::osmesa::copy_short_depths(*context);
  give(width, context->width);
  give(height, context->height);
  give(bytes_per_value, context->has_short_depths ? 2 : 4);
  give<void*>(buffer, context->has_short_depths ? static_cast<void*>(context->short_depths.data())
                                                : depth.data());
  return GL_TRUE;
}

void OSMesaColorClamp(GLboolean enable) {
  if (current != nullptr) pixtex::gl::clamp_fragment_colors(*current->context, enable != GL_FALSE);
}

void OSMesaPostprocess(OSMesaContext context, const char* filter, unsigned enable) try {
  if (context == nullptr || filter == nullptr || context->buffer != nullptr) return;
  if (enable != 0) context->filters.insert(filter);
  if (enable == 0) context->filters.erase(filter);
} catch (const std::bad_alloc&) {
  pixtex::gl::raise_error(*context->context, GL_OUT_OF_MEMORY);
}

OSMESAproc OSMesaGetProcAddress(const char* name) {
  if (name == nullptr) return nullptr;
#define PIXTEX_OFFER(function) \
  if (std::string_view(name) == #function) return reinterpret_cast<OSMESAproc>(&(function));
  PIXTEX_OFFER(OSMesaCreateContext)
  PIXTEX_OFFER(OSMesaCreateContextExt)
  PIXTEX_OFFER(OSMesaCreateContextAttribs)
  PIXTEX_OFFER(OSMesaDestroyContext)
  PIXTEX_OFFER(OSMesaMakeCurrent)
  PIXTEX_OFFER(OSMesaGetCurrentContext)
  PIXTEX_OFFER(OSMesaPixelStore)
  PIXTEX_OFFER(OSMesaGetIntegerv)
  PIXTEX_OFFER(OSMesaGetColorBuffer)
  PIXTEX_OFFER(OSMesaGetDepthBuffer)
  PIXTEX_OFFER(OSMesaGetProcAddress)
  PIXTEX_OFFER(OSMesaColorClamp)
  PIXTEX_OFFER(OSMesaPostprocess)
#undef PIXTEX_OFFER
  return reinterpret_cast<OSMESAproc>(pixtex::gl::find_entry_point(name));
}
