#include "cli/reproduction.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "cli/bundle.h"

namespace pixtex::cli {
namespace {

std::string shell_word(std::string_view text) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@";
  if (!text.empty() && text.find_first_not_of(kPlain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

std::string pattern_for_only(std::string_view name) {
  constexpr std::string_view kSpecial = R"(\^$.|?*+()[]{})";
  std::string pattern = "^";
  for (const char c : name) {
    if (kSpecial.find(c) != std::string_view::npos) pattern += '\\';
    pattern += c;
  }
  return pattern + "$";
}

// The variables that choose a driver or change what it does, as assignments before a command.
std::string driver_environment() {
  constexpr auto kPrefixes = std::to_array<std::string_view>(
      {"GALLIUM_", "LIBGL_", "LP_", "MESA_", "PIXTEX_THREADS=", "PIXTEX_SIMD", "__EGL_", "__GL"});
  std::string assignments;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view variable = *entry;
    const std::size_t value = variable.find('=') + 1;
    if (std::any_of(kPrefixes.begin(), kPrefixes.end(),
                    [&](std::string_view prefix) { return variable.starts_with(prefix); })) {
      assignments +=
          fmt::format("{}{} ", variable.substr(0, value), shell_word(variable.substr(value)));
    }
  }
  return assignments;
}

std::string path_word(const std::filesystem::path& path) {
  return " " + shell_word(std::filesystem::absolute(path).lexically_normal().string());
}

}  // namespace

Reproduction::Reproduction(const std::vector<std::filesystem::path>& paths,
                           const std::vector<std::string>& options,
                           const std::vector<std::string>& run_options)
    : program_(driver_environment() + shell_word(own_executable().string())) {
  for (const std::string& option : options) options_ += " " + shell_word(option);
  for (const std::string& option : run_options) run_options_ += " " + shell_word(option);
  for (const std::filesystem::path& path : paths) paths_ += path_word(path);
}

std::string Reproduction::paths_for(const cases::Heading& test) const {
  const std::scoped_lock lock(mutex_);
  const auto [known, is_new] = paths_by_file_.try_emplace(test.file.native());
  if (!is_new) return known->second;
  // Only below a folder named "cases" does a test's name not depend on the paths that are given.
  const std::filesystem::path file = std::filesystem::absolute(test.file).lexically_normal();
  const bool names_itself = std::find(file.begin(), file.end(), "cases") != file.end();
  return known->second = names_itself ? path_word(file) : paths_;
}

std::string Reproduction::command_for(const cases::Heading& test) const {
  return fmt::format("{} run{}{} --filter {}{}", program_, options_, run_options_,
                     shell_word(pattern_for_only(test.name)), paths_for(test));
}

std::string Reproduction::reduction_of(const cases::Heading& test) const {
  return fmt::format("{} reduce{} --output reduced.json -- {}{}", program_, options_,
                     shell_word(test.name), paths_for(test));
}

}  // namespace pixtex::cli
