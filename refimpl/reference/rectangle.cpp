#include "reference/rectangle.h"

namespace pixtex::reference {
namespace {

// [core.copy-pixels] [core.read-depth]
Group stored_group(const FramebufferRegion& region, int x, int y) {
  const Framebuffer& framebuffer = *region.framebuffer;
  const std::size_t pixel = framebuffer.index_of(x, y);
  switch (region.buffer) {
    case Buffer::kDepth: return Depth{decode(framebuffer.depth[pixel], kDepthBits, false)};
    case Buffer::kStencil: return StencilIndex{static_cast<double>(framebuffer.stencil[pixel])};
    case Buffer::kColor: break;
  }
  return stored_color(framebuffer, x, y);
}

Group stored_zero(const FramebufferRegion& region) {
  if (region.buffer == Buffer::kDepth) return Depth{0};
  if (region.buffer == Buffer::kStencil) return StencilIndex{0};
  const ColorFormat format = color_format(region.framebuffer->color.layout.encoding);
  return Color{0, 0, 0, format.bits[kAlpha] == 0 ? 1.0F : 0.0F};
}

}  // namespace

Rectangle::Rectangle(const PixelSource& source, const Stages& stages)
    : source_(source), stages_(stages) {
  if (const auto* region = std::get_if<FramebufferRegion>(&source)) {
    inside_ = intersection(region->rect, region->framebuffer->bounds());
    groups_.reserve(static_cast<std::size_t>(inside_.width) * inside_.height);
    for_each_pixel(inside_, [&](int x, int y) { groups_.push_back(stored_group(*region, x, y)); });
  }
}

Extent Rectangle::size() const { return size_of(source_); }

Group Rectangle::group(const Extent& at) const {
  if (const auto* image = std::get_if<SourceImage>(&source_))
    return stages_.run<unpack>(*image, at);
  const auto& region = std::get<FramebufferRegion>(source_);
  if (!is_defined(at)) return stored_zero(region);
  const std::size_t column = region.rect.x + at[0] - inside_.x;
  const std::size_t row = region.rect.y + at[1] - inside_.y;
  return groups_[row * inside_.width + column];
}

bool Rectangle::is_defined(const Extent& at) const {
  const auto* region = std::get_if<FramebufferRegion>(&source_);
  return region == nullptr || region->framebuffer->contains(std::int64_t{region->rect.x} + at[0],
                                                            std::int64_t{region->rect.y} + at[1]);
}

}  // namespace pixtex::reference
