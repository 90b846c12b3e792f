// How far a legal driver's texture lookups may stray from the reference's.
#pragma once

#include "variants/altered_pipeline.h"
#include "variants/close_calls.h"
#include "variants/color_range.h"
#include "variants/freedoms.h"

namespace pixtex::variants {

// Whether the table has entries for that channel.
bool replaces(const model::ColorTable& table, model::Channel channel);

// How many values of lambda have to be tried to span the job's results. None without a texture.
int lambda_samples(const Job& job, Freedoms freedoms);

// With one of those values, each lookup gives the least or the most that it could.
// With `close_calls`, one whose range cannot be bounded is a close call too.
void push_lookups(Job& job, Sides sides, int lambda_sample, Freedoms freedoms,
                  const CloseCalls& close_calls = {});

}  // namespace pixtex::variants
