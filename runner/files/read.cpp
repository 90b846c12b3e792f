#include "files/read.h"

#include <fmt/format.h>
#include <iconv.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <stdexcept>
#include <system_error>

#include "files/text.h"

namespace pixtex::files {
namespace {

using std::string_view_literals::operator""sv;

constexpr std::string_view kReplacement = "\uFFFD";

struct WideEncoding {
  const char* name;
  std::string_view mark;  // as long as one code unit
};

constexpr std::array<WideEncoding, 4> kWideEncodings = {{{"UTF-32LE", "\xFF\xFE\0\0"sv},
                                                         {"UTF-32BE", "\0\0\xFE\xFF"sv},
                                                         {"UTF-16LE", "\xFF\xFE"sv},
                                                         {"UTF-16BE", "\xFE\xFF"sv}}};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  for (const WideEncoding& encoding : kWideEncodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  // Without a mark, UTF-16 shows in the zero byte of a first character from ASCII.
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return std::nullopt;
  return kWideEncodings[bytes[0] == 0 ? 3 : 2];
}

// A code unit that is no character becomes U+FFFD, and a part of one at the end is dropped.
std::string from_wide(std::string_view bytes, const WideEncoding& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.name);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw std::runtime_error(fmt::format("the C library cannot convert {}", encoding.name));
  }
  std::string text(2 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  while (iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX &&
         in_left >= encoding.mark.size()) {
    in += encoding.mark.size();
    in_left -= encoding.mark.size();
    out += kReplacement.copy(out, out_left);
    out_left -= kReplacement.size();
  }
  iconv_close(converter);
  text.resize(text.size() - out_left);
  return text;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t limit) {
  const auto failure = [&](const std::string& cause) {
    return std::runtime_error(fmt::format("{}: {}", path.string(), cause));
  };
  const std::string too_large = fmt::format("the file is larger than the limit of {:g} MiB",
                                            static_cast<double>(limit) / 0x1p20);
  std::error_code has_no_size;
  if (file_size(path, has_no_size) > limit && !has_no_size) throw failure(too_large);

  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) throw failure(std::generic_category().message(errno));
  std::string bytes;
  std::array<char, 1 << 14> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (bytes.size() + count > limit) throw failure(too_large);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw failure(std::generic_category().message(errno));
  return bytes;
}

std::string decode_text(std::string_view bytes) {
  std::string narrowed;
  if (const auto encoding = wide_encoding_of(bytes)) bytes = narrowed = from_wide(bytes, *encoding);
  constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
  while (bytes.starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());

  std::string text;
  text.reserve(bytes.size());
  char previous = 0;
  for (const char byte : bytes) {
    if (byte != '\n' || previous != '\r') text += byte == '\r' ? '\n' : byte;
    previous = byte;
  }
  return text;
}

std::string as_valid_utf8(std::string_view text) {
  std::string valid;
  valid.reserve(text.size());
  while (!text.empty()) {
    const std::size_t length = first_character(text).length;
    valid += length == 0 ? kReplacement : text.substr(0, length);
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return valid;
}

}  // namespace pixtex::files
