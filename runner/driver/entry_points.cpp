#include "driver/entry_points.h"

#include <fmt/format.h>

#include <algorithm>

namespace pixtex::driver {
namespace {

// GL has one flag for each kind of error, so a driver that gives more never clears them.
constexpr std::size_t kErrorFlags = 8;

Features read_features(Driver& driver) {
  const std::string version = get_string(driver, GL_VERSION);
  Features features(version, get_string(driver, GL_EXTENSIONS));
  if (features.has_version()) return features;
  throw Broken(version.empty() ? "glGetString(GL_VERSION) gives nothing"
                               : fmt::format("GL_VERSION is \"{}\", which does not start with a "
                                             "version of desktop OpenGL",
                                             version));
}

// The advertised feature that defines this very name. Empty if there is none.
std::string_view provider_of(const api::Command& command, const Features& features) {
  std::string_view words = vouchers_of(command);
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

EntryPoints::EntryPoints(Driver& driver)
    : driver_(driver),
      features_(read_features(driver)),
      get_error_(PIXTEX_GL(*this, glGetError)),
      get_integers_(PIXTEX_GL(*this, glGetIntegerv)) {}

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

int EntryPoints::integer(GLenum name) const {
  // There is room for a matrix, in case the driver mistakes the name.
  std::array<GLint, 16> values{-1};
  get_integers_(name, values.data());
  return values[0];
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

}  // namespace pixtex::driver
