#include "report/printable.h"

#include <map>
#include <utility>

#include "files/text.h"

namespace pixtex::report {
namespace {

constexpr std::size_t kLongestLog = 8192;

template <typename... Texts>
void mend(Texts&... texts) {
  ((texts = files::printable(texts)), ...);
}

void mend_path(std::filesystem::path& path) { path = files::printable(path.string()); }

void shorten_log(std::string& log) {
  if (log.size() <= kLongestLog) return;
  constexpr std::string_view kGap = "\n[...]\n";
  const auto is_inside_character = [&](std::size_t at) { return (log[at] & 0xC0) == 0x80; };
  std::size_t from = kLongestLog / 4;
  std::size_t to = from + log.size() - kLongestLog + kGap.size();
  while (is_inside_character(from)) --from;
  while (is_inside_character(to)) ++to;
  log.replace(from, to - from, kGap);
  log.shrink_to_fit();
}

}  // namespace

void make_printable(judge::Result& result) {
  cases::Heading& heading = result.heading;
  mend(heading.name, heading.description, result.outcome.reason, result.log, result.signal,
       result.step, result.reproduce, result.crash_site, result.cut_to);
  for (std::string& frame : result.backtrace) mend(frame);
  for (std::string& name : result.ran_before) mend(name);
  mend_path(heading.file);
  if (result.outcome.skip) mend(result.outcome.skip->subject);
  for (std::string& id : heading.covers) mend(id);
  for (std::string& requirement : heading.requirements) mend(requirement);
  for (judge::Suspect& suspect : result.outcome.suspects) mend(suspect.fault, suspect.behaviour);
  for (judge::Failure& failure : result.outcome.failures) {
    mend(failure.message, failure.location.within, failure.location.file);
  }
  mend(result.listing);
  shorten_log(result.log);
}

void make_printable(judge::Run& run) {
  driver::Description& driver = run.driver;
  mend(driver.name, driver.library, driver.vendor, driver.renderer, driver.version,
       driver.extensions, run.filter, run.pixtex_version);
  for (std::string& setting : run.settings) mend(setting);
  for (std::string& feature : run.required) mend(feature);
  for (driver::Limit& limit : run.capabilities.limits) mend(limit.name);
  std::map<std::string, bool> drafts;
  for (const auto& [name, is_whole] : run.drafts) drafts[files::printable(name)] = is_whole;
  run.drafts = std::move(drafts);
  for (auto& [id, clause] : run.clauses) mend(clause.text, clause.source, clause.reason);
}

}  // namespace pixtex::report
