#include "listing/case_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>
#include <span>
#include <stdexcept>
#include <vector>

#include "api/token_name.h"
#include "case/call.h"
#include "case/live_contexts.h"
#include "case/suite.h"
#include "data/element.h"
#include "listing/call_text.h"
#include "listing/token_names.h"
#include "syntax/limits.h"
#include "tokens/pixel_tokens.h"

namespace pixtex::listing {
namespace {

using cases::ElementType;
using Items = std::vector<std::string>;

constexpr std::size_t kLineLength = 100;

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string json_list(const Items& items) { return fmt::format("[{}]", fmt::join(items, ", ")); }

// A long one goes on lines of its own, which break between groups of four.
std::string json_data(const Items& items) {
  std::string flat = json_list(items);
  if (flat.size() <= kLineLength / 2) return flat;
  const std::size_t fitting =
      std::max<std::size_t>((kLineLength - 8) * items.size() / flat.size(), 1);
  const std::size_t per_line = fitting < 4 ? fitting : fitting / 4 * 4;
  Items lines;
  for (std::size_t i = 0; i < items.size(); i += per_line) {
    const auto line = std::span(items).subspan(i, std::min(per_line, items.size() - i));
    lines.push_back(fmt::to_string(fmt::join(line, ", ")));
  }
  return fmt::format("[\n      {}]", fmt::join(lines, ",\n      "));
}

std::string json_number(double value, ElementType type) {
  if (std::isnan(value) && type != ElementType::kDouble)
    return fmt::format("\"bits:{:#x}\"", to_bits(value, type));
  const std::string text = number_text(value, type);
  if (!std::isfinite(value) || text == "-0") return json_string(text);
  // The reader rounds twice, by way of a double.
  return to_bits(std::stod(text), type) == to_bits(value, type) ? text : fmt::to_string(value);
}

std::string json_value(const cases::Call& call, std::size_t argument, double value,
                       ElementType type) {
  std::vector<std::string_view> names;
  for (const api::Token* token : tokens_of(call, argument, value)) names.push_back(token->name);
  return names.empty() ? json_number(value, type) : fmt::format("\"{}\"", fmt::join(names, "|"));
}

bool must_fail(const cases::Call& call) {
  return !call.errors.empty() && std::count(call.errors.begin(), call.errors.end(), 0U) == 0;
}

std::string json_input(const cases::Call& call, std::size_t argument, const cases::Input& input) {
  if (!input.bytes) return "null";
  std::span<const std::byte> bytes = *input.bytes;
  if (must_fail(call)) {
    const std::size_t size = size_of(input.type);
    const std::size_t length = (cases::unpadded_length(bytes) + size - 1) / size * size;
    bytes = bytes.first(std::min(length, bytes.size()));
  }
  Items items;
  for (const double value : elements_of(input.type, bytes))
    items.push_back(json_value(call, argument, value, input.type));
  return json_data(items);
}

std::string json_range(const std::optional<cases::Range>& range, const cases::Call& call) {
  if (!range) return "null";
  if (!(range->low < range->high)) {
    const api::Token* const token = returned_token(call, range->low);
    return token != nullptr ? json_string(token->name)
                            : json_number(range->low, returned_type(call));
  }
  return fmt::format(R"({{ "at_least": {}, "at_most": {} }})",
                     json_number(range->low, ElementType::kDouble),
                     json_number(range->high, ElementType::kDouble));
}

// A list is read in the call's own type, whereas swapped pixels from a generator are held as bytes.
ElementType listed_type(const cases::Call& call) {
  for (std::size_t i = 0; call.returns->is_pixel_data && i < call.arguments.size(); ++i) {
    if (call.command->parameters[i].name != "type") continue;
    const auto token = static_cast<std::uint32_t>(std::get<double>(call.arguments[i]));
    if (const auto type = tokens::pixel_type(token)) return cases::element_type_of(*type);
  }
  return returned_type(call);
}

std::string json_returns(const cases::Call& call) {
  Items items;
  for (const std::string& word : call.returns->words) items.push_back(json_string(word));
  if (!items.empty()) return "\"contains\": " + json_list(items);
  if (call.returns->values.empty()) throw std::runtime_error("a call has no expected values");
  if (const ElementType type = listed_type(call); type != returned_type(call)) {
    cases::Bytes bytes;
    for (const auto& range : call.returns->values)
      bytes.push_back(static_cast<std::byte>(to_bits(range.value().low, ElementType::kUint8)));
    for (const double value : elements_of(type, bytes)) items.push_back(json_number(value, type));
  } else {
    for (const auto& range : call.returns->values) items.push_back(json_range(range, call));
  }
  return "\"returns\": " + json_data(items);
}

// `errors` are those to state on this very call.
std::string json_call(const cases::Call& call, const std::vector<std::uint32_t>& errors) {
  Items items = {json_string(call.command->name)};
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const ElementType type = cases::element_type_of(call.command->parameters[i].scalar);
    if (const auto* value = std::get_if<double>(&call.arguments[i]))
      items.push_back(json_value(call, i, *value, type));
    if (const auto* input = std::get_if<cases::Input>(&call.arguments[i]))
      items.push_back(json_input(call, i, *input));
  }
  Items members = {"\"call\": " + json_list(items)};
  Items names;
  for (const std::uint32_t error : errors) {
    const std::string_view name = api::token_name(error, "ErrorCode");
    names.push_back(name.empty() ? std::to_string(error) : json_string(name));
  }
  if (!names.empty())
    members.push_back("\"error\": " + (names.size() == 1 ? names[0] : json_list(names)));
  if (!call.memory.empty()) members.push_back("\"memory\": " + json_string(call.memory));
  if (call.returns) members.push_back(json_returns(call));
  return members.size() == 1 ? json_list(items) : fmt::format("{{ {} }}", fmt::join(members, ", "));
}

std::string json_check(const cases::ImageCheck& check, const cases::Framebuffer& framebuffer) {
  const auto* const golden = std::get_if<cases::Golden>(&check.expected);
  const auto* const literal = std::get_if<image::Image>(&check.expected);
  if (golden == nullptr && literal == nullptr)
    throw std::runtime_error("a check has no expected pixels");
  const image::Image image = literal != nullptr ? *literal : load_golden(*golden, framebuffer);
  const ElementType type = cases::channel_type_of(image.format);
  const bool has_alpha = resolution_of(image.format).bits[model::kAlpha] != 0;
  const bool is_flat = std::adjacent_find(image.pixels.begin(), image.pixels.end(),
                                          std::not_equal_to()) == image.pixels.end();
  Items colors;
  for (const image::Pixel& pixel :
       std::span(image.pixels).first(is_flat ? 1 : image.pixels.size())) {
    Items channels;
    for (const std::uint32_t code : std::span(pixel).first(has_alpha ? 4 : 3))
      channels.push_back(json_number(from_bits(code, type), type));
    colors.push_back(json_list(channels));
  }
  const auto [x, y, width, height] = check.region;
  const std::string place = check.region == model::Rect{0, 0, framebuffer.width, framebuffer.height}
                                ? ""
                            : width == 1 && height == 1
                                ? fmt::format("\"pixel\": [{}, {}], ", x, y)
                                : fmt::format("\"rect\": [{}, {}, {}, {}], ", x, y, width, height);
  return fmt::format("{{ {}{}\"equals\": {} }}", place,
                     check.is_approximate ? "\"approximate\": true, " : "",
                     is_flat ? colors[0] : json_data(colors));
}

std::string json_framebuffer(const cases::Framebuffer& framebuffer) {
  const auto [format, width, height, order, is_top_down] = framebuffer;
  return fmt::format(
      R"("framebuffer": {{ "format": "{}", {}{}"width": {}, "height": {} }})", name_of(format),
      order == cases::ChannelOrder::kAny ? "" : fmt::format(R"("order": "{}", )", name_of(order)),
      is_top_down ? R"("top_down": true, )" : "", width, height);
}

std::string json_context_call(const cases::ContextCall& call) {
  using enum cases::ContextCall::Kind;
  const std::string name = json_string(call.context);
  if (call.kind == kDestroy) return fmt::format(R"({{ "destroy_context": {} }})", name);
  if (call.kind == kMakeCurrent) {
    return fmt::format(R"({{ "make_current": {}, "buffer": {}{} }})", name,
                       json_string(call.buffer),
                       call.shape ? ", " + json_framebuffer(*call.shape) : "");
  }
  return fmt::format(R"({{ "create_context": {}{} }})", name,
                     call.share.empty() ? "" : ", \"share\": " + json_string(call.share));
}

bool is_check(const cases::Step& step) {
  const auto* const call = std::get_if<cases::Call>(&step.action);
  return call == nullptr || call->returns || !call->errors.empty();
}

Items json_steps(const cases::Test& test) {
  // A case needs a check, and that of a crash may have none left.
  const bool has_check = std::any_of(test.steps.begin(), test.steps.end(), is_check);
  Items steps;
  std::vector<std::uint32_t> stated;  // since glBegin, and so not again at glEnd
  cases::LiveContexts contexts;
  for (const cases::Step& step : test.steps) {
    for (const auto& change : contexts.follow(step))
      steps.push_back(json_context_call(change.call));
    const auto* const call = std::get_if<cases::Call>(&step.action);
    if (call == nullptr) {
      steps.push_back(json_check(std::get<cases::ImageCheck>(step.action), test.framebuffer));
      continue;
    }
    std::vector<std::uint32_t> errors = call->errors;
    if (call->error_is_readable) {
      for (const std::uint32_t error : stated) std::erase(errors, error);
      stated.clear();
    } else {
      stated.insert(stated.end(), errors.begin(), errors.end());
    }
    if (!has_check && &step == &test.steps.back()) errors = {0};
    steps.push_back(json_call(*call, errors));
  }
  return steps;
}

}  // namespace

std::string case_file(const cases::Test& test) {
  Items members = {"\"format\": 1"};
  const cases::Heading& heading = test.heading;
  if (!heading.description.empty())
    members.push_back("\"description\": " + json_string(heading.description));
  for (const auto& [key, names] :
       {std::pair{"covers", heading.covers}, {"requires", heading.requirements}}) {
    Items items(names.size());
    std::transform(names.begin(), names.end(), items.begin(), json_string);
    if (!items.empty()) members.push_back(fmt::format("\"{}\": {}", key, json_list(items)));
  }
  members.push_back(json_framebuffer(test.framebuffer));
  if (const auto& [ulp, absolute] = test.tolerance; ulp != decltype(ulp){} || absolute != 0) {
    const bool is_even = std::count(ulp.begin(), ulp.end(), ulp[0]) == std::ssize(ulp);
    members.push_back(
        fmt::format(R"("tolerance": {{ "ulp": {}{} }})",
                    is_even ? fmt::to_string(ulp[0]) : fmt::format("[{}]", fmt::join(ulp, ", ")),
                    absolute != 0 ? fmt::format(", \"absolute\": {}", absolute) : ""));
  }
  members.push_back(
      fmt::format("\"steps\": [\n    {}\n  ]", fmt::join(json_steps(test), ",\n    ")));
  std::string text = fmt::format("{{\n  {}\n}}\n", fmt::join(members, ",\n  "));
  if (text.size() > cases::kMaxFileSize) {
    throw std::runtime_error(
        fmt::format("with its data written out, {} is larger than the {} MiB of a case file",
                    heading.name, cases::kMaxFileSize / cases::kMiB));
  }
  return text;
}

}  // namespace pixtex::listing
