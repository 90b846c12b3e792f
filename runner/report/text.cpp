#include "report/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

namespace pixtex::report {
namespace {

constexpr std::size_t kLongestLog = 8192;

// The length of the character at the start of `text`, or 0 if it is not one to print.
std::size_t printable_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return (lead >= ' ' && lead != 0x7F) || lead == '\n' || lead == '\t' ? 1 : 0;
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return 0;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) return 0;
    code = code << 6 | (byte & 0x3FU);
  }
  // By length. Below these lie the overlong forms, and the control characters from U+0080.
  constexpr std::array<char32_t, 5> kLowest = {0, 0, 0xA0, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  const bool is_barred_from_xml = code == 0xFFFE || code == 0xFFFF || code > 0x10FFFF;
  return code < kLowest[length] || is_surrogate || is_barred_from_xml ? 0 : length;
}

template <typename... Texts>
void mend(Texts&... texts) {
  ((texts = printable(texts)), ...);
}

void mend_path(std::filesystem::path& path) { path = printable(path.string()); }

void shorten_log(std::string& log) {
  if (log.size() <= kLongestLog) return;
  constexpr std::string_view kGap = "\n[...]\n";
  const auto is_inside_character = [&](std::size_t at) { return (log[at] & 0xC0) == 0x80; };
  std::size_t from = kLongestLog / 4;
  std::size_t to = from + log.size() - kLongestLog + kGap.size();
  while (is_inside_character(from)) --from;
  while (is_inside_character(to)) ++to;
  log.replace(from, to - from, kGap);
  log.shrink_to_fit();
}

}  // namespace

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    if (length > 0) {
      result += text.substr(0, length);
    } else if (!text.starts_with("\r\n")) {
      result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

void make_printable(Result& result) {
  cases::Heading& heading = result.heading;
  mend(heading.name, heading.description, result.outcome.reason, result.log, result.signal,
       result.step, result.reproduce);
  mend_path(heading.file);
  for (std::string& id : heading.covers) mend(id);
  for (std::string& requirement : heading.requirements) mend(requirement);
  for (judge::Suspect& suspect : result.outcome.suspects) mend(suspect.fault, suspect.behaviour);
  for (judge::Failure& failure : result.outcome.failures) {
    mend(failure.message);
    mend_path(failure.location.file);
  }
  shorten_log(result.log);
}

void make_printable(Run& run) {
  DriverDescription& driver = run.driver;
  mend(driver.name, driver.library, driver.vendor, driver.renderer, driver.version,
       driver.extensions, run.filter, run.pixtex_version);
  for (std::string& setting : run.settings) mend(setting);
}

void make_printable(spec::Clauses& clauses) {
  for (auto& [id, clause] : clauses) mend(clause.text, clause.source, clause.reason);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::string indented(std::string_view text, std::string_view prefix) {
  std::string result;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    result += fmt::format("{}{}\n", prefix, line);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return result;
}

}  // namespace pixtex::report
