// Standard output: whether it is a terminal, and its colours.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace pixtex::report {

// Each is its ANSI code.
enum class Ink : std::uint8_t { kBold = 1, kDim = 2, kRed = 31, kGreen = 32, kYellow = 33 };

class Terminal {
 public:
  Terminal();

  // Whether a line can be drawn again in place.
  [[nodiscard]] bool is_interactive() const { return is_interactive_; }
  [[nodiscard]] static std::size_t columns();
  // The text itself if output is not a terminal, or NO_COLOR is set.
  [[nodiscard]] std::string paint(Ink ink, std::string_view text) const;
  // A failure to write must not cost the run its files, so it is left for check_output().
  static void print(std::string_view text);
  // Throws std::system_error if anything that the process wrote there was lost. A reader that
  // closed its pipe did not want the rest.
  static void check_output();

 private:
  bool is_interactive_;
  bool has_color_;
};

}  // namespace pixtex::report
