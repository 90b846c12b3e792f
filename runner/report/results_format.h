// Format 1 of results.json and of the journal, as docs/reports.md describes it.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "report/record.h"
#include "report/summary.h"

namespace pixtex::report {

inline constexpr int kResultsFormat = 1;
inline constexpr std::string_view kResultsFile = "results.json";
inline constexpr std::string_view kJournalFile = "journal.jsonl";

// Each of these is a JSON object on one line.

std::string plan_json(const Plan& plan);
// The plan with the summary: all of results.json but its tests.
std::string summary_json(const Plan& plan, const Summary& summary);
// `pixels` has the packed images of each failure, or is empty to leave them all out.
std::string test_json(const Record& record, const std::vector<std::string>& pixels);
// The `pixels` that went into a test_json().
std::vector<std::string> pixels_in(const std::string& test);

struct SavedRun {
  Plan plan;
  Ending ending = Ending::kInterrupted;
};

// Reads a results.json or a journal, and hands over its results one at a time, as they were judged
// alone. Throws std::runtime_error, naming the file, for anything else.
SavedRun read_results(const std::filesystem::path& file,
                      const std::function<void(Result)>& receive);

}  // namespace pixtex::report
