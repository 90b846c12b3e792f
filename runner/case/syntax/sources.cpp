#include "syntax/sources.h"

#include <fmt/format.h>

#include <algorithm>

#include "files/read.h"
#include "syntax/json.h"
#include "syntax/spelling.h"

namespace pixtex::cases {
namespace {

std::vector<std::string> file_names_in(const std::vector<std::filesystem::path>& folders) {
  std::vector<std::string> names;
  for (const std::filesystem::path& folder : folders) {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder / ".", ignored)) {
      names.push_back(entry.path().filename().string());
    }
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace

Sources::Document& Sources::document_at(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path real_path = canonical(path, error);
  const std::scoped_lock lock(mutex_);
  const auto [entry, is_new] = documents_.try_emplace((error ? path : real_path).native());
  if (is_new) entry->second.path = path;
  return entry->second;
}

const Value& Sources::document(const std::filesystem::path& path) {
  Document& document = document_at(path);
  const std::scoped_lock lock(document.mutex);
  if (document.root.is_object()) return document.root;

  std::string text;
  try {
    text = files::read_text(path, kMaxFileSize);
  } catch (const std::runtime_error& failure) {
    throw Mistake({}, failure.what());
  }
  const Value root = parse_json(text, document.path, &drafts_);
  if (!root.is_object())
    root.reject_for("an object with \"format\", \"framebuffer\" and \"steps\"");
  return document.root = root;
}

std::filesystem::path Sources::locate(const Value& name, std::string_view extension) const {
  std::string relative = name.text();
  std::replace(relative.begin(), relative.end(), '\\', '/');
  std::vector folders = {name.origin().file->parent_path()};
  if (!shared_setup_.empty()) folders.push_back(shared_setup_);
  for (const std::filesystem::path& folder : folders) {
    for (const std::string& file : {relative, relative + std::string(extension)}) {
      std::error_code ignored;
      if (is_regular_file(folder / file, ignored)) return folder / file;
    }
  }
  const std::vector<std::string> names = file_names_in(folders);
  const std::string mend =
      suggestion(relative.ends_with(extension) ? relative : relative + std::string(extension),
                 {names.begin(), names.end()});
  name.reject(fmt::format("there is no file {} beside this one or in the bundled cases/_setup{}",
                          name.describe(), mend));
}

const std::filesystem::path& Sources::file_named(const Value& name, std::string_view extension) {
  const std::scoped_lock lock(mutex_);
  const Mention mention{name.origin().file, name.text()};
  const auto known = files_.find(mention);
  return known != files_.end() ? known->second : files_[mention] = locate(name, extension);
}

std::vector<std::filesystem::path> Sources::files_behind(const Value& document) const {
  const std::scoped_lock lock(mutex_, setups_mutex_);
  std::vector<const std::filesystem::path*> files = {document.origin().file};
  for (std::size_t i = 0; i < files.size(); ++i) {
    for (auto named = files_.lower_bound({files[i], ""});
         named != files_.end() && named->first.first == files[i]; ++named) {
      const auto setup = setups_.find(named->first);
      const auto* const file =
          setup != setups_.end() ? setup->second->origin().file : &named->second;
      if (std::count(files.begin(), files.end(), file) == 0) files.push_back(file);
    }
  }
  std::vector<std::filesystem::path> paths;
  paths.reserve(files.size() + drafts_.size());
  for (const std::filesystem::path* file : files) paths.push_back(*file);
  for (const Draft& draft : drafts_) paths.push_back(draft.file);
  return paths;
}

const Value& Sources::setup_named(const Value& name) {
  const Mention mention{name.origin().file, name.text()};
  {
    const std::shared_lock lock(setups_mutex_);
    if (const auto known = setups_.find(mention); known != setups_.end()) return *known->second;
  }
  const Value& setup = document(file_named(name, ".json"));
  const std::scoped_lock lock(setups_mutex_);
  setups_.emplace(mention, &setup);
  return setup;
}

void Sources::bind_definitions(const Value& document, Scope& scope) {
  std::vector<const Value*> importers;
  bind_definitions(document, scope, importers);
}

void Sources::bind_definitions(const Value& document, Scope& scope,
                               std::vector<const Value*>& importers) {
  if (const Value* imports = document.find("import")) {
    importers.push_back(&document);
    const Value names = scope.expand(*imports);
    for (const Value* name : names.leaves()) {
      const Value& imported = setup_named(*name);
      reject_cycle(importers, imported, *name);
      if (imported.find("define") == nullptr && imported.find("import") == nullptr) {
        name->reject(name->describe() +
                     " has no \"define\"; to play its steps, use an \"include\" step");
      }
      scope.spend(imported);
      bind_definitions(imported, scope, importers);
    }
    importers.pop_back();
  }
  if (const Value* definitions = document.find("define")) scope.bind_members(*definitions);
}

void reject_cycle(const std::vector<const Value*>& chain, const Value& document,
                  const Value& mention) {
  if (chain.size() >= kMaxDepth) {
    throw FatalMistake(mention.origin(),
                       fmt::format("more than the limit of {} files within each other", kMaxDepth));
  }
  std::string cycle;
  for (auto link = std::find(chain.begin(), chain.end(), &document); link != chain.end(); ++link) {
    cycle += (*link)->origin().file->filename().string() + " -> ";
  }
  if (cycle.empty()) return;
  mention.reject(fmt::format("include cycle: {}{}; remove one of these", cycle,
                             document.origin().file->filename().string()));
}

void check_format_version(const Value& document) {
  const Value* const format = document.find("format");
  if (format == nullptr || (format->is_number() && format->number() == 1)) return;
  if (format->is_text() && (format->text() == "1" || format->text() == "0x1")) return;
  format->reject(
      fmt::format("unknown format {}; this pixtex reads \"format\": 1", format->describe()));
}

}  // namespace pixtex::cases
