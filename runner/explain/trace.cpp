#include "explain/trace.h"

#include <fmt/format.h>

#include <functional>

namespace pixtex::explain {
namespace {

using namespace reference;

std::string in_words(Color color) { return fmt::format("({})", fmt::join(color.components, ", ")); }

// A fragment's place is known only when it reaches the tests. So each one's notes are kept until
// then, and put into words only if it is the one.
class Notebook {
 public:
  Notebook(Place place, std::vector<std::vector<Line>>& fragments)
      : place_(place), fragments_(fragments) {}

  void note(std::string_view stage, std::function<std::string()> words) {
    notes_.emplace_back(stage, std::move(words));
  }

  void note_color(std::string_view stage, Color color) {
    note(stage, [color] { return in_words(color); });
  }

  void note_change(std::string_view stage, Color before, Color after) {
    using Bits = std::array<std::uint32_t, 4>;
    if (std::bit_cast<Bits>(before) != std::bit_cast<Bits>(after)) return note_color(stage, after);
    note(stage, [] { return "unchanged"; });
  }

  void end_fragment(int x, int y) {
    if (x == place_.x && y == place_.y) {
      std::vector<Line>& lines = fragments_.emplace_back();
      for (const auto& [stage, words] : notes_) lines.push_back({stage, words()});
    }
    notes_.clear();
  }

 private:
  Place place_;
  std::vector<std::vector<Line>>& fragments_;
  std::vector<std::pair<std::string_view, std::function<std::string()>>> notes_;
};

using SharedNotebook = std::shared_ptr<Notebook>;

// `take_notes` gets the stage's result, and then its arguments.
template <typename Stage, typename TakeNotes>
void watch(Stage& stage, TakeNotes take_notes) {
  stage = [take_notes, inner = stage](const auto&... arguments) {
    const auto result = inner(arguments...);
    take_notes(result, arguments...);
    return result;
  };
}

template <typename Stage>
void watch_color(Stage& stage, std::string_view name, const SharedNotebook& book) {
  watch(stage,
        [=](Color after, Color before, const auto&...) { book->note_change(name, before, after); });
}

// Of the `count` groups along an axis, the one that covers a column or a row of the window.
int group_at(int position, int count, float raster, float factor) {
  for (int n = 0; n < count; ++n) {
    const Range range = zoom(n, raster, factor, position + 1);
    if (range.first <= position && position < range.end) return n;
  }
  return 0;
}

std::string origin_in_words(const variants::Job& job, Place place) {
  const Extent size = size_of(*job.source);
  const DrawState& state = job.state;
  const int n = group_at(place.x, size[0], state.raster.x, state.zoom[0]);
  const int m = group_at(place.y, size[1], state.raster.y, state.zoom[1]);
  const auto* region = std::get_if<FramebufferRegion>(job.source);
  return region == nullptr ? fmt::format("pixel ({}, {}) of the image", n, m)
                           : fmt::format("pixel ({}, {}) of the framebuffer", region->rect.x + n,
                                         region->rect.y + m);
}

void watch_transfer(variants::Job& job, Place place, const SharedNotebook& book) {
  const auto note_group = [=, &job](std::function<std::string()> value) {
    book->note("source", [=, &job] { return origin_in_words(job, place); });
    book->note("pixel group", std::move(value));
  };
  Stages& stages = job.stages;
  watch(stages.transfer_scale_bias, [=](Color after, Color before, const auto&) {
    note_group([=] { return in_words(before); });
    book->note_change("scale and bias", before, after);
  });
  watch(stages.index_arithmetic, [=](std::uint32_t after, double before, const auto&) {
    note_group([=] { return fmt::format("index {}", before); });
    book->note("shift and offset", [=] { return fmt::format("index {}", after); });
  });
  watch(stages.depth_scale_bias, [=](float after, float before, const auto&) {
    note_group([=] { return fmt::format("depth {}", before); });
    book->note("scale and bias", [=] { return fmt::format("depth {}", after); });
  });
  watch(stages.index_maps,
        [=](Color color, const auto&...) { book->note_color("index maps", color); });
  watch_color(stages.color_maps, "colour maps", book);
  watch_color(stages.color_table, "colour table", book);
  watch_color(stages.post_convolution_table, "post-convolution table", book);
  watch_color(stages.color_matrix, "colour matrix", book);
  watch_color(stages.post_matrix_scale_bias, "post-matrix scale and bias", book);
  watch_color(stages.post_matrix_table, "post-matrix table", book);
  watch_color(stages.final_conversion, "final conversion", book);
  watch(stages.pixel_texgen, [=](const Fragment& fragment, const auto&...) {
    book->note_color("fragment colour", fragment.color);
  });
}

std::string levels_in_words(const Levels& levels) {
  const std::string_view filter = levels.filter == Filter::kLinear ? "linear" : "nearest";
  if (!levels.weight_of_next) return fmt::format("base level + {}, {}", levels.first, filter);
  return fmt::format("base level + {}, and the next with weight {}, {}", levels.first,
                     *levels.weight_of_next, filter);
}

std::string lookup_in_words(Color texel, const TexelImage& level, const TextureCoordinates& at) {
  std::vector<std::string> position;
  position.reserve(level.dimensions);
  for (int axis = 0; axis < level.dimensions; ++axis) {
    const int size = level.inner_size(axis);
    position.push_back(fmt::format("{:.9g} of {}", at[axis] * size, size));
  }
  return fmt::format("{} at texel {}", in_words(texel), fmt::join(position, ", "));
}

void watch_texturing(variants::Job& job, const SharedNotebook& book) {
  Stages& stages = job.stages;
  watch(stages.level_selection,
        [=, &job](const Levels& levels, const Fragment& fragment, const auto&) {
          if (job.source == nullptr) book->note_color("fragment colour", fragment.color);
          book->note("s, t, r, q", [=] {
            return fmt::format("({:.9g})", fmt::join(fragment.coordinates, ", "));
          });
          book->note("lambda", [=] { return fmt::to_string(fragment.lambda); });
          book->note("level selection", [=] { return levels_in_words(levels); });
        });
  watch(stages.filter,
        [=](Color texel, const TexelImage& level, const TextureCoordinates& at, const auto&...) {
          book->note("wrap and filter", [=, &level] { return lookup_in_words(texel, level, at); });
        });
  watch(stages.mix_levels,
        [=](Color color, const auto&...) { book->note_color("mix of levels", color); });
  watch_color(stages.texture_scale_bias, "texture scale and bias", book);
  watch_color(stages.texture_table, "texture colour table", book);
  watch(stages.environment,
        [=](Color color, const auto&...) { book->note_color("texture environment", color); });
  watch(stages.undefined, [=](const auto&...) {
    book->note("undefined", [] { return "GL leaves this colour undefined, so any passes"; });
  });
}

void watch_fragment_operations(Stages& stages, const SharedNotebook& book) {
  watch(stages.fragment_tests,
        [=](bool passed, Color color, float depth, int x, int y, const auto&...) {
          book->note_color("clamp to the framebuffer's range", color);
          book->note("scissor, alpha, stencil, depth", [=] {
            return fmt::format("{}, at depth {}", passed ? "passes" : "is discarded", depth);
          });
          if (!passed) book->end_fragment(x, y);
        });
  watch_color(stages.blend, "blend", book);
  stages.store = [=, inner = stages.store](Color color, int x, int y, const ColorMask& mask,
                                           const Framebuffer& target) {
    inner(color, x, y, mask, target);
    book->note_color("colour mask and store", stored_color(target, x, y));
    book->end_fragment(x, y);
  };
}

}  // namespace

void trace(variants::Job& job, Place place, std::vector<std::vector<Line>>& fragments) {
  if (job.operation >= variants::Operation::kReadPixels) return;
  const auto book = std::make_shared<Notebook>(place, fragments);
  watch_transfer(job, place, book);
  watch_texturing(job, book);
  watch_fragment_operations(job.stages, book);
}

}  // namespace pixtex::explain
