// Where case files are, what they are called, and where their goldens go.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace pixtex::cases {

struct CaseFile {
  std::filesystem::path path;
  std::string name;               // "lod.select_level"
  std::filesystem::path goldens;  // the folder that holds its goldens and no other case's
};

struct Discovery {
  std::vector<CaseFile> files;
  std::vector<std::string> mistakes;  // paths that could not be read
};

// Each file once, however many of the paths lead to it.
Discovery find_cases(const std::vector<std::filesystem::path>& paths,
                     const std::filesystem::path& bundled_cases);

// The JSON files of each spec/ that stands beside a cases/ with one of these files, other than the
// bundled one.
std::vector<std::filesystem::path> find_spec_files(const std::vector<CaseFile>& files,
                                                   const std::filesystem::path& bundled_cases);

// The images on disk that are goldens of the cases under these paths or of no case at all. Sorted,
// and spelled as in CaseFile::goldens.
std::vector<std::filesystem::path> find_golden_files(
    const std::vector<std::filesystem::path>& paths, const std::filesystem::path& bundled_cases);

}  // namespace pixtex::cases
