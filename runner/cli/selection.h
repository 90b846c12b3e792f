// The options that choose tests, which several subcommands share.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "case/suite.h"
#include "cli/command.h"
#include "spec/clauses.h"

namespace pixtex::cli {

struct Selection {
  std::vector<std::filesystem::path> paths;  // the bundled suite if empty
  std::vector<std::string> filters;          // a name has to match one of them
  std::string shard;                         // "K/N"
};

Option paths_option(Selection& selection);
Option filter_option(Selection& selection);
Option shard_option(Selection& selection);

struct Shard {
  int index = 1;  // from 1
  int count = 1;
};

// These throw UsageError for a bad option, and CaseError for bad files.
Shard shard_of(const Selection& selection);
// Every test under the paths, sorted by name, whatever the filters and the shard.
std::vector<cases::Entry> load_paths(const Selection& selection,
                                     const std::map<std::string, std::uint32_t>& tokens = {},
                                     bool builds_ahead = false);
// Those that the filters and the shard leave.
std::vector<cases::Entry> narrow(std::vector<cases::Entry> tests, const Selection& selection);

inline std::vector<cases::Entry> select_tests(const Selection& selection) {
  return narrow(load_paths(selection), selection);
}

// The bundled clauses, and those of the drafts beside these tests.
spec::Clauses clauses_for(const std::vector<cases::Entry>& tests);
// The extensions of those drafts, and for each whether the tests are from all its case files.
std::map<std::string, bool> drafts_among(const std::vector<cases::Entry>& tests);

// The test of that very name, or one of its sizes: "NAME@side=64". Throws UsageError, with the
// nearest names, if there is none.
cases::Entry find_test(const std::string& name, const Selection& selection);

// Whether an ECMAScript regular expression, the value of `option`, matches a part of the text.
std::function<bool(const std::string&)> matcher_of(const std::string& pattern,
                                                   std::string_view option);

}  // namespace pixtex::cli
