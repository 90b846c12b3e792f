#include "triage/symptoms.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "api/token_name.h"
#include "files/text.h"
#include "judge/call_check.h"
#include "triage/calls.h"
#include "triage/facts.h"

namespace pixtex::triage {
namespace {

constexpr int kFarthestShift = 2;
constexpr std::size_t kLongestLine = 160;
constexpr std::string_view kIsIgnored = " had no effect";
constexpr std::string_view kIntrudes = " has an effect that it should not";
constexpr std::string_view kStderrSays = "stderr says ";
constexpr std::array<std::string_view, 4> kChannelNames = {"red", "green", "blue", "alpha"};

std::string error_in(const std::vector<std::uint32_t>& errors) {
  if (errors.empty() || errors.front() == 0) return "no error";
  const std::string_view name = api::token_name(errors.front(), "ErrorCode");
  return name.empty() ? "an unknown error" : std::string(name);
}

// Of the wrong pixels that have a neighbour there, whether nine in ten show what it should.
bool is_shifted(const judge::ImageDifference& difference, int dx, int dy) {
  const auto& [format, width, height, expected] = difference.expected;
  int compared = 0;
  int alike = 0;
  for (int y = std::max(dy, 0); y < height + std::min(dy, 0); ++y) {
    for (int x = std::max(dx, 0); x < width + std::min(dx, 0); ++x) {
      const auto at = static_cast<std::size_t>(y) * width + x;
      if (!difference.failing[at]) continue;
      ++compared;
      alike += difference.actual.pixels[at] ==
               expected[static_cast<std::size_t>((y - dy) * width + x - dx)];
    }
  }
  return compared >= 3 && 10 * alike >= 9 * compared;
}

std::string wrong_channels(const judge::ImageDifference& difference) {
  const image::Format format = difference.actual.format;
  std::vector<std::string_view> names;
  for (std::size_t c = 0; c < kChannelNames.size(); ++c) {
    for (std::size_t i = 0; i < difference.failing.size(); ++i) {
      const auto value = [&](const image::Image& image) {
        return image::value_of(image.pixels[i][c], format, c);
      };
      const double actual = value(difference.actual);
      const bool is_allowed = actual >= value(difference.low) && actual <= value(difference.high);
      if (difference.failing[i] &&
          difference.actual.pixels[i][c] != difference.expected.pixels[i][c] && !is_allowed) {
        names.push_back(kChannelNames[c]);
        break;
      }
    }
  }
  if (names.empty() || names.size() == kChannelNames.size()) return {};
  if (names.size() == 3) return names.back() == "alpha" ? "" : "alpha is right";
  return fmt::format("only {} {} wrong", fmt::join(names, " and "),
                     names.size() > 1 ? "are" : "is");
}

void add_call_symptoms(const Reduction& reduction, std::vector<std::string>& symptoms) {
  const std::vector<cases::Step>& steps = reduction.test.steps;
  // If leaving the draw out gives the driver's result, so does leaving out much else.
  const auto draws = [&](std::size_t step) {
    return calls(steps[step], {"glDrawPixels", "glCopyPixels", "glBegin", "glBitmap", "glRect"});
  };
  // Of several, it is not known which is at fault.
  if (reduction.intruding.size() == 1 && !draws(reduction.intruding[0])) {
    symptoms.push_back(subject_of(*call_in(steps[reduction.intruding[0]])).append(kIntrudes));
  }
  // The draw that the check is of comes last.
  std::size_t last_draw = reduction.step;
  while (last_draw > 0 && !draws(last_draw)) --last_draw;
  if (draws(last_draw) && std::ranges::count(reduction.ignored, last_draw) > 0) {
    symptoms.emplace_back(kNothingDrawn);
    return;
  }
  const auto enables_texture = [&](std::size_t step) {
    const std::string subject = subject_of(*call_in(steps[step]));
    return subject.starts_with("glEnable(GL_TEXTURE_") && std::isdigit(subject[20]) != 0;
  };
  if (std::ranges::any_of(reduction.ignored, enables_texture)) {
    symptoms.emplace_back("as if texturing were off");
    return;
  }
  for (const std::size_t step : reduction.ignored) {
    if (draws(step) || calls(steps[step], {"glRasterPos", "glWindowPos"})) continue;
    symptoms.push_back(fmt::format("as if {}{}", subject_of(*call_in(steps[step])), kIsIgnored));
  }
}

}  // namespace

std::string crash_kind(std::string_view what, std::string_view place) {
  return files::printable(fmt::format("{} in {}", what.substr(0, what.find(';')), place));
}

std::string kind_of_failure(const cases::Test& test, const Played& played, std::size_t step) {
  if (const auto& crash = played.crash) {
    const cases::Call* call = crash->step ? call_in(test.steps[*crash->step]) : nullptr;
    const std::string place = !crash->site.empty() ? crash->site
                              : call != nullptr    ? std::string(call->command->core_name)
                              : crash->step        ? "the read of a check"
                                                   : "the making or the end of a context";
    return crash_kind(crash->is_hang ? "a hang" : crash->what, place);
  }
  const driver::Observation& seen = played.observed.steps[step];
  const cases::Call* call = call_in(test.steps[step]);
  if (seen.overran) return "a write outside the memory that was given";
  const std::vector<std::uint32_t> allowed = call != nullptr ? call->errors : decltype(allowed){};
  const std::uint32_t raised = seen.errors.empty() ? 0 : seen.errors.front();
  if (allowed.empty() ? raised != 0 : std::ranges::count(allowed, raised) == 0) {
    return fmt::format("{} in place of {}", error_in(seen.errors), error_in(allowed));
  }
  if (call == nullptr) return std::string(kWrongPixels);
  return checks_pixels(test.steps[step]) ? "wrong data read back" : "a wrong answer to a query";
}

std::vector<std::string> displacement_in(const judge::ImageDifference& difference) {
  for (int distance = 1; distance <= kFarthestShift; ++distance) {
    for (const auto& [dx, dy, words] : {std::tuple{-1, 0, "to the left"},
                                        {1, 0, "to the right"},
                                        {0, -1, "too low"},
                                        {0, 1, "too high"}}) {
      if (is_shifted(difference, dx * distance, dy * distance)) {
        return {fmt::format("{} are {} {}", dx != 0 ? "columns" : "rows", distance, words)};
      }
    }
  }
  return {};
}

bool is_displacement(std::string_view symptom) {
  return symptom.starts_with("columns are ") || symptom.starts_with("rows are ");
}

std::vector<std::string> symptoms_of(const Reduction& reduction) {
  std::vector<std::string> symptoms;
  add_call_symptoms(reduction, symptoms);
  if (reduction.is_slight) symptoms.emplace_back("the error is under 1%");
  if (const auto& difference = reduction.difference) {
    if (std::string channels = wrong_channels(*difference); !channels.empty()) {
      symptoms.push_back(std::move(channels));
    }
  }
  return symptoms;
}

bool is_telling(std::string_view symptom) {
  return symptom.ends_with(kIsIgnored) || symptom.ends_with(kIntrudes) ||
         is_displacement(symptom) || symptom.starts_with(kStderrSays);
}

std::string stderr_symptom(const std::string& log) {
  const std::size_t end = log.find_last_not_of(" \r\n");
  if (end == std::string::npos) return {};
  const std::size_t start = log.rfind('\n', end) + 1;
  std::string line;
  bool is_in_number = false;
  for (const char c : log.substr(start, std::min(end + 1 - start, kLongestLine))) {
    const auto byte = static_cast<unsigned char>(c);
    const bool starts_number =
        std::isdigit(byte) != 0 &&
        (line.empty() || std::isalnum(static_cast<unsigned char>(line.back())) == 0);
    if (is_in_number && (std::isxdigit(byte) != 0 || c == 'x')) continue;
    is_in_number = starts_number;
    line += is_in_number ? 'N' : c;
  }
  return fmt::format("{}\"{}\"", kStderrSays, files::printable(line));
}

}  // namespace pixtex::triage
