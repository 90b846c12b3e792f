#include "explain/explanation.h"

#include <fmt/format.h>

#include <utility>

#include "case/suite.h"
#include "driver/executor.h"
#include "gl/surface.h"
#include "judge/bounds.h"
#include "reference/conversion.h"
#include "triage/faulty_driver.h"

namespace pixtex::explain {
namespace {

image::Pixel stored_pixel(Place place, image::Format format) {
  const model::Color color =
      reference::stored_color(gl::framebuffer_of(*gl::current_context()), place.x, place.y);
  const model::ColorFormat resolution = image::resolution_of(format);
  image::Pixel pixel{};
  for (const model::Channel c : model::kChannels) {
    if (resolution.bits[c] > 0) pixel[c] = reference::bit_pattern(color, c, resolution);
  }
  return pixel;
}

struct StepRecord {
  std::vector<std::vector<Line>> fragments;
  image::Pixel stored{};  // after the step
};

std::vector<StepRecord> record_steps(const cases::Test& test, Place place,
                                     const faults::Fault& fault, const model::Readings& readings) {
  std::vector<StepRecord> records;
  std::vector<std::vector<Line>> fragments;
  triage::FaultyDriver driver(fault, readings,
                              [&](variants::Job& job) { trace(job, place, fragments); });
  const auto before_step = [&](std::size_t step) {
    if (step == 0) return;
    records.push_back({std::exchange(fragments, {}), stored_pixel(place, test.framebuffer.format)});
  };
  const driver::Observations observed = driver::execute(driver, test, {.before_step = before_step});
  if (const auto reason = observed.obstacle()) {
    throw std::runtime_error(
        fmt::format("the reference cannot play {}: {}", test.heading.name, *reason));
  }
  return records;
}

std::string row(std::string_view stage, std::string_view value) {
  return fmt::format("  {:34}{}\n", stage, value);
}

// Empty if the check does not cover the pixel.
std::string check_rows(const cases::Test& test, std::size_t step, Place place) {
  const model::Rect region = std::get<cases::ImageCheck>(test.steps[step].action).region;
  if (intersection(region, {place.x, place.y, 1, 1}).width == 0) return {};
  const judge::ImageBounds allowed = judge::image_bounds(test, step, false);
  const std::size_t index = (place.y - region.y) * region.width + place.x - region.x;
  const auto pixel_of = [&](const image::Image& image) {
    return to_string(image.pixels[index], image.format);
  };
  return row("expected", pixel_of(allowed.expected)) +
         row("a vendor may give",
             fmt::format("{} to {}", pixel_of(allowed.low), pixel_of(allowed.high)));
}

}  // namespace

std::string explanation(const cases::Test& test, Place place, const faults::Fault& fault,
                        const model::Readings& readings) {
  const image::Format format = test.framebuffer.format;
  std::string text =
      fmt::format("{}: pixel ({}, {}) of {} x {}, {}\n", test.heading.name, place.x, place.y,
                  test.framebuffer.width, test.framebuffer.height, name_of(format));
  if (!fault.name.empty()) text += fmt::format("As if {}.\n", fault.behaviour);

  const std::vector<StepRecord> records = record_steps(test, place, fault, readings);
  image::Pixel previous{};
  bool is_written = false;
  for (std::size_t i = 0; i < records.size(); ++i) {
    const auto* call = std::get_if<cases::Call>(&test.steps[i].action);
    std::string rows = call == nullptr ? check_rows(test, i, place) : "";
    for (const std::vector<Line>& fragment : records[i].fragments) {
      if (!rows.empty()) rows += "  and then another fragment\n";
      for (const Line& line : fragment) rows += row(line.stage, line.value);
    }
    if (std::exchange(previous, records[i].stored) == records[i].stored && rows.empty()) continue;
    is_written = is_written || call != nullptr;
    text += fmt::format("\n{}: {}\n{}{}", cases::to_string(test.steps[i].location),
                        call != nullptr ? call->command->name : "check", rows,
                        row("the framebuffer holds", to_string(records[i].stored, format)));
  }
  return is_written ? text : text + "\nNo command draws to this pixel.\n";
}

}  // namespace pixtex::explain
