#include "case/framebuffer.h"

#include <fmt/format.h>

#include <algorithm>

#include "image/image_file.h"
#include "syntax/number.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

image::Format read_framebuffer_format(const Value& name) {
  if (const auto format = image::format_named(to_lower(name.text()))) return *format;
  std::vector<std::string_view> names;
  names.reserve(image::kFormats.size());
  for (const image::Format format : image::kFormats) names.push_back(name_of(format));
  name.reject("unknown framebuffer format " + name.describe() +
              suggestion_or_choices(name.text(), names));
}

ChannelOrder read_channel_order(const Value& name) {
  const auto* order =
      std::find(kChannelOrders.begin(), kChannelOrders.end(), to_lower(name.text()));
  if (order != kChannelOrders.end())
    return static_cast<ChannelOrder>(order - kChannelOrders.begin());
  name.reject("unknown order of channels " + name.describe() +
              suggestion_or_choices(name.text(), {kChannelOrders.begin(), kChannelOrders.end()}));
}

}  // namespace

Framebuffer read_framebuffer(const Value& written, image::Format usual) {
  written.allow_keys({"format", "order", "top_down", "width", "height"});
  Framebuffer framebuffer{usual};
  if (const Value* format = written.find("format"))
    framebuffer.format = read_framebuffer_format(*format);
  if (const Value* order = written.find("order")) framebuffer.order = read_channel_order(*order);
  if (const Value* top_down = written.find("top_down"))
    framebuffer.is_top_down = read_integer(*top_down, 0, 1, "true or false") == 1;
  framebuffer.width = static_cast<int>(
      read_integer(written.at("width"), 1, image::kMaxSide, "the framebuffer's width"));
  framebuffer.height = static_cast<int>(
      read_integer(written.at("height"), 1, image::kMaxSide, "the framebuffer's height"));
  if (std::int64_t{framebuffer.width} * framebuffer.height > image::kMaxPixels) {
    written.reject(
        fmt::format("a {}x{} framebuffer has more than the limit of {} pixels; make it smaller",
                    framebuffer.width, framebuffer.height, image::kMaxPixels));
  }
  return framebuffer;
}

}  // namespace pixtex::cases
