#include "files/write.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace pixtex::files {
namespace {

void throw_if_failed(std::error_code error, const std::filesystem::path& path) {
  if (error) throw std::system_error(error, path.string() + ": cannot write");
}

}  // namespace

// "e" keeps the descriptor from the worker processes.
OutputFile::OutputFile(const std::filesystem::path& path, const std::filesystem::path& known_as)
    : name_(known_as.empty() ? path : known_as),
      file_(std::fopen(path.c_str(), "wbe"), std::fclose) {
  check(file_ != nullptr);
}

void OutputFile::write(std::string_view bytes) {
  check(bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file_.get()) == 1);
  size_ += std::ssize(bytes);
}

void OutputFile::flush() { check(std::fflush(file_.get()) == 0); }
void OutputFile::close() { check(std::fclose(file_.release()) == 0); }

void OutputFile::check(bool succeeded) const {
  if (!succeeded) throw_if_failed({errno, std::generic_category()}, name_);
}

void write_atomically(const std::filesystem::path& path,
                      const std::function<void(OutputFile&)>& fill) {
  // In the same folder, because a rename is atomic only within one file system.
  const std::filesystem::path draft = path.parent_path() / fmt::format(".pixtex-{}.tmp", gettid());
  std::error_code error;
  if (path.has_parent_path()) create_directories(path.parent_path(), error);
  throw_if_failed(error, path);
  try {
    OutputFile file(draft, path);
    fill(file);
    file.close();
    rename(draft, path, error);
    throw_if_failed(error, path);
  } catch (...) {
    remove(draft, error);
    throw;
  }
}

}  // namespace pixtex::files
