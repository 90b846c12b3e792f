// A file of --output. Members throw std::system_error, naming the file, if it cannot be written.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace pixtex::report {

class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);

  void write(std::string_view text);
  // Hands what was written to the system, where it outlives this process.
  void flush();
  [[nodiscard]] std::int64_t size() const { return size_; }

 private:
  void check(bool succeeded) const;

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::int64_t size_ = 0;
};

// Writes a file piece by piece. It takes its name only when it is whole.
void publish(const std::filesystem::path& path, const std::function<void(OutputFile&)>& fill);

}  // namespace pixtex::report
