// What OpenGL 1.2.1 fixes and a later version leaves to the driver. docs/gl-versions.md gives the
// sources. These version numbers stand nowhere else in the code.
#pragma once

namespace pixtex::variants {

struct Freedoms {
  // `gl_version` is 405 for 4.5.
  explicit constexpr Freedoms(int gl_version = 0)
      : either_neighbour(gl_version >= 300),
        crossover_at_zero(gl_version >= 300),
        undefined_border_beyond_range(gl_version >= 300),
        converted_index_map(gl_version >= 300),
        undefined_overlap(gl_version >= 405),
        elliptical_scale_factor(gl_version >= 406) {}

  bool either_neighbour;               // [core.final-conversion] [core.tex-image]
  bool crossover_at_zero;              // [core.crossover]
  bool undefined_border_beyond_range;  // [core.border-color]
  bool converted_index_map;            // [core.pixel-map-state]
  bool undefined_overlap;              // [core.copy-overlap]
  bool elliptical_scale_factor;        // [core.geometry-lambda]
};

}  // namespace pixtex::variants
