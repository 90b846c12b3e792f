// Runs a command's code over its pixels, a span at a time.
#pragma once

#include "fast/bands.h"
#include "fast/placement.h"
#include "fast/source.h"
#include "model/pipeline.h"

namespace pixtex::fast {

struct Rectangle {
  const Source& source;
  Placement columns;
  Placement rows;
  // Whether the code only overwrites the colour, so that what it gives for a pixel can be copied.
  bool is_repeatable = false;
};

void run_rectangle(const Code& code, const Rectangle& rectangle, const model::Framebuffer& target,
                   const Threading& threading);
// Every pixel of the box, or those that the edges enclose.
void run_box(const Code& code, const model::Rect& box, std::span<const model::Edge> edges,
             const model::Framebuffer& target, const Threading& threading);
// From each pixel of the source to the same pixel of an image, which is the colour target.
void run_image(const Code& code, const Source& source, const model::TargetImage& target,
               const Threading& threading);

}  // namespace pixtex::fast
