// What a folder of --output holds before a run.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace pixtex::report {

inline constexpr std::string_view kResultsFile = "results.json";
inline constexpr std::string_view kJournalFile = "journal.jsonl";
inline constexpr std::string_view kCsvFile = "results.csv";
inline constexpr std::string_view kFailuresFile = "failures.csv";
inline constexpr std::string_view kJunitFile = "junit.xml";
inline constexpr std::string_view kPageFile = "index.html";

// Keeps other runs out of a folder for as long as it lives.
class FolderLock {
 public:
  // Throws std::runtime_error if another run holds it.
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int descriptor_;
};

// The first thing that a run does, so that however it ends, no earlier report passes for its own.
// Throws std::runtime_error, and removes nothing, if a file that it would replace is one of
// `inputs` or is not pixtex's, or if another run is writing there. `folder` may be empty or absent.
void remove_earlier_reports(const std::filesystem::path& folder,
                            const std::vector<std::filesystem::path>& inputs);

}  // namespace pixtex::report
