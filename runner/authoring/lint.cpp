#include "authoring/lint.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "authoring/by_file.h"
#include "authoring/reference_run.h"
#include "authoring/requirements.h"
#include "files/read.h"
#include "judge/bounds.h"
#include "syntax/limits.h"
#include "syntax/spelling.h"
#include "syntax/token.h"

namespace pixtex::authoring {
namespace {

constexpr double kMostUndefined = 0.5;

bool lies_within(const std::filesystem::path& file, const std::filesystem::path& folder) {
  const std::filesystem::path relative =
      weakly_canonical(absolute(file)).lexically_relative(weakly_canonical(folder));
  return !relative.empty() && *relative.begin() != "..";
}

class FileLinter {
 public:
  FileLinter(const cases::Entry& first, const LintOptions& options)
      : file_(first.heading().file),
        waivers_(first.heading().waivers),
        drafts_(first.drafts()),
        features_(cases::known_features(drafts_)),
        options_(options),
        is_bundled_(lies_within(file_, options.bundled_cases)) {}

  void examine(const cases::Entry& entry) {
    check_heading(entry.heading());
    const ReferenceRun run = run_on_reference(entry);
    const std::vector<Need> needs = needs_of(run.test);
    check_requirements(run.test, needs);
    note_use_of_drafts(run.test, needs);
    // Only a vendor's driver can say whether it passes.
    if (lacking_in_reference(entry.heading()) && entry.goldens().empty()) return;
    if (run.failure) return report("fails", "", *run.failure);
    check_overlap(run.test);
    if (!is_waived("undefined")) check_definedness(run);
    if (is_waived("no-effect")) return;
    for (const std::string& extension : entry.heading().requirements) {
      if (!is_under_test(extension)) continue;
      bool& matters = matters_[extension];
      matters = matters || depends_on(run.test, needs, extension);
    }
  }

  std::vector<std::string> finish() && {
    for (const auto& [extension, matters] : matters_) {
      if (matters || reported_.contains({"unneeded", extension})) continue;
      report("no-effect", extension,
             fmt::format("{}: the case still passes with the calls of {} left out; check something "
                         "that they change, or drop it from \"requires\"",
                         place_of(extension), extension));
    }
    return std::move(findings_);
  }

 private:
  [[nodiscard]] bool is_waived(std::string_view lint) const {
    return std::count(waivers_.begin(), waivers_.end(), lint) > 0;
  }

  void report(std::string_view lint, const std::string& subject, const std::string& message) {
    if (!is_waived(lint) && reported_.emplace(lint, subject).second)
      findings_.push_back(fmt::format("{} [{}]", message, lint));
  }

  // The first line that holds this string, or else the file's first.
  [[nodiscard]] std::string place_of(std::string_view words) const {
    const std::string text = files::read_text(file_, cases::kMaxFileSize);
    const std::size_t position = text.find(fmt::format("\"{}\"", words));
    const std::string_view before =
        std::string_view(text).substr(0, position == text.npos ? 0 : position);
    return fmt::format("{}:{}", file_.string(), 1 + std::count(before.begin(), before.end(), '\n'));
  }

  void check_name(std::string_view lint, const std::string& name,
                  const std::vector<std::string_view>& known) {
    if (reported_.contains({lint, name})) return;
    report(lint, name,
           fmt::format("{}: unknown {} {}{}", place_of(name), lint, cases::quote(name),
                       cases::suggestion(name, known)));
  }

  void check_heading(const cases::Heading& heading) {
    for (const std::string& id : heading.covers) {
      if (options_.clauses.contains(id)) continue;
      std::vector<std::string_view> ids;
      for (const auto& [known, clause] : options_.clauses) ids.emplace_back(known);
      check_name("clause", id, ids);
    }
    for (const std::string& feature : heading.requirements) {
      if (!std::binary_search(features_.begin(), features_.end(), feature))
        check_name("extension", feature, features_);
    }
    if (heading.description.find("\uFFFD") != std::string::npos) {
      report("encoding", "",
             place_of("description") +
                 ": the description is not UTF-8, so reports garble it; save the file as UTF-8");
    }
    if (!is_bundled_) return;
    for (const auto& [key, is_missing] : {std::pair{"description", heading.description.empty()},
                                          {"covers", heading.covers.empty()}}) {
      if (is_missing)
        report("bundled", key,
               fmt::format("{}:1: a case of the bundled suite needs \"{}\"; add it", file_.string(),
                           key));
    }
  }

  void check_requirements(const cases::Test& test, const std::vector<Need>& needs) {
    for (const Need& need : find_uncovered(test, needs)) {
      report("requires", std::string(need.subject),
             fmt::format("{}: {} is not covered by \"requires\"; add \"{}\"",
                         to_string(test.steps[need.step].location), need.subject,
                         best_to_require(need)));
    }
    for (const std::string& feature : find_unneeded(test, needs)) {
      // Who says why an extension has no effect has said why it is required.
      const bool is_excused = is_waived("no-effect") && is_under_test(feature);
      if (is_excused || reported_.contains({"unneeded", feature})) continue;
      report("unneeded", feature,
             fmt::format("{}: {} does not need {}, yet a driver without that skips it; drop it "
                         "from \"requires\"",
                         place_of(feature), test.heading.name, feature));
    }
    for (const std::string& id : test.heading.covers) {
      const std::string extension = spec::extension_of(id);
      const auto is_its = [&](const Need& need) {
        return !need.is_optional && need.is_provided_by(extension);
      };
      if (!std::binary_search(features_.begin(), features_.end(), extension) ||
          is_required(test, extension) || std::any_of(needs.begin(), needs.end(), is_its) ||
          reported_.contains({"covers", extension})) {
        continue;
      }
      report("covers", extension,
             fmt::format("{}: {} covers {}, but neither uses nor requires {}; test it, or drop "
                         "the clause",
                         place_of(id), test.heading.name, id, extension));
    }
  }

  void note_use_of_drafts(const cases::Test& test, const std::vector<Need>& needs) {
    for (const cases::Draft& draft : drafts_) {
      const bool has_calls = !draft.tokens.empty() || !draft.commands.empty();
      if (draft.extension.empty() || !has_calls || !is_required(test, draft.extension)) continue;
      matters_[draft.extension] |= std::any_of(needs.begin(), needs.end(), [&](const Need& need) {
        return need.is_provided_by(draft.extension);
      });
    }
  }

  void check_overlap(const cases::Test& test) {
    const std::vector<std::string>& covers = test.heading.covers;
    if (reported_.contains({"overlap", ""}) ||
        std::count(covers.begin(), covers.end(), "core.copy-overlap") > 0 ||
        !copies_onto_its_source(test)) {
      return;
    }
    report("overlap", "",
           fmt::format("{}: a glCopyPixels of {} overlaps its source, which OpenGL 4.5 leaves "
                       "undefined; give it a destination of its own",
                       place_of("glCopyPixels"), test.heading.name));
  }

  void check_definedness(const ReferenceRun& run) {
    for (const ReferenceRun::GoldenCheck& check : run.goldens) {
      const double fraction = judge::undefined_fraction(run.test, check.step);
      if (fraction <= kMostUndefined) continue;
      report("undefined", check.golden.name,
             fmt::format("{}: {:.0f}% of the golden's pixels are undefined in {}, so any driver "
                         "passes there; keep coordinates finite, and q above 0",
                         to_string(check.golden.check), 100 * fraction, run.test.heading.name));
    }
  }

  std::filesystem::path file_;
  std::vector<std::string> waivers_;
  const cases::Drafts& drafts_;
  std::vector<std::string_view> features_;
  const LintOptions& options_;
  bool is_bundled_;
  std::map<std::string, bool> matters_;  // for each extension, whether any test depends on it
  std::set<std::pair<std::string_view, std::string>> reported_;
  std::vector<std::string> findings_;
};

// Goldens that are missing, or differ in their pixels, are for `generate` to find.
std::vector<std::string> find_damaged_goldens(const FileTests& tests) {
  std::vector<std::string> mistakes;
  std::set<std::filesystem::path> seen;
  for (const cases::Entry* test : tests) {
    for (const cases::Golden& golden : test->goldens()) {
      if (!seen.insert(golden.path).second || !exists(golden.path)) continue;
      try {
        load_golden(golden, test->framebuffer());
      } catch (const cases::CaseError& error) {
        mistakes.emplace_back(error.what());
      }
    }
  }
  return mistakes;
}

}  // namespace

std::vector<std::string> lint(std::span<const cases::Entry> tests, const LintOptions& options) {
  const auto damaged = collect_by_file<std::string>(tests, options.jobs, find_damaged_goldens);
  if (!damaged.empty()) throw cases::CaseError(fmt::to_string(fmt::join(damaged, "\n")));
  return collect_by_file<std::string>(tests, options.jobs, [&](const FileTests& file) {
    FileLinter linter(*file.front(), options);
    for (const cases::Entry* test : file) {
      // The smallest of its sizes shows the same, and sooner.
      while (test->smaller() != nullptr) test = test->smaller();
      linter.examine(*test);
    }
    return std::move(linter).finish();
  });
}

}  // namespace pixtex::authoring
