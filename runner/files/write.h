// All of these throw std::system_error, "<path>: cannot write: <cause>".
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

namespace pixtex::files {

class OutputFile {
 public:
  // Errors name `known_as`, if that is given.
  explicit OutputFile(const std::filesystem::path& path,
                      const std::filesystem::path& known_as = {});

  void write(std::string_view bytes);
  // Hands what was written to the system, where it outlives this process.
  void flush();
  // Some file systems report a full disk only here.
  void close();
  [[nodiscard]] std::int64_t size() const { return size_; }

 private:
  void check(bool succeeded) const;

  std::filesystem::path name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::int64_t size_ = 0;
};

// Leaves the file either as it was or whole, whenever the process ends, and makes its folder.
void write_atomically(const std::filesystem::path& path,
                      const std::function<void(OutputFile&)>& fill);

inline void write_atomically(const std::filesystem::path& path, std::string_view bytes) {
  write_atomically(path, [&](OutputFile& file) { file.write(bytes); });
}

}  // namespace pixtex::files
