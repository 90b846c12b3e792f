#include "report/output_file.h"

#include <cerrno>
#include <system_error>
#include <utility>

namespace pixtex::report {

// "e" keeps the descriptor from the worker processes.
OutputFile::OutputFile(std::filesystem::path path)
    : path_(std::move(path)), file_(std::fopen(path_.c_str(), "wbe"), std::fclose) {
  check(file_ != nullptr);
}

void OutputFile::write(std::string_view text) {
  check(std::fwrite(text.data(), 1, text.size(), file_.get()) == text.size());
  size_ += std::ssize(text);
}

void OutputFile::flush() { check(std::fflush(file_.get()) == 0); }

void OutputFile::check(bool succeeded) const {
  if (succeeded) return;
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + path_.string());
}

void publish(const std::filesystem::path& path, const std::function<void(OutputFile&)>& fill) {
  const std::filesystem::path draft = path.string() + ".part";
  try {
    OutputFile file(draft);
    fill(file);
    file.flush();
    std::filesystem::rename(draft, path);
  } catch (...) {
    std::error_code ignored;
    std::filesystem::remove(draft, ignored);
    throw;
  }
}

}  // namespace pixtex::report
