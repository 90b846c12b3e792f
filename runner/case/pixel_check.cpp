#include "case/pixel_check.h"

#include <fmt/format.h>

#include <algorithm>

#include "data/element.h"
#include "data/generator.h"
#include "data/pixel_data.h"

namespace pixtex::cases {
namespace {

image::Pixel read_pixel(std::span<const Value> channels, image::Format format) {
  const model::ColorFormat resolution = resolution_of(format);
  image::Pixel pixel{};
  for (const model::Channel c : model::kChannels) {
    if (resolution.bits[c] == 0) continue;
    pixel[c] = static_cast<std::uint32_t>(
        resolution.is_float ? read_element(channels[c], channel_type_of(format))
                            : read_integer(channels[c], 0, (1 << resolution.bits[c]) - 1,
                                           fmt::format("a code of {}", name_of(format))));
  }
  return pixel;
}

// A list of numbers is one pixel, or several on end. Lists of those nest at will.
void collect_pixels(const Value& colors, image::Format format, std::vector<image::Pixel>& pixels) {
  const std::span<const Value> items = colors.items();
  if (!items.empty() && items[0].is_list()) {
    for (const Value& item : items) collect_pixels(item, format, pixels);
    return;
  }
  const bool has_alpha = resolution_of(format).bits[model::kAlpha] != 0;
  const std::size_t length = has_alpha || items.size() % 3 != 0 ? 4 : 3;
  if (items.empty() || items.size() % length != 0) {
    colors.reject_for(has_alpha ? "a colour, [red, green, blue, alpha]"
                                : "a colour, [red, green, blue]");
  }
  for (std::size_t i = 0; i < items.size(); i += length)
    pixels.push_back(read_pixel(items.subspan(i), format));
}

// A row is as long as its `pixels`, or reaches the right edge if they are not listed.
model::Rect read_region(const Value& step, const Framebuffer& framebuffer, std::size_t pixels) {
  const Member* place = nullptr;
  for (const Member& member : step.object()) {
    if (member.key != "pixel" && member.key != "row" && member.key != "rect") continue;
    if (place != nullptr)
      member.value.reject("a check takes only one of \"pixel\", \"row\" and \"rect\"");
    place = &member;
  }
  const model::Rect whole{0, 0, framebuffer.width, framebuffer.height};
  if (place == nullptr) return whole;

  const std::span<const Value> items = place->value.items();
  const bool is_rect = place->key == "rect";
  if (items.size() != (is_rect ? 4U : 2U))
    place->value.reject_for(is_rect ? "[x, y, width, height]" : "[x, y]");
  const auto read = [&](std::size_t i, int low, int high, const char* what) {
    return static_cast<int>(
        read_integer(items[i], low, high,
                     fmt::format("in a {}x{} framebuffer, {}", whole.width, whole.height, what)));
  };
  model::Rect region{read(0, 0, whole.width - 1, "x"), read(1, 0, whole.height - 1, "y"), 1, 1};
  if (is_rect) {
    region.width = read(2, 1, whole.width - region.x, "the width");
    region.height = read(3, 1, whole.height - region.y, "the height");
  } else if (place->key == "row") {
    const int room = whole.width - region.x;
    region.width = pixels == 0 ? room : static_cast<int>(std::min<std::size_t>(pixels, room));
  }
  return region;
}

}  // namespace

ImageCheck read_pixel_check(const Value& step, const Framebuffer& framebuffer, TestBuild& build) {
  step.allow_keys({"pixel", "row", "rect", "equals", "approximate", "comment"});
  const Value& expected = step.at("equals");
  const Value* approximate = step.find("approximate");
  const bool is_approximate =
      approximate != nullptr && read_integer(*approximate, 0, 1, "true or false") == 1;
  std::vector<image::Pixel> pixels;
  const bool is_from_reference = expected.is_text() && expected.text() == "reference";
  if (!expected.is_object() && !is_from_reference)
    collect_pixels(expected, framebuffer.format, pixels);
  const model::Rect region = read_region(step, framebuffer, pixels.size());
  const std::size_t count = static_cast<std::size_t>(region.width) * region.height;
  build.data.spend(count * sizeof(image::Pixel), expected.origin());

  if (is_from_reference) return {region, FromReference{}};
  if (expected.is_object()) {
    if (!build.makes_data) {
      read_generator(expected, {{region.width, region.height, 1, 1}}, build.store);
      return {region};
    }
    return {region,
            generate_image(expected, framebuffer.format, region.width, region.height, build.store),
            true};
  }
  if (pixels.size() != 1 && pixels.size() != count) {
    expected.reject(
        fmt::format("\"equals\" has {} pixels, but the {}x{} region at ({}, {}) has {}; give one "
                    "colour, or one for each",
                    pixels.size(), region.width, region.height, region.x, region.y, count));
  }
  if (build.makes_data) pixels.resize(count, image::Pixel(pixels[0]));
  return {region, image::Image{framebuffer.format, region.width, region.height, std::move(pixels)},
          is_approximate};
}

}  // namespace pixtex::cases
