#include "driver/entry_points.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>

#include "api/token_name.h"
#include "driver/guarded_buffer.h"

namespace pixtex::driver {
namespace {

// GL has one flag for each kind of error, so a driver that gives more never clears them.
constexpr std::size_t kErrorFlags = 8;

std::string describe_own_call(const OwnCall& call) {
  if (call.token == GL_NONE) return fmt::format("the runner's own {}", call.name);
  return fmt::format("the runner's own {}({})", call.name, api::token_name(call.token));
}

Features read_features(Driver& driver, Statements* statements) {
  const std::string version = get_string(driver, GL_VERSION);
  const std::string extensions = get_string(driver, GL_EXTENSIONS);
  if (statements != nullptr) {
    statements->renderer = get_string(driver, GL_RENDERER);
    statements->version = version;
    statements->extensions = extensions;
  }
  Features features(version, extensions);
  if (features.has_version()) return features;
  throw Broken(version.empty() ? "glGetString(GL_VERSION) gives nothing"
                               : fmt::format("GL_VERSION is \"{}\", which does not start with a "
                                             "version of desktop OpenGL",
                                             version));
}

// The advertised feature that defines this very name. Empty if there is none.
std::string_view provider_of(const api::Command& command, const Features& features) {
  std::string_view words = providers_of(command);
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    if (features.advertises(word)) return word;
    words.remove_prefix(std::min(word.size() + 1, words.size()));
  }
  return {};
}

const api::Command* advertised_alias(const api::Command& command, const Features& features) {
  if (!provider_of(command, features).empty()) return &command;
  for (const api::Command& alias : api::commands()) {
    if (alias.core_name == command.core_name && !provider_of(alias, features).empty())
      return &alias;
  }
  return nullptr;
}

}  // namespace

std::string get_string(Driver& driver, GLenum name) {
  const auto get = reinterpret_cast<decltype(&glGetString)>(driver.find("glGetString"));
  const GLubyte* const text = get != nullptr ? get(name) : nullptr;
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

EntryPoints::EntryPoints(Driver& driver, Statements* statements)
    : driver_(driver),
      statements_(statements),
      features_(read_features(driver, statements)),
      get_error_(PIXTEX_GL(*this, glGetError)),
      get_integers_(PIXTEX_GL(*this, glGetIntegerv)),
      get_floats_(PIXTEX_GL(*this, glGetFloatv)) {
  expect_no_error({"glGetString"});
}

void* EntryPoints::resolve(const api::Command& command) const {
  const api::Command* const alias = advertised_alias(command, features_);
  if (alias == nullptr) {
    throw Unavailable(Skip::Kind::kFeature,
                      command.providers.substr(0, command.providers.find(' ')));
  }
  if (void* const address = driver_.find(std::string(alias->name).c_str())) return address;
  throw Broken(fmt::format("the driver advertises {}, but lacks its entry point {}",
                           provider_of(*alias, features_), alias->name));
}

void* EntryPoints::address_of(const std::string& name) const {
  if (void* const address = driver_.find(name.c_str())) return address;
  throw Broken(fmt::format(
      "the driver lacks the entry point {}, which its version and extensions promise", name));
}

std::vector<std::uint32_t> EntryPoints::take_errors() const {
  std::vector<std::uint32_t> errors;
  while (errors.size() < kErrorFlags) {
    const GLenum error = get_error_();
    if (error == GL_NO_ERROR) break;
    errors.push_back(error);
  }
  return errors;
}

bool EntryPoints::was_refused(const OwnCall& call, std::initializer_list<GLenum> refusals) const {
  const std::vector<std::uint32_t> errors = take_errors();
  for (const GLenum error : errors) {
    if (std::find(refusals.begin(), refusals.end(), error) != refusals.end()) continue;
    const std::string_view name = api::token_name(error, "ErrorCode");
    throw Broken(fmt::format("the driver raised {} in {}",
                             name.empty() ? fmt::format("error {:#06x}", error) : std::string(name),
                             describe_own_call(call)));
  }
  return !errors.empty();
}

void EntryPoints::expect_no_error(const OwnCall& call) const {
  static_cast<void>(was_refused(call, {}));
}

void EntryPoints::ask(const OwnCall& call, std::span<std::byte> answer,
                      const std::function<void(void*)>& query) const {
  constexpr std::size_t kMargin = 256;
  alignas(double) std::array<std::byte, 3 * kMargin> memory;
  memory.fill(cases::kUnwritten);
  std::memcpy(&memory[kMargin], answer.data(), answer.size());
  query(&memory[kMargin]);
  const std::span<const std::byte> all(memory);
  if (!is_unwritten(all.first(kMargin)) || !is_unwritten(all.subspan(kMargin + answer.size())))
    throw Broken("the driver wrote outside the answer to " + describe_own_call(call));
  expect_no_error(call);
  std::memcpy(answer.data(), &memory[kMargin], answer.size());
}

int EntryPoints::integer(GLenum name) const {
  GLint value = -1;
  ask({"glGetIntegerv", name}, std::as_writable_bytes(std::span(&value, 1)),
      [&](void* answer) { get_integers_(name, static_cast<GLint*>(answer)); });
  return value;
}

void EntryPoints::get_floats(GLenum name, std::span<float> values) const {
  ask({"glGetFloatv", name}, std::as_writable_bytes(values),
      [&](void* answer) { get_floats_(name, static_cast<GLfloat*>(answer)); });
}

std::vector<double> EntryPoints::limit(std::string_view name, std::size_t count) const {
  const GLenum token = api::find_token(name)->value;
  std::vector<GLint> values(count);
  ask({"glGetIntegerv", token}, std::as_writable_bytes(std::span(values)),
      [&](void* answer) { get_integers_(token, static_cast<GLint*>(answer)); });
  return noted(name, {values.begin(), values.end()});
}

std::vector<double> EntryPoints::range(std::string_view name) const {
  std::array ends = {std::numeric_limits<float>::lowest(), std::numeric_limits<float>::max()};
  get_floats(api::find_token(name)->value, ends);
  return noted(name, {ends[0], ends[1]});
}

std::vector<double> EntryPoints::noted(std::string_view name, std::vector<double> values) const {
  if (statements_ != nullptr) statements_->limits.push_back({std::string(name), values});
  return values;
}

void EntryPoints::note(Request request) const {
  if (statements_ != nullptr) statements_->requests.push_back(std::move(request));
}

}  // namespace pixtex::driver
