#include "scene.h"

#include <cstring>
#include <memory>
#include <span>

#include "fast/pipeline.h"
#include "reference/pipeline.h"

namespace pixtex::test {
namespace {

template <typename T>
std::string difference(const char* name, const std::vector<T>& expected,
                       const std::vector<T>& actual) {
  const auto a = std::as_bytes(std::span(expected));
  const auto b = std::as_bytes(std::span(actual));
  if (a.empty() || std::memcmp(a.data(), b.data(), a.size()) == 0) return "";
  std::size_t i = 0;
  while (a[i] == b[i]) ++i;
  return std::string(" ") + name + " byte " + std::to_string(i) + " is " +
         std::to_string(static_cast<int>(b[i])) + ", not " + std::to_string(static_cast<int>(a[i]));
}

}  // namespace

Image::Image(model::PixelEncoding encoding, const model::Extent& size, int dimensions,
             const model::PixelStore& store)
    : layout(lay_out(encoding, size, dimensions, store).value()), bytes(layout.length + 1) {}

Scene::Scene(model::PixelEncoding encoding, int width, int height)
    : color(encoding, {width, height, 1, 1}),
      depth(static_cast<std::size_t>(width) * height),
      stencil(depth.size()) {}

std::string disagreement(const Scene& start, const Command& command) {
  Scene expected = start;
  command(*reference::make_pipeline(), expected);
  for (const std::string& target : fast::simd_targets()) {
    for (const int factor : {1, 1 << 12}) {
      Scene actual = start;
      command(*fast::make_pipeline({target, 3, factor}), actual);
      const std::string found = difference("colour", expected.color.bytes, actual.color.bytes);
      if (!found.empty())
        return (target + " at size factor ").append(std::to_string(factor)).append(found);
    }
  }
  return "";
}

model::DrawState plain_state(const Scene& scene) {
  model::DrawState state;
  state.transfer.maps = std::make_shared<model::PixelMaps>();
  state.transfer.fragment_format = fragment_format(color_format(scene.color.layout.encoding));
  state.fragment.scissor = {0, 0, scene.color.layout.size[0], scene.color.layout.size[1]};
  state.environment.function = model::TextureFunction::kReplace;
  return state;
}

}  // namespace pixtex::test
