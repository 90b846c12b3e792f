#include "footprint/footprint.h"

#include <algorithm>
#include <charconv>

#include "api/token_name.h"
#include "data/element.h"
#include "pixtex/tokens.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::cases {
namespace {

using model::PixelFormat;
using model::PixelType;

constexpr std::size_t kMatrixElements = 16;
constexpr model::PixelEncoding kWidestEncoding = {PixelFormat::kRgba, PixelType::kFloat};
constexpr model::PixelEncoding kBitmapEncoding = {PixelFormat::kColorIndex, PixelType::kBitmap};

// The parameters of OpenGL 1.2 and the bundled extensions that are not one number. gl.xml does
// not record these.
std::size_t vector_length(std::uint32_t pname) {
  switch (pname) {
    case GL_ALIASED_LINE_WIDTH_RANGE:
    case GL_ALIASED_POINT_SIZE_RANGE:
    case GL_DEPTH_RANGE:
    case GL_LINE_WIDTH_RANGE:
    case GL_MAP1_GRID_DOMAIN:
    case GL_MAP2_GRID_SEGMENTS:
    case GL_MAX_VIEWPORT_DIMS:
    case GL_POINT_SIZE_RANGE:
    case GL_POLYGON_MODE:
    case GL_POST_TEXTURE_FILTER_BIAS_RANGE_SGIX:
    case GL_POST_TEXTURE_FILTER_SCALE_RANGE_SGIX: return 2;
    case GL_COLOR_INDEXES:
    case GL_CURRENT_NORMAL:
    case GL_SPOT_DIRECTION: return 3;
    case GL_ACCUM_CLEAR_VALUE:
    case GL_AMBIENT:
    case GL_AMBIENT_AND_DIFFUSE:
    case GL_BLEND_COLOR:
    case GL_COLOR_CLEAR_VALUE:
    case GL_COLOR_TABLE_BIAS:
    case GL_COLOR_TABLE_SCALE:
    case GL_COLOR_WRITEMASK:
    case GL_CURRENT_COLOR:
    case GL_CURRENT_RASTER_COLOR:
    case GL_CURRENT_RASTER_POSITION:
    case GL_CURRENT_RASTER_TEXTURE_COORDS:
    case GL_CURRENT_TEXTURE_COORDS:
    case GL_DIFFUSE:
    case GL_EMISSION:
    case GL_EYE_PLANE:
    case GL_FOG_COLOR:
    case GL_LIGHT_MODEL_AMBIENT:
    case GL_MAP2_GRID_DOMAIN:
    case GL_OBJECT_PLANE:
    case GL_POSITION:
    case GL_POST_TEXTURE_FILTER_BIAS_SGIX:
    case GL_POST_TEXTURE_FILTER_SCALE_SGIX:
    case GL_SCISSOR_BOX:
    case GL_SPECULAR:
    case GL_TEXTURE_BORDER_COLOR:
    case GL_TEXTURE_ENV_COLOR:
    case GL_VIEWPORT: return 4;
    case GL_COLOR_MATRIX:
    case GL_MODELVIEW_MATRIX:
    case GL_PROJECTION_MATRIX:
    case GL_TEXTURE_MATRIX: return kMatrixElements;
    default: return 1;
  }
}

bool is_proxy(std::uint32_t target) {
  switch (target) {
    case GL_PROXY_TEXTURE_1D:
    case GL_PROXY_TEXTURE_2D:
    case GL_PROXY_TEXTURE_3D:
    case GL_PROXY_TEXTURE_4D_SGIS:
    case GL_PROXY_COLOR_TABLE:
    case GL_PROXY_POST_CONVOLUTION_COLOR_TABLE:
    case GL_PROXY_POST_COLOR_MATRIX_COLOR_TABLE:
    case GL_PROXY_TEXTURE_COLOR_TABLE_SGI: return true;
    default: return false;
  }
}

Footprint array_footprint(ElementType type, std::int64_t count) {
  const std::size_t size =
      static_cast<std::size_t>(std::max<std::int64_t>(count, 0)) * size_of(type);
  return {count < 0 ? Footprint::Kind::kInvalid : Footprint::Kind::kArray, type, size,
          std::max(size, kMatrixElements * size_of(type))};
}

std::size_t length_of(const std::optional<model::ImageLayout>& layout) {
  return layout ? static_cast<std::size_t>(layout->length) : Footprint::kVast;
}

// Rows that overlap let a short buffer hold any number of pixels, which would take as long to make.
std::optional<model::ImageLayout> bounded_layout(model::PixelEncoding encoding,
                                                 const Canvas& canvas,
                                                 const model::PixelStore& store) {
  double pixels = 1;
  for (const int side : canvas.size) pixels *= side;
  if (pixels > static_cast<double>(kMaxDataInCall)) return std::nullopt;
  return lay_out(encoding, canvas.size, canvas.dimensions, store);
}

// `bound` is at least `canvas`, and decides the size.
Footprint image_footprint(std::optional<PixelFormat> format, std::optional<PixelType> type,
                          Canvas canvas, Canvas bound, const model::PixelStore& store) {
  const bool is_encoding = format && type && tokens::is_allowed({*format, *type});
  const bool is_valid =
      is_encoding && *std::min_element(canvas.size.begin(), canvas.size.end()) >= 0;
  for (Canvas* image : {&canvas, &bound}) {
    for (int& side : image->size) side = side < 0 ? 1 : side;
  }
  const model::PixelEncoding encoding =
      is_encoding ? model::PixelEncoding{*format, *type} : kWidestEncoding;
  return {.kind = is_valid ? Footprint::Kind::kImage : Footprint::Kind::kInvalid,
          .type = element_type_of(type.value_or(PixelType::kFloat)),
          .size = length_of(bounded_layout(encoding, bound, store)),
          .worst_size = length_of(bounded_layout(kWidestEncoding, bound, store)),
          .canvas = canvas,
          .layout = bounded_layout(encoding, canvas, store)};
}

// A map is an image of one row, which no pixel store state applies to.
Footprint map_footprint(const ScalarCall& call, ElementType element, const Canvas& canvas,
                        const Canvas& bound) {
  const std::uint32_t map = call.token("map");
  const bool holds_indices = map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
  const PixelType type = element == ElementType::kFloat    ? PixelType::kFloat
                         : element == ElementType::kUint32 ? PixelType::kUnsignedInt
                                                           : PixelType::kUnsignedShort;
  Footprint footprint = image_footprint(
      holds_indices ? PixelFormat::kColorIndex : PixelFormat::kRed, type, canvas, bound, {});
  if (footprint.kind == Footprint::Kind::kImage) footprint.kind = Footprint::Kind::kArray;
  return footprint;
}

Footprint list_names_footprint(const ScalarCall& call) {
  const std::uint32_t token = call.token("type");
  const std::int64_t count = call.find("n").value_or(0);
  if (token >= GL_2_BYTES && token <= GL_4_BYTES) {
    return array_footprint(ElementType::kUint8, count * (token - GL_2_BYTES + 2));
  }
  const std::optional<PixelType> type = tokens::pixel_type(token);
  Footprint footprint = array_footprint(element_type_of(type.value_or(PixelType::kFloat)), count);
  if (token < GL_BYTE || token > GL_FLOAT) footprint.kind = Footprint::Kind::kInvalid;
  return footprint;
}

// An array may have any length here, as VertexArrays checks it where it is read.
Footprint vertex_footprint(const ScalarCall& call, const api::Parameter& pointer) {
  const std::uint32_t token = call.token("type");
  const std::optional<PixelType> named = tokens::pixel_type(token);
  const bool is_flags = pointer.scalar == api::Scalar::kBoolean || call.is("glEdgeFlagPointer");
  const ElementType type = token == GL_DOUBLE ? ElementType::kDouble
                           : is_flags         ? ElementType::kUint8
                                              : element_type_of(named.value_or(PixelType::kFloat));
  Footprint footprint =
      array_footprint(type, takes_indices(*call.command) ? call.find("count").value_or(0) : 0);
  footprint.may_be_null = footprint.size == 0;
  return footprint;
}

Footprint pixels_footprint(const ScalarCall& call, const api::Parameter& pointer,
                           const Tracker& state, const std::optional<Canvas>& size) {
  const model::PixelStore& store =
      pointer.passing == api::Passing::kInput ? state.unpack() : state.pack();
  Canvas canvas = call.is("glPolygonStipple") || call.is("glGetPolygonStipple")
                      ? Canvas{{32, 32, 1, 1}}
                      : call.stated_size();
  Canvas bound = canvas;
  if (canvas.dimensions == 0) {
    canvas = size.value_or(state.latest_size(call));
    bound = size.value_or(state.largest_size(call));
  }
  if (call.find("map")) return map_footprint(call, element_type_of(pointer.scalar), canvas, bound);

  Footprint footprint =
      call.find("format")
          ? image_footprint(tokens::pixel_format(call.token("format")),
                            tokens::pixel_type(call.token("type")), canvas, bound, store)
          : image_footprint(kBitmapEncoding.format, kBitmapEncoding.type, canvas, bound, store);
  if (is_proxy(call.token("target"))) footprint.kind = Footprint::Kind::kProxy;
  footprint.may_be_null = footprint.kind == Footprint::Kind::kProxy || call.is("glBitmap") ||
                          call.command->core_name.starts_with("glTexImage");
  return footprint;
}

Footprint guessed_footprint(ElementType type, std::int64_t count) {
  Footprint footprint = array_footprint(type, count);
  footprint.is_guessed = true;
  return footprint;
}

Footprint vector_footprint(ElementType type, std::uint32_t pname) {
  const auto tokens = api::tokens_with_value(pname);
  const auto is_known = [](const api::Token* token) { return api::is_bundled(token->providers); };
  return std::any_of(tokens.begin(), tokens.end(), is_known)
             ? array_footprint(type, static_cast<std::int64_t>(vector_length(pname)))
             : guessed_footprint(type, kMatrixElements);
}

// Of a length such as "4", "n" or "count*3".
std::optional<std::int64_t> stated_count(const ScalarCall& call, std::string_view length) {
  if (const std::size_t star = length.find('*'); star != length.npos) {
    const auto left = stated_count(call, length.substr(0, star));
    const auto right = stated_count(call, length.substr(star + 1));
    return left && right ? std::optional(*left * *right) : std::nullopt;
  }
  std::optional<std::int64_t> count = call.find(length);
  if (int number = 0;
      std::from_chars(length.data(), length.data() + length.size(), number).ec == std::errc{})
    count = number;
  return count ? std::optional(std::clamp<std::int64_t>(*count, -1, INT32_MAX)) : std::nullopt;
}

// A command of a draft, or of a later OpenGL.
Footprint other_footprint(const ScalarCall& call, const api::Parameter& pointer) {
  constexpr std::int64_t kGuessedElements = 256;
  const ElementType type = element_type_of(pointer.scalar);
  const bool holds_addresses = std::count(pointer.c_type.begin(), pointer.c_type.end(), '*') > 1;
  const bool is_kept = call.command->name.find("Pointer") != std::string_view::npos;
  if (pointer.passing == api::Passing::kInput && (holds_addresses || is_kept))
    return {.kind = Footprint::Kind::kUnbounded, .type = type, .worst_size = 1024};
  const std::optional<std::int64_t> count = stated_count(call, pointer.length);
  Footprint footprint =
      count ? array_footprint(type, *count) : guessed_footprint(type, kGuessedElements);
  footprint.may_be_null = true;
  footprint.is_text = pointer.c_type.starts_with("const GLchar");
  return footprint;
}

}  // namespace

Footprint footprint_of(const ScalarCall& call, const api::Parameter& pointer, const Tracker& state,
                       const std::optional<Canvas>& size) {
  const ElementType type = element_type_of(pointer.scalar);
  const std::string_view name = call.command->core_name;
  const bool is_bundled = api::find_command(name) != nullptr;
  const bool has_pixels =
      call.find("format") && call.find("type") && (is_bundled || call.find("width"));
  if (places_arrays(*call.command) || takes_indices(*call.command))
    return vertex_footprint(call, pointer);
  if (name == "glCallLists") return list_names_footprint(call);
  if (has_pixels ||
      (is_bundled && (call.find("map") || name == "glBitmap" || name.ends_with("PolygonStipple"))))
    return pixels_footprint(call, pointer, state, size);
  if (!is_bundled) return other_footprint(call, pointer);
  if (pointer.length == "COMPSIZE(pname)") return vector_footprint(type, call.token("pname"));
  const std::optional<std::int64_t> count = stated_count(call, pointer.length);
  if (count && pointer.scalar != api::Scalar::kVoid && pointer.length != "size")
    return array_footprint(type, *count);
  // A draft that has joined the reference need not state its lengths.
  if (!api::is_early_gl(call.command->providers)) return other_footprint(call, pointer);
  return {.kind = Footprint::Kind::kUnbounded, .type = type, .worst_size = 1024};
}

}  // namespace pixtex::cases
