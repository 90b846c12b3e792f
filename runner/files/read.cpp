#include "files/read.h"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <optional>
#include <stdexcept>
#include <system_error>

namespace pixtex::files {
namespace {

using std::string_view_literals::operator""sv;

constexpr char32_t kReplacement = 0xFFFD;

struct WideEncoding {
  std::string_view mark;  // as long as one code unit
  bool is_big_endian;
};

constexpr std::array<WideEncoding, 4> kWideEncodings = {{{"\xFF\xFE\0\0"sv, false},
                                                         {"\0\0\xFE\xFF"sv, true},
                                                         {"\xFF\xFE"sv, false},
                                                         {"\xFE\xFF"sv, true}}};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  for (const WideEncoding& encoding : kWideEncodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  // Without a mark, UTF-16 shows in the zero byte of a first character from ASCII.
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return std::nullopt;
  return kWideEncodings[bytes[0] == 0 ? 3 : 2];
}

bool is_character(char32_t code) { return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF); }
int utf8_tail_length(char32_t code) { return (code >= 0x80) + (code >= 0x800) + (code >= 0x10000); }

void append_utf8(std::string& text, char32_t code) {
  if (!is_character(code)) code = kReplacement;
  constexpr std::array<char32_t, 4> kLeads = {0, 0xC0, 0xE0, 0xF0};
  int tail = utf8_tail_length(code);
  text += static_cast<char>(kLeads[tail] | code >> (6 * tail));
  while (tail-- > 0) text += static_cast<char>(0x80 | (code >> (6 * tail) & 0x3F));
}

std::string from_wide(std::string_view bytes, const WideEncoding& encoding) {
  const std::size_t width = encoding.mark.size();
  const auto unit_at = [&](std::size_t position) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width && position + width <= bytes.size(); ++i) {
      const std::size_t byte = encoding.is_big_endian ? i : width - 1 - i;
      unit = unit << 8 | static_cast<unsigned char>(bytes[position + byte]);
    }
    return unit;
  };
  std::string text;
  for (std::size_t position = 0; position + width <= bytes.size(); position += width) {
    char32_t code = unit_at(position);
    if (const char32_t next = unit_at(position + width); code >> 10 == 0x36 && next >> 10 == 0x37) {
      code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
      position += width;
    }
    append_utf8(text, code);
  }
  return text;
}

// The bytes of the character that starts `text`, or 0 if it is not valid.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const int tail = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
  if (tail == 0 || lead >= 0xF8 || text.size() <= static_cast<std::size_t>(tail)) return 0;
  char32_t code = lead & (0x3F >> tail);
  for (const char byte : text.substr(1, tail)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3F);
  }
  return is_character(code) && utf8_tail_length(code) == tail ? tail + 1 : 0;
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
    const std::size_t length = character_length(text);
    if (length == 0) append_utf8(valid, kReplacement);
    valid += text.substr(0, length);
    text.remove_prefix(length == 0 ? 1 : length);
  }
  return valid;
}

}  // namespace pixtex::files
