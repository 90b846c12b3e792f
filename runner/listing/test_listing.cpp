#include "listing/test_listing.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "api/token_name.h"
#include "case/live_contexts.h"
#include "listing/call_text.h"
#include "listing/token_names.h"

namespace pixtex::listing {
namespace {

std::string range_text(const std::optional<cases::Range>& range, const cases::Call& call) {
  if (!range) return "any";
  const auto number = [&](double value) {
    const api::Token* const token = returned_token(call, value);
    return token != nullptr ? std::string(token->name) : number_text(value, returned_type(call));
  };
  if (!(range->low < range->high)) return number(range->low);
  if (std::isinf(range->high)) return "at least " + number(range->low);
  if (std::isinf(range->low)) return "at most " + number(range->high);
  return number(range->low) + " to " + number(range->high);
}

std::string checked_call_text(const cases::Call& call, std::size_t most_values) {
  std::string text = call_text(call, most_values);
  if (!call.memory.empty()) text += " from the memory " + call.memory;
  std::vector<std::string> errors;
  errors.reserve(call.errors.size());
  for (const std::uint32_t error : call.errors)
    errors.emplace_back(error == 0 ? "no error" : api::token_name(error, "ErrorCode"));
  if (!errors.empty()) text += fmt::format(" raises {}", fmt::join(errors, " or "));
  if (!call.returns) return text;
  if (!call.returns->words.empty())
    return text + fmt::format(" contains {}", fmt::join(call.returns->words, " and "));
  const auto& ranges = call.returns->values;
  std::vector<std::string> items;
  for (std::size_t i = 0; i < std::min(ranges.size(), most_values); ++i)
    items.push_back(range_text(ranges[i], call));
  if (items.empty()) return text + " returns what the reference does";
  return text + " returns " + (ranges.size() == 1 ? items[0] : braced(items, ranges.size()));
}

std::string expected_text(const cases::ImageCheck& check, std::size_t most_values) {
  if (const auto* golden = std::get_if<cases::Golden>(&check.expected))
    return "the golden " + golden->path.string();
  const auto* const image = std::get_if<image::Image>(&check.expected);
  if (image == nullptr) return "what the reference draws";
  const std::vector<image::Pixel>& pixels = image->pixels;
  const bool is_flat =
      std::adjacent_find(pixels.begin(), pixels.end(), std::not_equal_to()) == pixels.end();
  std::vector<std::string> items;
  for (std::size_t i = 0; i < (is_flat ? 1 : pixels.size()) && 4 * i < most_values; ++i)
    items.push_back(to_string(pixels[i], image->format));
  return (check.is_approximate ? "about " : "") +
         (is_flat ? items.at(0) : braced(items, pixels.size()));
}

std::string check_text(const cases::ImageCheck& check, std::size_t most_values) {
  const auto [x, y, width, height] = check.region;
  const std::string expected = expected_text(check, most_values);
  if (width == 1 && height == 1) return fmt::format("check: pixel ({}, {}) is {}", x, y, expected);
  return fmt::format("check: the {}x{} pixels at ({}, {}) are {}", width, height, x, y, expected);
}

std::string change_text(const cases::LiveContexts::Change& change) {
  const auto& [kind, context, share, buffer, shape] = change.call;
  if (kind == cases::ContextCall::Kind::kDestroy) return "destroy the context " + context;
  if (kind == cases::ContextCall::Kind::kCreate)
    return "create the context " + context + (share.empty() ? "" : ", sharing with " + share);
  return fmt::format(
      "make the context {} current on the buffer {}{}{}", context, buffer,
      shape ? fmt::format(" ({}, {}x{})", name_of(shape->format), shape->width, shape->height) : "",
      change.is_first_use || change.clears_buffer ? ", and clear that" : "");
}

std::string place_text(const cases::Location& location) {
  const std::string file(location.file_name());
  return location.within.empty() ? file : fmt::format("{} ({})", file, location.within);
}

}  // namespace

std::string heading_listing(const cases::Test& test) {
  const cases::Heading& heading = test.heading;
  std::string text = heading.name + "\n";
  if (!heading.description.empty()) text += fmt::format("  {}\n", heading.description);
  const auto add = [&](std::string_view key, const std::string& value) {
    if (!value.empty()) text += fmt::format("  {}: {}\n", key, value);
  };
  add("file", heading.file.string());
  add("covers", fmt::to_string(fmt::join(heading.covers, " ")));
  add("requires", fmt::to_string(fmt::join(heading.requirements, " ")));
  add("framebuffer", fmt::format("{}{}, {}x{}", name_of(test.framebuffer.format),
                                 test.framebuffer.layout_in_words(), test.framebuffer.width,
                                 test.framebuffer.height));
  const auto& [ulp, absolute] = test.tolerance;
  add("tolerance", fmt::format("({}) ulp{}", fmt::join(ulp, ", "),
                               absolute > 0 ? fmt::format(", and {} absolute", absolute) : ""));
  return text;
}

std::string steps_listing(const cases::Test& test, const ListingOptions& options) {
  const std::size_t count = test.steps.size();
  const std::size_t shown = std::min(count, options.most_steps);
  const std::size_t last = options.marked_step < count ? options.marked_step + 1 : 0;
  const std::size_t end = std::max(last, shown);
  std::string text;
  if (end > shown) text += fmt::format("// {} earlier steps are left out\n", end - shown);
  std::string place;
  cases::LiveContexts contexts;
  for (std::size_t i = 0; i < end; ++i) {
    const cases::Step& step = test.steps[i];
    const auto changes = contexts.follow(step);
    if (i < end - shown) continue;
    for (const auto& change : changes) text += fmt::format("{:7}{}\n", "", change_text(change));
    if (std::string next = place_text(step.location); next != place) {
      place = std::move(next);
      text += fmt::format("// {}\n", place);
    }
    const auto* const call = std::get_if<cases::Call>(&step.action);
    text += fmt::format("{}{:4}  {}\n", i == options.marked_step ? '>' : ' ', step.location.line,
                        call != nullptr ? checked_call_text(*call, options.most_values)
                                        : check_text(std::get<cases::ImageCheck>(step.action),
                                                     options.most_values));
  }
  if (end < count) text += fmt::format("// {} later steps are left out\n", count - end);
  return text;
}

}  // namespace pixtex::listing
