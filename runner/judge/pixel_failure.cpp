#include "judge/pixel_failure.h"

#include <fmt/format.h>

#include <algorithm>

namespace pixtex::judge {
namespace {

// For each pixel, how far its worst value lies outside what is allowed.
std::vector<std::uint32_t> pixel_distances(const PixelCheck& check,
                                           const std::vector<Interval>& allowed,
                                           const std::vector<Code>& actual) {
  std::vector<std::uint32_t> distances(check.size() / check.values_per_pixel());
  for (std::size_t i = 0; i < check.size(); ++i) {
    std::uint32_t& distance = distances[i / check.values_per_pixel()];
    distance = std::max(distance,
                        static_cast<std::uint32_t>(allowed[i].distance(actual[i], check.scale(i))));
  }
  return distances;
}

struct Misses {
  std::vector<bool> failing;
  std::size_t count = 0;
  std::size_t worst = 0;
};

Misses find_misses(const std::vector<std::uint32_t>& distances) {
  Misses misses;
  for (const std::uint32_t distance : distances) misses.failing.push_back(distance > 0);
  misses.count = std::count(misses.failing.begin(), misses.failing.end(), true);
  misses.worst = std::max_element(distances.begin(), distances.end()) - distances.begin();
  return misses;
}

std::string image_message(const ImageDifference& difference, const cases::ImageCheck& check) {
  const std::size_t worst = difference.worst;
  const auto colour = [&](const image::Image& image) {
    return to_string(image.pixels[worst], image.format);
  };
  const auto width = static_cast<std::size_t>(difference.actual.width);
  std::string message =
      fmt::format("pixel ({}, {}) is {}; expected {}, {} ULP away", difference.x + worst % width,
                  difference.y + worst / width, colour(difference.actual),
                  colour(difference.expected), difference.distances[worst]);
  if (difference.low.pixels[worst] != difference.high.pixels[worst] ||
      difference.low.pixels[worst] != difference.expected.pixels[worst]) {
    message += fmt::format("; allowed {} to {}", colour(difference.low), colour(difference.high));
  }
  if (difference.failing.size() > 1) {
    message +=
        fmt::format("; {} of {} pixels wrong", difference.failing_count, difference.failing.size());
  }
  const auto* golden = std::get_if<cases::Golden>(&check.expected);
  return golden != nullptr ? fmt::format("golden \"{}\": {}", golden->name, message) : message;
}

}  // namespace

ImageBounds to_images(const cases::Test& test, std::size_t step, const PixelCheck& check,
                      const std::vector<Interval>& allowed) {
  const model::Rect& region = std::get<cases::ImageCheck>(test.steps[step].action).region;
  const auto image_of = [&](const std::vector<Interval>& values,
                            Code (Interval::*end)(const Scale&) const) {
    image::Image image{test.framebuffer.format, region.width, region.height,
                       std::vector<image::Pixel>(values.size() / 4)};
    for (std::size_t i = 0; i < values.size(); ++i) {
      image.pixels[i / 4][i % 4] = static_cast<std::uint32_t>((values[i].*end)(check.scale(i)));
    }
    return image;
  };
  return {image_of(check.expected(0, false), &Interval::low), image_of(allowed, &Interval::low),
          image_of(allowed, &Interval::high)};
}

Failure describe_pixel_failure(const cases::Test& test, std::size_t step, const PixelCheck& check,
                               const std::vector<Interval>& allowed,
                               const driver::Observation& observed) {
  Failure failure{step, test.steps[step].location};
  const std::vector<Code> actual = check.codes_in(observed);
  if (actual.empty()) {
    failure.message = "the driver gave no pixels to compare";
    return failure;
  }
  auto [failing, count, worst] = find_misses(pixel_distances(check, allowed, actual));

  if (const auto* call = std::get_if<cases::Call>(&test.steps[step].action)) {
    const Scale& scale = check.scale(0);
    const double low = scale.number_of(allowed[worst].low(scale));
    const double high = scale.number_of(allowed[worst].high(scale));
    failure.message = fmt::format(
        "{} returned {:.10g} as element {}; expected {}; {} of {} elements wrong",
        call->command->name, scale.number_of(actual[worst]), worst,
        low < high ? fmt::format("{:.10g} to {:.10g}", low, high) : fmt::format("{:.10g}", low),
        count, check.size());
    return failure;
  }
  const auto& image_check = std::get<cases::ImageCheck>(test.steps[step].action);
  auto [expected, low, high] = to_images(test, step, check, allowed);
  failure.difference = {image_check.region.x,
                        image_check.region.y,
                        std::move(expected),
                        *observed.image,
                        std::move(low),
                        std::move(high),
                        pixel_distances(check, check.expected(0, false), actual),
                        std::move(failing),
                        count,
                        worst};
  failure.message = image_message(*failure.difference, image_check);
  return failure;
}

}  // namespace pixtex::judge
