// The files that the cases of a suite are made of, each read once.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <shared_mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/draft.h"
#include "syntax/scope.h"
#include "syntax/value.h"

namespace pixtex::cases {

// Safe on several threads. All of this throws Mistake.
class Sources {
 public:
  // `shared_setup` is where to look for a file that is not beside the one that names it.
  Sources(std::filesystem::path shared_setup, Drafts drafts)
      : shared_setup_(std::move(shared_setup)), drafts_(std::move(drafts)) {}

  [[nodiscard]] const Drafts& drafts() const { return drafts_; }

  // The object in a JSON file. The same one for every path to that file.
  const Value& document(const std::filesystem::path& path);
  // That of the file that an "include" or an "import" names.
  const Value& setup_named(const Value& name);

  // The file that a name means, with or without this extension.
  const std::filesystem::path& file_named(const Value& name, std::string_view extension = {});
  // The document's own file, all that have been named in it or in those, and the drafts. The order
  // does not depend on where they lie.
  [[nodiscard]] std::vector<std::filesystem::path> files_behind(const Value& document) const;

  // Binds the "define" of a document, after those of its imports.
  void bind_definitions(const Value& document, Scope& scope);

 private:
  struct Document {
    std::filesystem::path path;
    Value root;
    std::mutex mutex;  // while it is read
  };

  Document& document_at(const std::filesystem::path& path);
  [[nodiscard]] std::filesystem::path locate(const Value& name, std::string_view extension) const;
  void bind_definitions(const Value& document, Scope& scope, std::vector<const Value*>& importers);

  using Mention = std::pair<const std::filesystem::path*, std::string>;

  std::filesystem::path shared_setup_;
  Drafts drafts_;
  mutable std::mutex mutex_;
  std::map<std::string, Document> documents_;
  std::map<Mention, std::filesystem::path> files_;
  // Tests ask for these all the time, so they have a lock of their own, which readers share.
  mutable std::shared_mutex setups_mutex_;
  std::map<Mention, const Value*> setups_;
};

// Throws if `document`, which `mention` names, is one of those that led to it.
void reject_cycle(const std::vector<const Value*>& chain, const Value& document,
                  const Value& mention);

// Throws unless the document's "format", if it has one, is the one that this program reads.
void check_format_version(const Value& document);

}  // namespace pixtex::cases
