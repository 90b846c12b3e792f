#include "files/write.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <stdexcept>
#include <system_error>

namespace pixtex::files {
namespace {

std::error_code write_directly(const std::filesystem::path& path, std::string_view bytes) {
  std::FILE* const file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) return {errno, std::generic_category()};
  const bool is_written = bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file) == 1;
  const bool is_closed = std::fclose(file) == 0;
  return {is_written && is_closed ? 0 : errno, std::generic_category()};
}

}  // namespace

void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  // In the same folder, because a rename is atomic only within one file system.
  const std::filesystem::path draft = path.parent_path() / fmt::format(".pixtex-{}.tmp", gettid());
  std::error_code error;
  if (path.has_parent_path()) create_directories(path.parent_path(), error);
  if (!error) error = write_directly(draft, bytes);
  if (!error) rename(draft, path, error);
  if (!error) return;
  std::error_code ignored;
  remove(draft, ignored);
  throw std::runtime_error(fmt::format("{}: cannot write: {}", path.string(), error.message()));
}

}  // namespace pixtex::files
