// The usual ways in which a fault gets between the stages of the reference.
#pragma once

#include <algorithm>
#include <utility>

#include "faults/conditions.h"
#include "gl/context.h"
#include "reference/conversion.h"

namespace pixtex::faults {

inline constexpr ColorFormat kHalves{{16, 16, 16, 16}, true};

// For the state that a command does not depend on, and that a faulty driver uses all the same.
inline const gl::Context& context() { return *gl::current_context(); }

// These two take any stage whose first argument, or whose result, is a colour.
template <typename Stage, typename Edit>
void edit_input(Stage& stage, Edit edit) {
  stage = [edit, inner = stage](Color color, const auto&... rest) {
    return inner(edit(color), rest...);
  };
}

template <typename Stage, typename Edit>
void edit_output(Stage& stage, Edit edit) {
  stage = [edit, inner = stage](const auto&... arguments) { return edit(inner(arguments...)); };
}

// Holds the colour that last entered the stage.
template <typename Stage>
std::shared_ptr<const Color> watch_input(Stage& stage) {
  const auto seen = std::make_shared<Color>();
  edit_input(stage, [seen](Color color) { return *seen = color; });
  return seen;
}

// Holds the place in its image of the group that was last unpacked.
std::shared_ptr<const Extent> watch_position(Job& job);

// `group` is in the framebuffer's format.
void edit_fragment(Job& job, const std::function<void(Fragment&, Color group)>& edit);
// The coordinates alone are made of what `edit` gives, which is not converted again.
void edit_coordinate_color(Job& job, const std::function<Color(Color group)>& edit);
// On the way into the filter of each level.
void edit_lookup(Job& job,
                 const std::function<void(TextureCoordinates&, const TexelImage&, Filter)>& edit);
// The pixel that is read in the place of each. It has to stay within the image.
void edit_position(Job& job, const std::function<void(ImageLayout&, Extent& at)>& edit);
// Gives the job its own copy of the texture, with each texel edited.
void edit_texels(Job& job, const std::function<Color(Color)>& edit);

// `stage` takes the place of the lookup in every table that is in use.
void edit_tables(Job& job, const Stage<look_up>& stage);

// One component on its way into a table.
struct Component {
  float value;
  std::uint64_t pattern;
  int bits;
  std::uint64_t width;  // of the table

  [[nodiscard]] std::uint64_t top_bits(std::uint64_t of) const { return (of * width) >> bits; }
};

// Each table in that mode takes its index from `index_of`.
variants::Alteration index_as(IndexMode mode, std::uint64_t (*index_of)(const Component&));

// The whole of a fault that is one edit: with(edit_fragment, ...), before(&Stages::blend, ...).
template <typename Apply, typename Edit>
variants::Alteration with(Apply apply, Edit edit) {
  return [=](Job& job) { apply(job, edit); };
}
template <typename Member, typename Edit>
variants::Alteration before(Member stage, Edit edit) {
  return [=](Job& job) { edit_input(job.stages.*stage, edit); };
}
template <typename Member, typename Edit>
variants::Alteration after(Member stage, Edit edit) {
  return [=](Job& job) { edit_output(job.stages.*stage, edit); };
}
template <typename Member, typename Function>
variants::Alteration instead_of(Member stage, Function function) {
  return [=](Job& job) { job.stages.*stage = function; };
}

inline Color clamped(Color color) { return clamp_to_unit(color); }
inline Color to_eight_bits(Color color) { return convert(color, ColorFormat{}); }
inline auto per_component(float (*edit)(float)) {
  return [=](Color color) { return each_channel([&](Channel c) { return edit(color[c]); }); };
}

void skip_texgen(Job& job);

// Fixed point only: rounds down where convert() rounds to the nearest.
Color truncated(Color color, const ColorFormat& format);

}  // namespace pixtex::faults
