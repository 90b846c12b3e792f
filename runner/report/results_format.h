// Format 1 of results.json and of the journal, as docs/reports.md describes it.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "judge/result.h"
#include "judge/shards.h"
#include "judge/summary.h"
#include "triage/causes.h"

namespace pixtex::report {

inline constexpr int kResultsFormat = 1;

// Each of these is a JSON object on one line.

std::string plan_json(const judge::Run& run);
// The plan with the summary: all of results.json but its tests. The page needs no `evidence`.
std::string summary_json(const judge::Run& run, const judge::Summary& summary,
                         const triage::Findings& findings, const triage::Evidence* evidence);
// `pixels` has the packed images of each failure, or is empty to leave them all out.
std::string test_json(const judge::Record& record, const std::vector<std::string>& pixels);
// The `pixels` that went into a test_json().
std::vector<std::string> pixels_in(const std::string& test);

struct SavedResults : judge::SavedRun {
  triage::Evidence evidence;
};

// Reads a results.json or a journal, and hands over its results one at a time, as they were judged
// alone. Throws std::runtime_error, naming the file, for anything else.
SavedResults read_results(const std::filesystem::path& file,
                          const std::function<void(judge::Result)>& receive);

}  // namespace pixtex::report
