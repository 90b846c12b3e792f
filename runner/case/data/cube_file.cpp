#include "data/cube_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <span>
#include <stdexcept>
#include <string_view>

#include "files/read.h"
#include "syntax/limits.h"
#include "syntax/number.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

constexpr int kLargest1dSide = 1 << 20;
constexpr int kLargest3dSide = 256;

// Text from a web page has no-break spaces, and a DOS editor ends a file with a control-Z.
constexpr std::string_view kBlanks = " \t\xC2\xA0\x1A";

class CubeReader {
 public:
  explicit CubeReader(const std::filesystem::path& path) : path_(path) {}

  CubeFile read(std::string_view text) && {
    while (!text.empty()) {
      line_ = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line_.size() + 1, text.size()));
      ++line_number_;
      split_line();
      if (words_.empty()) continue;
      if (const char first = words_[0][0]; is_word_character(first) && !is_digit(first)) {
        read_keyword(to_upper(words_[0]));
      } else {
        const std::array entry = numbers<3>(words_);
        entries_.push_back(entry);
      }
    }
    return deal_entries();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw std::runtime_error(fmt::format("{}:{}: {}", path_.string(), line_number_, cause));
  }

  void split_line() {
    words_.clear();
    const std::string_view code = line_.substr(0, line_.find('#'));
    for (std::size_t at = code.find_first_not_of(kBlanks); at != code.npos;) {
      const std::size_t end = code.find_first_of(kBlanks, at);
      words_.push_back(code.substr(at, end - at));
      at = code.find_first_not_of(kBlanks, end);
    }
  }

  template <std::size_t kCount>
  [[nodiscard]] std::array<double, kCount> numbers(std::span<const std::string_view> words) const {
    std::array<double, kCount> values{};
    bool is_sound = words.size() == kCount;
    for (std::size_t i = 0; is_sound && i < kCount; ++i) {
      const std::string_view word = words[i].substr(words[i].starts_with('+') ? 1 : 0);
      const auto [stop, error] = std::from_chars(word.data(), word.data() + word.size(), values[i]);
      is_sound =
          error == std::errc{} && stop == word.data() + word.size() && std::isfinite(values[i]);
    }
    if (is_sound) return values;
    fail(fmt::format("expected {} finite number{}, not {}{}", kCount, kCount == 1 ? "" : "s",
                     quote(line_),
                     line_.find_first_of(",;") != line_.npos
                         ? "; write decimal points, and only spaces between numbers"
                         : ""));
  }

  void read_size(CubeTable& table, int largest) {
    const double side = numbers<1>(std::span(words_).subspan(1))[0];
    if (table.side != 0) fail("the size is given twice; keep one table in a file");
    if (!is_whole_between(side, 2, largest))
      fail(fmt::format("the size must be a whole number from 2 to {}", largest));
    table.side = static_cast<int>(side);
  }

  void note_scaling(bool is_plain, std::initializer_list<CubeTable*> tables) const {
    for (CubeTable* table : tables) {
      if (!is_plain && table->scaling.empty())
        table->scaling = fmt::format("{}: {}", line_number_, quote(line_));
    }
  }

  void read_keyword(const std::string& keyword) {
    const auto values = std::span(words_).subspan(1);
    // Cameras' makers leave out the quotes.
    if (keyword == "TITLE" || keyword.starts_with("TITLE\"")) return;
    if (keyword == "LUT_1D_SIZE") return read_size(table_1d_, kLargest1dSide);
    if (keyword == "LUT_3D_SIZE") return read_size(table_3d_, kLargest3dSide);
    if (keyword == "DOMAIN_MIN" || keyword == "DOMAIN_MAX") {
      const double plain = keyword == "DOMAIN_MIN" ? 0 : 1;
      note_scaling(numbers<3>(values) == std::array{plain, plain, plain}, {&table_1d_, &table_3d_});
    } else if (keyword == "LUT_1D_INPUT_RANGE" || keyword == "LUT_3D_INPUT_RANGE") {
      note_scaling(numbers<2>(values) == std::array{0.0, 1.0},
                   {keyword == "LUT_1D_INPUT_RANGE" ? &table_1d_ : &table_3d_});
    } else if (keyword == "LUT_IN_VIDEO_RANGE" || keyword == "LUT_OUT_VIDEO_RANGE") {
      note_scaling(false, {&table_1d_, &table_3d_});
    } else if (keyword == "NAN" || keyword == "INF") {
      static_cast<void>(numbers<3>(words_));
    } else {
      fail(fmt::format("unknown keyword {}; if it does not change the table, put a # before it",
                       quote(words_[0])));
    }
  }

  CubeFile deal_entries() {
    const auto count_1d = static_cast<std::ptrdiff_t>(table_1d_.side);
    const auto count_3d = std::ptrdiff_t{table_3d_.side} * table_3d_.side * table_3d_.side;
    if (count_1d + count_3d == 0)
      fail("there is no LUT_1D_SIZE or LUT_3D_SIZE, so this is no .cube file");
    if (std::ssize(entries_) != count_1d + count_3d) {
      fail(fmt::format("the file has {} entries, but its size calls for {}", entries_.size(),
                       count_1d + count_3d));
    }
    // Some tools state a 3D table's range with the keyword of the shaper that it lacks.
    if (count_1d == 0 && table_3d_.scaling.empty()) table_3d_.scaling = table_1d_.scaling;
    table_1d_.entries.assign(entries_.begin(), entries_.begin() + count_1d);
    entries_.erase(entries_.begin(), entries_.begin() + count_1d);
    table_3d_.entries = std::move(entries_);
    CubeFile file;
    if (count_1d > 0) file.table_1d = std::move(table_1d_);
    if (count_3d > 0) file.table_3d = std::move(table_3d_);
    return file;
  }

  const std::filesystem::path& path_;
  std::string_view line_;
  int line_number_ = 0;
  std::vector<std::string_view> words_;
  std::vector<std::array<double, 3>> entries_;
  CubeTable table_1d_;
  CubeTable table_3d_;
};

}  // namespace

CubeFile read_cube_file(const std::filesystem::path& path) {
  return CubeReader(path).read(files::read_text(path, kMaxCubeFileSize));
}

}  // namespace pixtex::cases
