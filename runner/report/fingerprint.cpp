#include "report/fingerprint.h"

#include <fmt/format.h>
#include <zlib.h>

#include <fstream>
#include <set>
#include <sstream>

namespace pixtex::report {

judge::Selection describe_selection(std::span<const cases::Entry> entries) {
  uLong checksum = 0;
  const auto add_text = [&](const std::string& text) {
    checksum = crc32_z(checksum, reinterpret_cast<const Bytef*>(text.c_str()), text.size() + 1);
  };
  // Contents and not paths, as shards may run from different folders. A file that cannot be read
  // adds nothing; whoever needs it reports that.
  std::set<std::string> seen;
  const auto add_file = [&](const std::filesystem::path& file) {
    if (!seen.insert(file.native()).second) return;
    std::ostringstream contents;
    contents << std::ifstream(file, std::ios::binary).rdbuf();
    add_text(contents.str());
  };
  std::set<std::string> cases;
  for (const cases::Entry& entry : entries) {
    add_text(entry.heading().name);
    if (cases.insert(entry.heading().file.native()).second) {
      for (const std::filesystem::path& file : entry.files()) add_file(file);
    }
    for (const cases::Golden& golden : entry.goldens()) add_file(golden.path);
  }
  return {entries.size(), fmt::format("{:08x}", checksum)};
}

}  // namespace pixtex::report
