// How far a legal driver's texture lookups may stray from the reference's.
#pragma once

#include <memory>

#include "variants/altered_pipeline.h"
#include "variants/color_range.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// Whether the table has entries for that channel.
bool replaces(const model::ColorTable& table, model::Channel channel);

// How many values of lambda have to be tried to span the job's results. None without a texture.
int lambda_samples(const Job& job, Freedoms freedoms);

// With one of those values, each lookup gives the least or the most that it could.
// The result follows the range of each fragment's texel, and is null without a texture.
std::shared_ptr<const ColorRange> push_lookups(Job& job, Sides sides, int lambda_sample,
                                               Freedoms freedoms);

}  // namespace pixtex::variants
