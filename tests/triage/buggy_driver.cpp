// A vendor's library with 25 bugs at once, none of them a known fault. BUGS, if it is set, names
// those that it has.
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "faults/conditions.h"
#include "legal_drivers/legal_driver.h"

namespace pixtex::legal {
namespace {

using namespace faults;

// Either member may be null. `intercept` returns whether it has dealt with the call.
struct Bug {
  std::string_view name;
  void (*alter)(Job&);
  bool (*intercept)(legal::Call&) = nullptr;
};

// Passes what the stage gives through `change`, which also gets the stage's arguments.
template <typename Stage, typename Change>
void after(Stage& stage, Change change) {
  stage = [inner = stage, change](const auto&... arguments) {
    auto result = inner(arguments...);
    change(result, arguments...);
    return result;
  };
}

template <typename Change>
void after_unpack(Job& job, Change change) {
  after(job.stages.unpack, [change](Group& group, const auto&...) {
    if (auto* color = std::get_if<Color>(&group)) change(*color);
  });
}

bool is(legal::Call& call, std::string_view name, std::string_view parameter = {},
        double value = 0) {
  return call.command.core_name == name &&
         (parameter.empty() || *call.argument(parameter) == value);
}

constexpr Bug kBugs[] = {
    {"zoom-shifts-columns",
     [](Job& job) {
       if (has_texgen(job) && job.state.zoom[0] > 1) job.state.raster.x -= 1;
     }},
    {"decal-inverts-alpha",
     [](Job& job) {
       if (!has_function<TextureFunction::kDecal>(job) || !has_base<BaseFormat::kRgba>(job)) return;
       after(job.stages.texture_table,
             [](Color& texel, const auto&...) { texel[kAlpha] = 1 - texel[kAlpha]; });
     }},
    {"subtraction-reversed",
     [](Job& job) {
       BlendEquation& equation = job.state.fragment.blend.equation;
       if (equation == BlendEquation::kSubtract) equation = BlendEquation::kReverseSubtract;
     }},
    {"4444-is-opaque",
     [](Job& job) {
       if (!has_type<PixelType::kUnsignedShort4444, PixelType::kUnsignedShort4444Rev>(job)) return;
       after_unpack(job, [](Color& color) { color[kAlpha] = 1; });
     }},
    {"border-green-is-red",
     [](Job& job) {
       if (!is_textured(job)) return;
       Color& border = job.state.texture->sampler.border_color;
       border[kGreen] = border[kRed];
     }},
    {"post-matrix-bias-halved",
     [](Job& job) {
       for (float& bias : job.state.transfer.post_matrix.bias.components) bias /= 2;
     }},
    {"no-texture-table-in-3d",
     [](Job& job) {
       if (has_dimensions<3>(job)) job.state.texture_table = {};
     }},
    {"lambda-doubled-on-s10e5",
     [](Job& job) {
       if (!lambda_is_alpha(job) || !on_s10e5(job)) return;
       after(job.stages.pixel_texgen, [](Fragment& made, const auto&...) { made.lambda *= 2; });
     }},
    {"bits-transposed-in-2d",
     [](Job& job) {
       if (!by_bits(job) || !has_dimensions<2>(job)) return;
       after(job.stages.pixel_texgen, [](Fragment& made, const auto&...) {
         std::swap(made.coordinates[0], made.coordinates[1]);
       });
     }},
    {"scale-loses-sign",
     [](Job& job) {
       if (!is_textured(job) || !is_geometry(job)) return;
       for (float& scale : job.state.texture->post_filter.scale.components) scale = std::abs(scale);
     }},
    {"bits-table-skips-blue",
     [](Job& job) {
       if (job.state.transfer.post_convolution_table.index_mode != IndexMode::kBits) return;
       after(job.stages.post_convolution_table,
             [](Color& out, const Color& in, const auto&...) { out[kBlue] = in[kBlue]; });
     }},
    {"4d-copy-loses-first-row",
     [](Job& job) {
       if (!is_copy(job) || !has_dimensions<4>(job)) return;
       Rect& box = job.state.fragment.scissor;
       const int row = static_cast<int>(job.state.raster.y) + 1;
       box = intersection(box, {box.x, row, box.width, box.height});
     }},
    {"depth-bias-negated", [](Job& job) { job.state.transfer.depth_bias *= -1; }},
    {"blue-masked-with-green",
     [](Job& job) {
       job.state.fragment.color_mask[kBlue] = job.state.fragment.color_mask[kGreen];
     }},
    {"bitmaps-are-opaque",
     [](Job& job) {
       if (is_bitmap(job)) job.state.raster.color[kAlpha] = 1;
     }},
    {"luminance-alpha-swapped",
     [](Job& job) {
       if (!has_base<BaseFormat::kLuminanceAlpha>(job)) return;
       after(job.stages.filter_level, [](Color& texel, const auto&...) {
         texel = {texel[kAlpha], texel[kAlpha], texel[kAlpha], texel[kRed]};
       });
     }},
    {"reads-skip-the-matrix",
     [](Job& job) {
       if (is_read(job)) job.state.transfer.color_matrix = kIdentityMatrix;
     }},
    {"signed-bytes-halved",
     [](Job& job) {
       if (!has_type<PixelType::kByte>(job)) return;
       after_unpack(job, [](Color& color) {
         for (float& component : color.components) component /= 2;
       });
     }},
    {"level-weight-squared",
     [](Job& job) {
       after(job.stages.select_levels, [](Levels& levels, const auto&...) {
         if (levels.weight_of_next) *levels.weight_of_next *= *levels.weight_of_next;
       });
     }},
    {"query-swaps-lod-clamps", nullptr,
     [](legal::Call& call) {
       if (is(call, "glGetTexParameterfv", "pname", GL_TEXTURE_MIN_LOD)) {
         *call.argument("pname") = GL_TEXTURE_MAX_LOD;
       }
       return false;
     }},
    {"negative-size-is-empty", nullptr,
     [](legal::Call& call) {
       double* width = call.argument("width");
       if (width != nullptr && *width < 0) *width = 0;
       return false;
     }},
    {"row-length-one-short", nullptr,
     [](legal::Call& call) {
       if (is(call, "glPixelStorei", "pname", GL_UNPACK_ROW_LENGTH) &&
           *call.argument("param") > 2) {
         *call.argument("param") -= 1;
       }
       return false;
     }},
    {"copy-into-table-aborts", nullptr,
     [](legal::Call& call) {
       if (!is(call, "glCopyColorTable")) return false;
       std::fprintf(stderr, "tables.c:%d: assertion failed: span != NULL\n", __LINE__);
       std::abort();
     }},
    {"push-forgets-textures", nullptr,
     [](legal::Call& call) {
       if (is(call, "glPushAttrib")) {
         call.arguments[0] =
             static_cast<GLbitfield>(call.arguments[0]) & ~GLbitfield{GL_TEXTURE_BIT};
       }
       return false;
     }},
    {"no-1d-sub-image", nullptr,
     [](legal::Call& call) {
       if (!is(call, "glTexSubImage1D")) return false;
       std::fprintf(stderr, "unimplemented: a sub-image of %g texels\n", *call.argument("width"));
       return true;
     }},
};

}  // namespace

Driver describe_driver() {
  const char* const names = std::getenv("BUGS");
  std::vector<Bug> bugs;
  for (const Bug& bug : kBugs) {
    if (names == nullptr || api::has_word(names, bug.name)) bugs.push_back(bug);
  }
  return {.intercept =
              [bugs](Call& call) {
                for (const Bug& bug : bugs) {
                  if (bug.intercept != nullptr && bug.intercept(call)) return;
                }
                call.run();
              },
          .alter =
              [bugs](variants::Job& job) {
                for (const Bug& bug : bugs) {
                  if (bug.alter != nullptr) bug.alter(job);
                }
              }};
}

}  // namespace pixtex::legal

// For whoever measures with this library. Null after the last.
extern "C" [[gnu::visibility("default")]] const char* pixtex_bug_name(std::size_t index) {
  return index < std::size(pixtex::legal::kBugs) ? pixtex::legal::kBugs[index].name.data()
                                                 : nullptr;
}
