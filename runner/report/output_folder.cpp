#include "report/output_folder.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <system_error>

#include "parallel/cpus.h"
#include "parallel/for_each.h"
#include "report/csv.h"
#include "report/junit.h"
#include "report/results_format.h"

namespace pixtex::report {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPage =
#include "page.inc"
    ;
constexpr std::string_view kPageDataMarker = "<!-- data -->";
// Beyond this a browser is slow to open the page. results.json still has every image.
constexpr std::int64_t kPageImageBytes = std::int64_t{64} << 20;

using PixelSource = std::function<std::vector<std::string>(const judge::Record&)>;

const fs::path& created(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot write to the folder " + folder.string());
  return folder;
}

std::string csv_line(const judge::Record& record) {
  return fmt::format("{},{},{:.6f}\n", csv_field(record.result.heading.name), record.status.name(),
                     record.result.seconds);
}

void write_failures(files::OutputFile& file, const judge::Records& records) {
  for (const judge::Record& record : records) {
    if (!record.status.fails_run()) continue;
    file.write(fmt::format("{},{}\n", csv_field(record.result.heading.name), record.status.name()));
  }
}

std::vector<std::string> json_without_pixels(const judge::Records& records) {
  std::vector<std::string> tests(records.size());
  parallel::for_each(records.size(), parallel::available_cpus(),
                     [&](std::size_t i) { tests[i] = test_json(records[i], {}); });
  return tests;
}

// Gives the summary's object one more member, with a test on each line.
void write_document(const std::function<void(std::string_view)>& write, std::string_view summary,
                    std::size_t tests, const std::function<std::string(std::size_t)>& json_of) {
  write(summary.substr(0, summary.rfind('}')));
  write(",\n\"tests\":[");
  for (std::size_t test = 0; test < tests; ++test) {
    write(test == 0 ? "\n" : ",\n");
    write(json_of(test));
  }
  write("\n]}\n");
}

// JSON has a '<' only inside a string, where its escape means the same and cannot end the script.
void write_inert(files::OutputFile& file, std::string_view json) {
  for (std::size_t at = json.find('<'); at != std::string_view::npos; at = json.find('<')) {
    file.write(json.substr(0, at));
    file.write("\\u003c");
    json.remove_prefix(at + 1);
  }
  file.write(json);
}

// Each image has an element of its own, which the page decodes only when it is looked at.
void write_page(files::OutputFile& file, std::string_view summary, const judge::Records& records,
                const std::vector<std::string>& tests, const PixelSource& pixels_of) {
  const std::size_t marker = kPage.find(kPageDataMarker);
  file.write(kPage.substr(0, marker));
  file.write(R"(<script type="application/json" id="results">)");
  write_document([&](std::string_view json) { write_inert(file, json); }, summary, tests.size(),
                 [&](std::size_t test) { return tests[test]; });
  file.write("</script>\n");
  const std::int64_t limit = file.size() + kPageImageBytes;
  for (std::size_t test = 0; test < records.size() && file.size() < limit; ++test) {
    if (!is_failure(records[test].status.actual)) continue;
    const std::vector<std::string> pixels = pixels_of(records[test]);
    for (std::size_t failure = 0; failure < pixels.size(); ++failure) {
      if (pixels[failure].empty()) continue;
      file.write(fmt::format("<script type=\"text/plain\" id=\"pixels-{}-{}\">{}</script>\n", test,
                             failure, pixels[failure]));
    }
  }
  file.write(kPage.substr(marker + kPageDataMarker.size()));
}

}  // namespace

OutputFolder::OutputFolder(const fs::path& folder, const judge::Run& run)
    : folder_(created(folder)),
      lock_(folder),
      journal_(folder / kJournalFile),
      csv_(folder / kCsvFile) {
  journal_.write(plan_json(run) + "\n");
  journal_.flush();
}

void OutputFolder::append(const judge::Record& record, const std::vector<std::string>& pixels) {
  journal_offsets_[record.result.heading.name] = journal_.size();
  journal_.write(test_json(record, pixels) + "\n");
  journal_.flush();
  csv_.write(csv_line(record));
  csv_.flush();
}

void OutputFolder::finish(const judge::Run& run, const judge::Records& records,
                          const judge::Summary& summary, const triage::Findings& findings,
                          const triage::Evidence& evidence) {
  files::write_atomically(folder_ / kCsvFile, [&](files::OutputFile& file) {
    for (const judge::Record& record : records) file.write(csv_line(record));
  });
  files::write_atomically(folder_ / kFailuresFile,
                          [&](files::OutputFile& file) { write_failures(file, records); });
  files::write_atomically(folder_ / kJunitFile, [&](files::OutputFile& file) {
    write_junit(file, run, records, summary);
  });

  std::ifstream journal(folder_ / kJournalFile, std::ios::binary);
  const PixelSource pixels_of = [&](const judge::Record& record) -> std::vector<std::string> {
    if (record.result.outcome.failures.empty()) return {};
    std::string line;
    if (!std::getline(journal.seekg(journal_offsets_.at(record.result.heading.name)), line)) {
      throw std::runtime_error("cannot read back " + (folder_ / kJournalFile).string());
    }
    return pixels_in(line);
  };
  const std::vector<std::string> tests = json_without_pixels(records);
  const auto with_pixels = [&](std::size_t test) {
    const std::vector<std::string> pixels = pixels_of(records[test]);
    return pixels.empty() ? tests[test] : test_json(records[test], pixels);
  };
  const std::string head = summary_json(run, summary, findings, nullptr);
  files::write_atomically(folder_ / kResultsFile, [&](files::OutputFile& file) {
    write_document([&](std::string_view json) { file.write(json); },
                   summary_json(run, summary, findings, &evidence), tests.size(), with_pixels);
  });
  files::write_atomically(
      page(), [&](files::OutputFile& file) { write_page(file, head, records, tests, pixels_of); });
  fs::remove(folder_ / kJournalFile);
}

fs::path OutputFolder::page() const { return folder_ / kPageFile; }

}  // namespace pixtex::report
