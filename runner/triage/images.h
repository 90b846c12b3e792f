// Moves the pixels of a call's image from one layout to another.
#pragma once

#include "case/test.h"
#include "model/image_layout.h"

namespace pixtex::triage {

bool is_same_layout(const model::ImageLayout& a, const model::ImageLayout& b);

// Whether copy_image() can give the image another format or type.
bool holds_colors(model::PixelFormat format);

// The memory of an image in `layout`, whose pixels are those of `source` from `first` on. They keep
// their bits if the encoding is the same, and otherwise their values.
cases::Bytes copy_image(const model::SourceImage& source, const model::Extent& first,
                        const model::ImageLayout& layout);

}  // namespace pixtex::triage
