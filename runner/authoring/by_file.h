// Authors think in case files, and tests of one file may share goldens. So work is dealt by file.
#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <span>
#include <vector>

#include "case/suite.h"
#include "parallel/cpus.h"
#include "parallel/for_each.h"

namespace pixtex::authoring {

using FileTests = std::vector<const cases::Entry*>;

// What `work` finds in each file's tests, in the order of the files' paths. 0 jobs is one a CPU.
template <typename Found, typename Work>
std::vector<Found> collect_by_file(std::span<const cases::Entry> tests, int jobs,
                                   const Work& work) {
  std::map<std::filesystem::path, FileTests> by_path;
  for (const cases::Entry& test : tests) by_path[test.heading().file].push_back(&test);
  std::vector<const FileTests*> files;
  files.reserve(by_path.size());
  for (const auto& [path, file] : by_path) files.push_back(&file);

  std::vector<std::vector<Found>> found(files.size());
  parallel::for_each(files.size(), jobs > 0 ? jobs : parallel::available_cpus(),
                     [&](std::size_t i) { found[i] = work(*files[i]); });
  std::vector<Found> all;
  for (const std::vector<Found>& part : found) all.insert(all.end(), part.begin(), part.end());
  return all;
}

}  // namespace pixtex::authoring
