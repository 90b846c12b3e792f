// A driver that reports OpenGL 4.6, and takes each freedom that has been added since 1.2.1. It
// takes neither its figures nor its method from the judge.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <numbers>

#include "gl/entry_points.h"
#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {
namespace {

using namespace reference;
using variants::Job;

// Section 2.3.5.2: either of the two nearest values, by a rule that depends on the colour alone.
Color to_either_neighbour(Color color, const ColorFormat& format) {
  if (format.is_float) return color;
  const Color nearest = convert(color, format);
  return each_channel([&](Channel c) {
    if (format.bits[c] == 0 || color[c] == nearest[c] || std::isnan(color[c])) return color[c];
    const double steps = clamp_to_unit(color[c]) * all_ones(format.bits[c]);
    const bool goes_up = std::popcount(std::bit_cast<std::uint32_t>(color[c])) % 2 == 0;
    return static_cast<float>((goes_up ? std::ceil(steps) : std::floor(steps)) /
                              all_ones(format.bits[c]));
  });
}

void round_either_way(Job& job) {
  job.stages.final_conversion = [](Color color, const ColorFormat& format) {
    return convert(to_either_neighbour(color, format), format);
  };
  job.stages.store = [format = job.state.format()](Color color, const auto&... place) {
    store(to_either_neighbour(color, format), place...);
  };
  job.stages.to_texel = [](Color color, const InternalFormat& format) {
    return to_texel(to_either_neighbour(assign_components(color, format.base), format.resolution),
                    format);
  };
}

// Sections 2.3.5.1 and 2.3.5.2: zero has a signed code.
void convert_signed_symmetrically(Job& job) {
  job.stages.unpack = [](const SourceImage& image, const Extent& at) {
    Group group = unpack(image, at);
    const int bits = bits_of(image.layout.encoding.type);
    auto* const color = std::get_if<Color>(&group);
    if (color == nullptr || !is_signed_integer(image.layout.encoding.type)) return group;
    for (float& value : color->components) {
      value = static_cast<float>(std::max(encode_signed(value, bits) / all_ones(bits - 1), -1.0));
    }
    return group;
  };
  job.stages.pack_color = [](Color color, const TargetImage& image, const Extent& at) {
    const int bits = bits_of(image.layout.encoding.type);
    for (float& value : color.components) {
      if (!is_signed_integer(image.layout.encoding.type) || std::isnan(value)) continue;
      const double code = std::round(std::clamp(value, -1.0F, 1.0F) * all_ones(bits - 1));
      value = decode_signed(static_cast<std::int32_t>(code), bits);
    }
    pack_color(color, image, at);
  };
}

// Sections 8.14.1 and 8.15: the largest estimate of the scale factor, and no crossover at 0.5.
void blur_polygons(Job& job) {
  job.stages.select_levels = [&job](Fragment fragment, const Texture& texture,
                                    const auto&... rest) {
    fragment.has_core_crossover = false;
    if (job.operation == variants::Operation::kTriangle) {
      double along_x = 0;
      double along_y = 0;
      for (int axis = 0; axis < texture.base().dimensions; ++axis) {
        const Plane& plane = job.triangle->coordinates[axis];
        along_x += std::abs(plane.per_x) * texture.base().inner_size(axis);
        along_y += std::abs(plane.per_y) * texture.base().inner_size(axis);
      }
      fragment.lambda =
          static_cast<float>(std::log2(std::numbers::sqrt2 * std::max(along_x, along_y)));
    }
    return select_levels(fragment, texture, rest...);
  };
}

// Section 8.14.2: a border colour beyond the texture's range wraps round.
void wrap_border_color(Job& job) {
  if (!job.state.texture || job.state.texture->base().format.resolution.is_float) return;
  for (float& value : job.state.texture->sampler.border_color.components) {
    if (value < 0 || value > 1) value -= std::floor(value);
  }
}

// Section 18.3: a copy that overlaps its source draws nothing.
void drop_overlapping_copy(Job& job) {
  if (job.operation != variants::Operation::kCopyPixels) return;
  const auto& region = std::get<FramebufferRegion>(*job.source);
  const auto meets = [&](float raster, float factor, int first, int count, int size) {
    for (int n = 0; n < count; ++n) {
      const Range range = zoom(n, raster, factor, size);
      if (std::max(range.first, first) < std::min(range.end, first + count)) return true;
    }
    return false;
  };
  const auto& [x, y, width, height] = region.rect;
  if (meets(job.state.raster.x, job.state.zoom[0], x, width, region.framebuffer->width()) &&
      meets(job.state.raster.y, job.state.zoom[1], y, height, region.framebuffer->height())) {
    job.state.fragment.scissor = {};
  }
}

// Section 8.4.3.1: the entries of I_TO_I are floats, which an integer query converts as colours.
void convert_index_map(const Call& call, double largest) {
  GLint size = 0;
  gl::entry::glGetIntegerv(GL_PIXEL_MAP_I_TO_I_SIZE, &size);
  std::vector<GLfloat> entries(size);
  if (size > 0) gl::entry::glGetPixelMapfv(GL_PIXEL_MAP_I_TO_I, entries.data());
  for (GLint i = 0; i < size; ++i) call.answer(i, std::round(clamp_to_unit(entries[i]) * largest));
}

void intercept(Call& call) {
  thread_local bool is_in_primitive = false;
  const std::string_view name = call.command.name;
  if (name == "glBegin" || name == "glEnd") {
    is_in_primitive = name == "glBegin" && call.arguments[0] <= GL_POLYGON;
  }
  // Section 10.7.5: it need raise no error there.
  if (is_in_primitive && name.starts_with("glPixelStore")) return;
  if (call.arguments[0] == GL_PIXEL_MAP_I_TO_I) {
    if (name == "glGetPixelMapusv") return convert_index_map(call, all_ones(16));
    if (name == "glGetPixelMapuiv") return convert_index_map(call, all_ones(32));
  }
  call.run();
}

}  // namespace

Driver describe_driver() {
  // A test has it report an older version, for which all this is wrong.
  const char* const version = std::getenv("REPORTED_GL_VERSION");
  return {.version = version != nullptr ? version : "4.6 (Compatibility Profile)",
          .intercept = intercept,
          .alter = [](Job& job) {
            round_either_way(job);
            convert_signed_symmetrically(job);
            blur_polygons(job);
            wrap_border_color(job);
            drop_overlapping_copy(job);
          }};
}

}  // namespace pixtex::legal
