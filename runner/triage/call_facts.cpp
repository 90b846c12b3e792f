#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "api/token_name.h"
#include "listing/token_names.h"
#include "triage/calls.h"
#include "triage/facts.h"

namespace pixtex::triage {
namespace {

// "glTexParameter" for glTexParameteriv, "glTexImage" for glTexImage3D, "glGet" for glGetFloatv.
std::string family_of(const api::Command& command) {
  std::string_view name = command.core_name;
  if (api::has_word("glGetBooleanv glGetIntegerv glGetFloatv glGetDoublev", name)) return "glGet";
  if (const auto at = name.find("Image"); at != std::string_view::npos) {
    return std::string(name.substr(0, at + std::string_view("Image").size()));
  }
  const std::string_view vendor = name.substr(name.find_last_not_of("ABEGIRSTX") + 1);
  name.remove_suffix(vendor.size());
  // Every family of typed commands has a member that takes floats.
  for (const std::size_t suffix : {4U, 3U, 2U, 1U}) {
    const std::string_view stem = name.substr(0, name.size() - std::min(suffix, name.size()));
    if (name.find_first_not_of("1234bdfisuv", stem.size()) != std::string_view::npos) continue;
    for (const std::string_view floats : {"f", "fv", "4f"}) {
      if (api::find_command(fmt::format("{}{}{}", stem, floats, vendor)) != nullptr) {
        return fmt::format("{}{}", stem, vendor);
      }
    }
  }
  return std::string(command.core_name);
}

// The scalar, or the first elements of a short array.
std::vector<double> values_of(const cases::Call& call, std::size_t index) {
  constexpr std::size_t kLongestArray = 4;
  if (const auto* value = std::get_if<double>(&call.arguments[index])) return {*value};
  const auto* input = std::get_if<cases::Input>(&call.arguments[index]);
  if (input == nullptr || !input->bytes) return {};
  if (call.command->parameters[index].scalar == api::Scalar::kVoid) return {};
  const std::size_t size = std::min(input->bytes->size(), kLongestArray * size_of(input->type));
  return cases::elements_of(input->type, std::span(*input->bytes).first(size));
}

std::vector<const api::Token*> tokens_in(const cases::Call& call, std::size_t index) {
  const std::vector<double> values = values_of(call, index);
  return values.empty() ? std::vector<const api::Token*>{}
                        : listing::tokens_of(call, index, values.front());
}

// The index of the argument that says which state the call is about.
std::optional<std::size_t> subject_index(const cases::Call& call) {
  for (const std::string_view name : {"pname", "cap", "map", "target"}) {
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      if (call.command->parameters[i].name == name && !tokens_in(call, i).empty()) return i;
    }
  }
  return std::nullopt;
}

bool is_size(const api::Parameter& parameter) {
  return api::has_word("width height depth size4d mapsize count", parameter.name) &&
         parameter.c_type == "GLsizei";
}

void add_size(const std::string& family, std::string_view side, double size, Facts& facts) {
  if (size <= 0) facts.insert(fmt::format("{} of {} {}", family, side, size < 0 ? "below 0" : "0"));
  if (size < 0) facts.insert("a size below 0");
  for (const int bound : {1, 8, 64, 256, 4096}) {
    if (size > bound) facts.insert(fmt::format("{} of {} over {}", family, side, bound));
  }
}

void add_number(const std::string& what, double value, Facts& facts) {
  if (value != 0) facts.insert(what + " other than 0");
  if (value < 0) facts.insert(what + " below 0");
  if (value > 1) facts.insert(what + " above 1");
  if (value != std::floor(value)) facts.insert(what + " with a fraction");
}

// Tokens that differ only in a channel, an axis, the order of their fields or a suffix mostly share
// a driver's code: "GL_*_BIAS" for GL_RED_BIAS.
std::string kin_of(const api::Token& token) {
  std::string kin;
  for (std::string_view rest = token.name; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find('_'));
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    if (api::has_word("REV ARB EXT SGI", word)) continue;
    const bool varies = api::has_word("S T R Q 1D 2D 3D 4D", word) ||
                        (api::has_word("RED GREEN BLUE ALPHA", word) &&
                         api::has_word("SCALE BIAS BITS SIZE", rest.substr(0, rest.find('_'))));
    kin += fmt::format("{}{}", kin.empty() ? "" : "_", varies ? "*" : word);
  }
  return kin;
}

void add_token(const api::Token& token, Facts& facts) {
  facts.emplace(token.name);
  facts.insert(kin_of(token));
  for (const api::Extension& extension : api::extensions()) {
    if (api::has_word(token.providers, extension.name)) facts.emplace(extension.name);
  }
}

void add_arguments(const cases::Call& call, const std::string& family, Facts& facts) {
  const std::optional<std::size_t> subject = subject_index(call);
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    const api::Parameter& parameter = call.command->parameters[i];
    const bool is_value = subject && parameter.name.starts_with("param");
    const std::string what = is_value ? std::string(tokens_in(call, *subject).front()->name)
                                      : fmt::format("{}'s {}", family, parameter.name);
    const std::vector<const api::Token*> tokens = tokens_in(call, i);
    for (const api::Token* token : tokens) {
      if (i == subject || is_value) add_token(*token, facts);
      // Whichever command takes the pixels.
      if (parameter.name == "type") facts.insert("data of the type " + kin_of(*token));
      facts.insert(is_value ? fmt::format("{} = {}", what, token->name)
                            : fmt::format("{}({})", family, token->name));
    }
    if (!tokens.empty()) continue;
    for (const double value : values_of(call, i)) {
      if (is_size(parameter)) {
        add_size(family, parameter.name, value, facts);
      } else {
        add_number(what, value, facts);
      }
    }
  }
}

// Vertices and their like come in numbers, and their values say little.
bool is_per_vertex(const cases::Step& step) { return calls(step, {"glVertex", "glEnd"}); }

}  // namespace

std::string subject_of(const cases::Call& call) {
  const std::string family = family_of(*call.command);
  const std::optional<std::size_t> index = subject_index(call);
  return index ? fmt::format("{}({})", family, tokens_in(call, *index).front()->name) : family;
}

Facts call_facts(const cases::Test& test, std::size_t steps) {
  const image::Format format = test.framebuffer.format;
  Facts facts = {fmt::format("an {} framebuffer", image::name_of(format))};
  if (resolution_of(format).is_float) facts.insert("a float framebuffer");
  if (resolution_of(format).bits[model::kRed] > 8) facts.insert("a framebuffer of over 8 bits");

  if (test.framebuffer.order != cases::Framebuffer{}.order)
    facts.insert("a given order of channels");
  if (test.framebuffer.is_top_down) facts.insert("a top-down buffer");

  std::string_view place;
  for (const cases::Step& step : std::span(test.steps).first(std::min(steps, test.steps.size()))) {
    if (!step.context_calls.empty()) facts.insert("several contexts or buffers");
    const cases::Call* call = call_in(step);
    if (call == nullptr) continue;
    if (!call->memory.empty()) facts.insert("memory that the program uses again");
    for (const std::uint32_t error : must_fail(*call) ? call->errors : decltype(call->errors){}) {
      facts.insert("a call that has to fail");
      facts.insert(fmt::format("a call that has to raise {}", api::token_name(error, "ErrorCode")));
      facts.insert(family_of(*call->command) + " that has to fail");
    }
    if (calls(step, {"glEnd"})) place = {};
    if (is_per_vertex(step)) continue;
    const std::string family = family_of(*call->command);
    facts.insert({family, std::string(call->command->core_name)});
    if (!place.empty()) facts.insert(fmt::format("{} {}", subject_of(*call), place));
    if (!place.empty()) facts.insert(fmt::format("{} {}", family, place));
    add_arguments(*call, family, facts);
    if (is_call_of(step, "glBegin")) place = "within glBegin";
    if (is_call_of(step, "glNewList")) place = "in a display list";
  }
  return facts;
}

}  // namespace pixtex::triage
