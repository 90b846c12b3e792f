#include "report/terminal.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

namespace pixtex::report {
namespace {

// Why the last write failed, which the stream itself does not keep.
std::atomic<int> stdout_error = EIO;

std::string_view environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

Terminal::Terminal()
    : is_interactive_(isatty(STDOUT_FILENO) == 1 && environment_value("TERM") != "dumb"),
      has_color_(is_interactive_ && environment_value("NO_COLOR").empty()) {}

std::size_t Terminal::columns() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

std::string Terminal::paint(Ink ink, std::string_view text) const {
  if (!has_color_) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(ink), text);
}

void Terminal::print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) < text.size() || std::fflush(stdout) != 0) {
    stdout_error = errno;
  }
}

void Terminal::check_output() {
  print("");
  if (std::ferror(stdout) == 0 || stdout_error == EPIPE) return;
  throw std::system_error(stdout_error, std::generic_category(), "cannot write to standard output");
}

}  // namespace pixtex::report
