// The list of the stages. Whoever wants to watch one, or to put another in its place, does so
// through Stages, from outside. order.cpp runs them.
#pragma once

#include <cstdint>
#include <functional>
#include <type_traits>

#include "extensions/rules.h"
#include "reference/conversion.h"
#include "reference/fragment_operations.h"
#include "reference/pixels.h"
#include "reference/texel.h"
#include "reference/texturing.h"
#include "reference/transfer.h"

// What a stage acts on, its function, and its name in a pixel's trace.
#define PIXTEX_STAGES(STAGE)                                          \
  STAGE(kImage, unpack, "unpack")                                     \
  STAGE(kImage, zoom, "zoom")                                         \
  STAGE(kGroup, transfer_scale_bias, "scale and bias")                \
  STAGE(kGroup, depth_scale_bias, "scale and bias")                   \
  STAGE(kGroup, index_arithmetic, "shift and offset")                 \
  STAGE(kGroup, color_maps, "colour maps")                            \
  STAGE(kGroup, index_maps, "index maps")                             \
  STAGE(kImage, stencil_map, "stencil map")                           \
  STAGE(kGroup, color_table, "colour table")                          \
  STAGE(kGroup, post_convolution_table, "post-convolution table")     \
  STAGE(kGroup, color_matrix, "colour matrix")                        \
  STAGE(kGroup, post_matrix_scale_bias, "post-matrix scale and bias") \
  STAGE(kGroup, post_matrix_table, "post-matrix table")               \
  STAGE(kGroup, final_conversion, "final conversion")                 \
  STAGE(kGroup, pixel_texgen, "fragment colour")                      \
  STAGE(kFragment, select_levels, "level selection")                  \
  STAGE(kFragment, filter_level, "wrap and filter")                   \
  STAGE(kFragment, mix_levels, "mix of levels")                       \
  STAGE(kTexel, texture_scale_bias, "texture scale and bias")         \
  STAGE(kTexel, texture_table, "texture colour table")                \
  STAGE(kTexel, assign_components, "back to the base format")         \
  STAGE(kFragment, apply_environment, "texture environment")          \
  STAGE(kFragment, undefined, "undefined")                            \
  STAGE(kFragment, fragment_tests, "scissor, alpha, stencil, depth")  \
  STAGE(kFragment, blend, "blend")                                    \
  STAGE(kFragment, store, "colour mask and store")                    \
  STAGE(kImage, table_scale_bias, "table scale and bias")             \
  STAGE(kImage, to_texel, "conversion to a texel")                    \
  STAGE(kImage, finish_read, "final conversion of a read")            \
  STAGE(kImage, pack_color, "pack")

namespace pixtex::reference {

enum class ActsOn : std::uint8_t {
  kImage,     // where pixels lie, or pixels that make no fragment: no trace shows these
  kGroup,     // a pixel group, up to its fragment
  kTexel,     // the filtered texel: the legal range of a lookup is carried through these
  kFragment,  // anything else of a fragment
};

// Until it is assigned, a stage is called directly, so the compiler sees through it.
template <typename Signature>
struct Replaceable : std::function<Signature> {
  using std::function<Signature>::function;
  bool is_replaced = true;
};

template <auto kFunction>
using Stage = Replaceable<std::remove_pointer_t<decltype(kFunction)>>;

template <auto kFunction>
Stage<kFunction> original() {
  Stage<kFunction> stage = kFunction;
  stage.is_replaced = false;
  return stage;
}

// Picks an overload by its stage.
template <auto kFunction>
struct Is {};

// A member for each stage, with the name of its function. It is that function until it is assigned.
struct Stages {
#define PIXTEX_MEMBER(kind, name, words)                     \
  Stage<reference::name> name = original<reference::name>(); \
  [[nodiscard]] const auto& member(Is<reference::name>) const { return name; }
  PIXTEX_STAGES(PIXTEX_MEMBER)
#undef PIXTEX_MEMBER

  template <auto kFunction, typename... Arguments>
  auto run(const Arguments&... arguments) const {
    const Stage<kFunction>& stage = member(Is<kFunction>{});
    return stage.is_replaced ? stage(arguments...) : kFunction(arguments...);
  }

  // Calls visit(Is<function>{}, words, member) for each stage of these kinds.
  template <ActsOn... kKinds, typename Visit>
  void for_each(Visit visit) {
#define PIXTEX_VISIT(kind, name, words) \
  if constexpr (((ActsOn::kind == kKinds) || ...)) visit(Is<reference::name>{}, words, name);
    PIXTEX_STAGES(PIXTEX_VISIT)
#undef PIXTEX_VISIT
  }
};

}  // namespace pixtex::reference
