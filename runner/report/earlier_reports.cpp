#include "report/earlier_reports.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <stdexcept>
#include <string>
#include <system_error>

namespace pixtex::report {
namespace {

namespace fs = std::filesystem;

struct ReportFile {
  std::string_view name;
  // What every release has near the start of it, without white space. A CSV file has no such mark:
  // it is known by the company of the others.
  std::string_view mark;
};

// Those without a mark go first, so that a removal that is cut short leaves none of them alone.
constexpr std::array<ReportFile, 6> kReportFiles = {{
    {kCsvFile, ""},
    {kFailuresFile, ""},
    {kJunitFile, R"(<testsuitesname="pixtex:)"},
    {kPageFile, "<title>pixtexreport</title>"},
    {kResultsFile, R"("run":{"pixtex":)"},
    {kJournalFile, R"("run":{"pixtex":)"},
}};

bool has_mark(const fs::path& path, std::string_view mark) {
  std::error_code absent;
  if (mark.empty() || !is_regular_file(path, absent)) return false;
  std::string start(2048, ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  std::erase_if(start, [](unsigned char c) { return c <= ' '; });
  return start.find(mark) != std::string::npos;
}

void check_replaceable(const fs::path& folder, const ReportFile& file,
                       const std::vector<fs::path>& inputs) {
  const fs::path path = folder / file.name;
  std::error_code absent;
  if (!exists(path, absent)) return;
  for (const fs::path& input : inputs) {
    if (!equivalent(input, path, absent)) continue;
    throw std::runtime_error(fmt::format(
        "--output would overwrite the input {}; name another folder, or copy the input out of it",
        input.string()));
  }
  const auto is_marked = [&](const ReportFile& f) { return has_mark(folder / f.name, f.mark); };
  const bool is_ours = file.mark.empty()
                           ? std::any_of(kReportFiles.begin(), kReportFiles.end(), is_marked)
                           : is_marked(file);
  if (is_regular_file(path, absent) && (is_ours || fs::is_empty(path, absent))) return;
  throw std::runtime_error(fmt::format(
      "--output would overwrite {}, which is not part of a pixtex report; name another folder, or "
      "move it away",
      path.string()));
}

}  // namespace

// A file system without locks is used without them.
FolderLock::FolderLock(const fs::path& folder)
    : descriptor_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
  close(descriptor_);
  throw std::runtime_error(fmt::format(
      "another run is writing to {}; give each run or shard its own --output", folder.string()));
}

FolderLock::~FolderLock() {
  if (descriptor_ >= 0) close(descriptor_);
}

void remove_earlier_reports(const fs::path& folder, const std::vector<fs::path>& inputs) {
  std::error_code error;
  if (!is_directory(folder, error)) return;
  const FolderLock lock(folder);
  for (const ReportFile& file : kReportFiles) check_replaceable(folder, file, inputs);
  for (const ReportFile& file : kReportFiles) {
    const fs::path path = folder / file.name;
    // It says nothing, and someone may be following it for the results to come.
    if (file.name == kCsvFile && fs::is_empty(path, error)) continue;
    remove(path, error);
    if (error) throw std::system_error(error, path.string() + ": cannot remove");
  }
}

}  // namespace pixtex::report
