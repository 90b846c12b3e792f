// What a driver says that it has. Only the version and the extension string are trusted.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "case/test.h"
#include "driver/skip.h"

namespace pixtex::driver {

// A feature is an extension, or a version such as "GL_VERSION_1_2".
class Features {
 public:
  // From the strings GL_VERSION and GL_EXTENSIONS.
  Features(std::string_view version, std::string_view extensions);

  // False if GL_VERSION did not start with a version of desktop OpenGL.
  [[nodiscard]] bool has_version() const { return version_ > 0; }
  // 102 for 1.2.
  [[nodiscard]] int version() const { return version_; }
  // By name. Only this promises an entry point of that feature.
  [[nodiscard]] bool advertises(std::string_view feature) const;
  // By name, or as a part of a version or an extension that it was promoted to.
  [[nodiscard]] bool supplies(std::string_view feature) const;
  // The reason to skip a test whose "requires" is not met.
  [[nodiscard]] std::optional<Skip> unmet(const cases::Heading& heading) const;

  bool operator==(const Features&) const = default;

 private:
  int version_;
  std::string extensions_;
};

// The feature itself, then those that it was promoted to.
std::vector<std::string_view> suppliers_of(std::string_view feature);
// As words, the features whose presence promises an entry point of this very name.
std::string_view providers_of(const api::Command& command);

}  // namespace pixtex::driver
