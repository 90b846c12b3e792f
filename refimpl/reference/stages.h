// The stages of the pipeline, in order. Whoever wants to watch one, or to put another in its place,
// does so here, from outside: the stages themselves have no switches.
#pragma once

#include <functional>

#include "reference/blend.h"
#include "reference/color_table.h"
#include "reference/conversion.h"
#include "reference/filter.h"
#include "reference/fragment_tests.h"
#include "reference/level_selection.h"
#include "reference/pack.h"
#include "reference/pixel_texgen.h"
#include "reference/store.h"
#include "reference/texel.h"
#include "reference/texture_environment.h"
#include "reference/texture_scale_bias.h"
#include "reference/transfer.h"
#include "reference/unpack.h"
#include "reference/zoom.h"

namespace pixtex::reference {

// A function with the type of kFunction, which is kFunction until it is assigned another.
template <auto kFunction>
struct Stage : decltype(std::function(kFunction)) {
  using Function = decltype(std::function(kFunction));
  using Function::operator=;
  Stage() : Function(kFunction) {}
};

// Where GL leaves a colour undefined, the bundled drivers still agree on one: this.
inline Color undefined_color(Color color) { return color; }

struct Stages {
  Stage<reference::unpack> unpack;

  Stage<scale_and_bias_components> transfer_scale_bias;
  Stage<scale_and_bias_depth> depth_scale_bias;
  Stage<shift_and_offset> index_arithmetic;
  Stage<map_color> color_maps;
  Stage<map_index_to_color> index_maps;
  Stage<map_stencil> stencil_map;
  Stage<look_up> color_table;
  Stage<look_up> post_convolution_table;
  Stage<multiply_by_color_matrix> color_matrix;
  Stage<scale_and_bias_components> post_matrix_scale_bias;
  Stage<look_up> post_matrix_table;

  Stage<convert> final_conversion;
  Stage<reference::zoom> zoom;
  Stage<reference::pixel_texgen> pixel_texgen;

  Stage<select_levels> level_selection;
  Stage<filter_level> filter;
  Stage<interpolate> mix_levels;
  Stage<scale_and_bias> texture_scale_bias;
  Stage<look_up> texture_table;
  Stage<apply_environment> environment;
  Stage<undefined_color> undefined;

  Stage<run_fragment_tests> fragment_tests;
  Stage<reference::blend> blend;
  Stage<reference::store> store;

  // Where images go to a texture, a table or the program.
  Stage<scale_and_bias_components> table_scale_bias;
  Stage<reference::to_texel> to_texel;
  Stage<reference::finish_read> finish_read;
};

}  // namespace pixtex::reference
