// The reference, with its stages or its state changed from outside, command by command.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "model/pipeline.h"
#include "reference/stages.h"

namespace pixtex::variants {

enum class Operation : std::uint8_t {
  kDrawPixels,
  kCopyPixels,
  kBitmap,
  kPoint,
  kTriangle,
  kReadPixels,
  kLoadTexels,
  kLoadTable,
  kReadTexels,
};

// One command, about to run. It lives until the command ends, so a stage may refer to it.
struct Job {
  Operation operation;
  // Only `transfer` counts for kReadPixels and kLoadTexels, and nothing for the last two.
  model::DrawState state;
  const model::PixelSource* source = nullptr;  // null for a bitmap, geometry and kReadTexels
  const model::Triangle* triangle = nullptr;   // of kTriangle alone
  reference::Stages stages;

  [[nodiscard]] bool textures_pixel_groups() const {
    return source != nullptr && state.texgen.extension != model::PixelTexture::kOff;
  }
};

using Alteration = std::function<void(Job&)>;

std::unique_ptr<model::Pipeline> make_altered_pipeline(Alteration alter);

// `unaltered` runs the commands for which `alter` returns false, and those that have no Job.
std::unique_ptr<model::Pipeline> make_partly_altered_pipeline(
    std::function<bool(Job&)> alter, std::unique_ptr<model::Pipeline> unaltered);

}  // namespace pixtex::variants
