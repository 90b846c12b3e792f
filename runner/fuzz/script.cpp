#include "fuzz/script.h"

#include <algorithm>

#include "data/element.h"
#include "footprint/footprint.h"
#include "fuzz/values.h"

namespace pixtex::fuzz {
namespace {

// A call with more data is left out: it would slow the search for no gain.
constexpr std::size_t kMaxData = std::size_t{2} << 20;

cases::Bytes input_bytes(const Line& line, const cases::Footprint& footprint) {
  if (line.array.empty()) return random_data(line.data_seed, footprint.type, footprint.size);
  const std::size_t width = size_of(footprint.type);
  cases::Bytes bytes(footprint.size);
  for (std::size_t i = 0; i < bytes.size() / width; ++i) {
    cases::store_bits(to_bits(line.array[i % line.array.size()], footprint.type),
                      std::span(bytes).subspan(i * width, width));
  }
  return bytes;
}

std::optional<cases::Call> to_call(const Line& line, const cases::Tracker& state) {
  cases::Call call{line.call.command};
  for (std::size_t i = 0; i < line.call.values.size(); ++i) {
    const api::Parameter& parameter = call.command->parameters[i];
    if (parameter.passing == api::Passing::kValue) {
      call.arguments.emplace_back(line.call.values[i]);
      continue;
    }
    const cases::Footprint footprint = footprint_of(line.call, parameter, state);
    if (footprint.size > kMaxData) return std::nullopt;
    if (parameter.passing == api::Passing::kOutput) {
      call.arguments.emplace_back(cases::Output{footprint.type, footprint.size});
      call.returns = {.is_pixel_data = footprint.kind == cases::Footprint::Kind::kImage};
    } else {
      call.arguments.emplace_back(cases::Input{
          footprint.type, std::make_shared<cases::Bytes>(input_bytes(line, footprint))});
    }
  }
  return call;
}

bool draws(const cases::ScalarCall& call) {
  constexpr std::string_view kNames[] = {"glDrawPixels", "glCopyPixels", "glBitmap", "glEnd",
                                         "glCallList",   "glEndList",    "glClear"};
  return std::count(std::begin(kNames), std::end(kNames), call.command->core_name) > 0;
}

}  // namespace

cases::Test to_test(const Script& script) {
  cases::Test test{.heading = {.name = "fuzz"}, .framebuffer = script.framebuffer};
  cases::FileBudget budget;
  cases::Tracker state(budget.steps);
  const auto add = [&](const Line& line) {
    std::optional<cases::Call> call = to_call(line, state);
    if (!call) return;
    state.follow(line.call, false, {});
    call->error_is_readable = !state.is_in_primitive();
    test.steps.push_back({.action = *std::move(call)});
    if (draws(line.call) && !state.is_in_primitive() && !state.is_compiling()) {
      test.steps.push_back(
          {.action = cases::ImageCheck{{0, 0, script.framebuffer.width, script.framebuffer.height},
                                       cases::FromReference{}}});
    }
  };
  for (const Line& line : script.lines) add(line);
  return test;
}

}  // namespace pixtex::fuzz
