#include "explain/trace.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <functional>

namespace pixtex::explain {
namespace {

using namespace reference;

std::string in_words(Color color) { return fmt::format("({})", fmt::join(color.components, ", ")); }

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

// A fragment's place is known only when it reaches the tests. So each one's notes are kept until
// then, and put into words only if it is the one.
class Notebook {
 public:
  using Name = std::string_view;

  Notebook(const variants::Job& job, Place place, std::vector<std::vector<Line>>& fragments)
      : job_(job), place_(place), fragments_(fragments) {}

  // after() gets a stage's name, its result and its arguments. This one serves every stage from a
  // colour to a colour. A stage of another shape does not compile without its own.
  template <auto kStage, typename... State>
  void after(Is<kStage>, Name name, Color result, Color before, const State&...) {
    note_change(name, before, result);
  }

  void after(Is<transfer_scale_bias>, Name name, Color result, Color before, const ScaleBias&) {
    note_group([=] { return in_words(before); });
    note_change(name, before, result);
  }

  void after(Is<index_arithmetic>, Name name, std::uint32_t result, double before,
             const PixelTransfer&) {
    note_group([=] { return fmt::format("index {}", before); });
    note(name, [=] { return fmt::format("index {}", result); });
  }

  void after(Is<depth_scale_bias>, Name name, float result, float before, const PixelTransfer&) {
    note_group([=] { return fmt::format("depth {}", before); });
    note(name, [=] { return fmt::format("depth {}", result); });
  }

  void after(Is<index_maps>, Name name, Color color, std::uint32_t, const TransferState&) {
    note_color(name, color);
  }

  void after(Is<pixel_texgen>, Name name, const Fragment& fragment, Color, Color,
             const DrawState&) {
    note_color(name, fragment.color);
  }

  void after(Is<select_levels>, Name name, const Levels& levels, const Fragment& fragment,
             const Texture&) {
    if (job_.source == nullptr) note_color("fragment colour", fragment.color);
    note("s, t, r, q",
         [=] { return fmt::format("({:.9g})", fmt::join(fragment.coordinates, ", ")); });
    note("lambda", [=] { return fmt::to_string(fragment.lambda); });
    note(name, [=] { return levels_in_words(levels); });
  }

  void after(Is<filter_level>, Name name, Color texel, const TexelImage& level,
             const TextureCoordinates& at, Filter, const Sampler&) {
    note(name, [=, &level] { return lookup_in_words(texel, level, at); });
  }

  void after(Is<mix_levels>, Name name, Color color, Color, Color, float) {
    note_color(name, color);
  }

  void after(Is<apply_environment>, Name name, Color color, Color, Color, BaseFormat,
             const TextureEnvironment&) {
    note_color(name, color);
  }

  void after(Is<undefined>, Name name, Color, Color) {
    note(name, [] { return "GL leaves this colour undefined, so any passes"; });
  }

  void after(Is<fragment_tests>, Name name, bool passed, Color color, float depth, int x, int y,
             const FragmentState&, const Framebuffer&) {
    note_color("clamp to the framebuffer's range", color);
    note(name,
         [=] { return fmt::format("{}, at depth {}", passed ? "passes" : "is discarded", depth); });
    if (!passed) end_fragment(x, y);
  }

  void after(Is<store>, Name name, Color, int x, int y, const ColorMask&,
             const Framebuffer& target) {
    note_color(name, stored_color(target, x, y));
    end_fragment(x, y);
  }

 private:
  using Words = std::function<std::string()>;

  void note(Name name, Words words) { notes_.emplace_back(name, std::move(words)); }

  void note_color(Name name, Color color) {
    note(name, [color] { return in_words(color); });
  }

  void note_change(Name name, Color before, Color result) {
    using Bits = std::array<std::uint32_t, 4>;
    if (std::bit_cast<Bits>(before) != std::bit_cast<Bits>(result)) return note_color(name, result);
    note(name, [] { return "unchanged"; });
  }

  void note_group(Words value) {
    note("source", [this] { return origin_in_words(job_, place_); });
    note("pixel group", std::move(value));
  }

  void end_fragment(int x, int y) {
    if (x == place_.x && y == place_.y) {
      std::vector<Line>& lines = fragments_.emplace_back();
      for (const auto& [name, words] : notes_) lines.push_back({name, words()});
    }
    notes_.clear();
  }

  const variants::Job& job_;
  Place place_;
  std::vector<std::vector<Line>>& fragments_;
  std::vector<std::pair<Name, Words>> notes_;
};

}  // namespace

void trace(variants::Job& job, Place place, std::vector<std::vector<Line>>& fragments) {
  if (job.operation >= variants::Operation::kReadPixels) return;
  const auto book = std::make_shared<Notebook>(job, place, fragments);
  job.stages.for_each<ActsOn::kGroup, ActsOn::kTexel, ActsOn::kFragment>(
      [&](auto is, std::string_view name, auto& stage) {
        stage = [is, name, book, inner = stage](const auto&... arguments) {
          if constexpr (std::is_void_v<decltype(inner(arguments...))>) {
            inner(arguments...);
            book->after(is, name, arguments...);
          } else {
            const auto result = inner(arguments...);
            book->after(is, name, result, arguments...);
            return result;
          }
        };
      });
}

}  // namespace pixtex::explain
