#include "case/discovery.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>

#include "syntax/label.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

namespace fs = std::filesystem;

// Absolute, and with no separator at its end.
fs::path normal_form(const fs::path& path) {
  const fs::path normal = absolute(path / ".").lexically_normal();
  return normal.has_filename() ? normal : normal.parent_path();
}

// Messages read best with paths that start at the working folder.
fs::path shortest_form(const fs::path& normal) {
  const fs::path relative = normal.lexically_relative(fs::current_path());
  return relative.empty() || *relative.begin() == ".." ? normal : relative;
}

std::optional<fs::path> nearest_cases_folder(fs::path folder) {
  for (; folder.has_filename(); folder = folder.parent_path()) {
    if (folder.filename() == "cases") return folder;
  }
  return std::nullopt;
}

// The folder that stands for `folder` among goldens that mirror a whole tree of cases.
std::optional<fs::path> mirror_of(const fs::path& folder, const fs::path& bundled_cases) {
  const std::optional<fs::path> cases = nearest_cases_folder(folder);
  if (!cases) return std::nullopt;
  const fs::path goldens = cases->parent_path() / "goldens";
  std::error_code ignored;
  if (!is_directory(goldens, ignored) && !equivalent(*cases, bundled_cases, ignored))
    return std::nullopt;
  return normal_form(goldens / folder.lexically_relative(*cases));
}

// What the cases of one folder share.
struct CaseFolder {
  std::string name;  // up to a case's own part
  fs::path goldens;

  [[nodiscard]] CaseFile describe(const fs::path& file) const {
    return {file, name + as_name_part(file.stem().string()),
            (goldens / file.stem()).lexically_normal()};
  }
};

CaseFolder describe_folder(const fs::path& folder, const fs::path& given_folder,
                           const fs::path& bundled_cases) {
  const fs::path top = nearest_cases_folder(folder).value_or(given_folder);
  std::string name;
  for (const fs::path& part : folder.lexically_relative(top)) {
    if (part != ".") name += as_name_part(part.string()) + ".";
  }
  return {name, shortest_form(mirror_of(folder, bundled_cases).value_or(folder / "goldens"))};
}

bool is_set_aside(const fs::path& path) {
  const std::string name = path.filename().string();
  return name.starts_with('_') || name.starts_with('.');
}

bool is_case_file(const fs::path& path) {
  const std::string name = to_lower(path.filename().string());
  std::error_code ignored;
  const bool is_report =
      name == "results.json" && exists(path.parent_path() / "results.csv", ignored);
  return name.ends_with(".json") && !name.ends_with(".schema.json") && !is_report;
}

bool is_golden_file(const fs::path& path) {
  return path.extension() == ".png" || path.extension() == ".exr";
}

// Goes through a tree in order, following links, and into each folder once.
class Walker {
 public:
  std::function<void(const fs::path&)> on_file;
  std::function<bool(const fs::path&)> enters = [](const fs::path&) { return true; };
  std::vector<std::string> mistakes;

  void walk(const fs::path& folder) {
    std::error_code error;
    if (!entered_.insert(canonical(folder, error)).second) return;
    std::vector<fs::path> entries;
    for (const auto& entry : fs::directory_iterator(folder, error)) entries.push_back(entry.path());
    if (error) mistakes.push_back(fmt::format("{}: {}", folder.string(), error.message()));
    std::sort(entries.begin(), entries.end());
    for (const fs::path& entry : entries) {
      if (is_set_aside(entry)) continue;
      const fs::file_status status = fs::status(entry, error);
      if (is_directory(status)) {
        if (enters(entry)) walk(entry);
      } else if (!is_other(status)) {
        on_file(entry);
      }
    }
  }

 private:
  std::set<fs::path> entered_;
};

}  // namespace

Discovery find_cases(const std::vector<fs::path>& paths, const fs::path& bundled_cases) {
  Discovery found;
  std::set<std::string> seen;
  for (const fs::path& path : paths) {
    std::map<std::string, CaseFolder> folders;
    const auto add = [&](const fs::path& file, const fs::path& given_folder) {
      const fs::path normal = normal_form(file);
      if (!seen.insert(normal.native()).second) return;
      const auto [entry, is_new] = folders.try_emplace(normal.parent_path().native());
      CaseFolder& folder = entry->second;
      if (is_new) folder = describe_folder(normal.parent_path(), given_folder, bundled_cases);
      found.files.push_back(folder.describe(file));
    };
    std::error_code error;
    if (!is_directory(path, error)) {
      if (error)
        found.mistakes.push_back(fmt::format("{}: {}; name a case file or a folder of them",
                                             path.string(), error.message()));
      if (!error) add(path, normal_form(path).parent_path());
      continue;
    }
    const fs::path given_folder = normal_form(path);
    Walker walker;
    walker.on_file = [&](const fs::path& file) {
      if (is_case_file(file)) add(file, given_folder);
    };
    walker.enters = [](const fs::path& folder) { return folder.filename() != "goldens"; };
    walker.walk(path);
    found.mistakes.insert(found.mistakes.end(), walker.mistakes.begin(), walker.mistakes.end());
  }
  return found;
}

std::vector<fs::path> find_spec_files(const std::vector<CaseFile>& files,
                                      const fs::path& bundled_cases) {
  std::set<fs::path> trees;
  for (const CaseFile& file : files) {
    if (const auto cases = nearest_cases_folder(normal_form(file.path).parent_path()))
      trees.insert(*cases);
  }
  std::vector<fs::path> found;
  Walker walker;
  walker.on_file = [&](const fs::path& file) {
    if (is_case_file(file)) found.push_back(shortest_form(file));
  };
  walker.enters = [](const fs::path&) { return false; };
  for (const fs::path& cases : trees) {
    std::error_code ignored;
    if (!equivalent(cases, bundled_cases, ignored)) walker.walk(cases.parent_path() / "spec");
  }
  return found;
}

std::vector<fs::path> find_golden_files(const std::vector<fs::path>& paths,
                                        const fs::path& bundled_cases) {
  std::set<fs::path> found;
  // A folder of goldens may also hold the folders of cases that were not given, and the reverse.
  enum class Reach : std::uint8_t { kFiles, kFolders, kBoth };
  const auto collect = [&](const fs::path& goldens, Reach reach) {
    Walker walker;
    walker.on_file = [&](const fs::path& file) {
      if (!is_golden_file(file) || (reach == Reach::kFolders && file.parent_path() == goldens))
        return;
      found.insert(shortest_form(normal_form(file)));
    };
    walker.enters = [&](const fs::path&) { return reach != Reach::kFiles; };
    walker.walk(goldens);
  };
  for (const fs::path& path : paths) {
    const fs::path normal = normal_form(path);
    std::error_code ignored;
    if (!is_directory(path, ignored)) {
      const fs::path folder = normal.parent_path();
      collect(describe_folder(folder, folder, bundled_cases).describe(path).goldens, Reach::kFiles);
    } else if (const auto mirror = mirror_of(normal, bundled_cases)) {
      collect(*mirror,
              exists(fs::path(normal) += ".json", ignored) ? Reach::kFolders : Reach::kBoth);
    } else {
      Walker walker;
      walker.on_file = [](const fs::path&) {};
      walker.enters = [&](const fs::path& folder) {
        if (folder.filename() == "goldens") collect(folder, Reach::kBoth);
        return folder.filename() != "goldens";
      };
      walker.walk(path);
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace pixtex::cases
