#include <algorithm>
#include <nlohmann/json.hpp>

#include "judge/readings.h"
#include "report/readings_mask.h"
#include "report/results_format.h"

namespace pixtex::report {
namespace {

// Keeps the keys in the order in which a person would want to read them.
using Object = nlohmann::ordered_json;

template <typename Range, typename Encode>
Object array_of(const Range& range, Encode encode) {
  Object array = Object::array();
  for (const auto& element : range) array.push_back(encode(element));
  return array;
}

Object encode_tallies(const std::vector<judge::Tally>& tallies) {
  Object object = Object::object();
  for (const auto& [key, tests] : tallies) object[key] = tests;
  return object;
}

Object encode_run(const judge::Run& run) {
  const driver::Description& driver = run.driver;
  return {{"pixtex", run.pixtex_version},
          {"driver", driver.name},
          {"library", driver.library},
          {"vendor", driver.vendor},
          {"renderer", driver.renderer},
          {"version", driver.version},
          {"extensions", driver.extensions},
          {"layer", driver.layer},
          {"strict", run.strict},
          {"settings", run.settings},
          {"filter", run.filter},
          {"whole_suite", run.whole_suite},
          {"selected", run.selection.tests},
          {"fingerprint", run.selection.fingerprint},
          {"shards", run.shards.numbers},
          {"shard_count", run.shards.count},
          {"planned", run.planned}};
}

void add_references(Object& object, const judge::Run& run) {
  Object& baseline = object["baseline"] = Object::object();
  for (const auto& [name, status] : run.baseline) baseline[name] = name_of(status);
  Object& clauses = object["clauses"] = Object::object();
  for (const auto& [id, clause] : run.clauses) {
    clauses[id] = {{"text", clause.text}, {"source", clause.source}};
  }
}

Object encode_verdict(const judge::Verdict& verdict) {
  return {{"subject", verdict.subject},
          {"verdict", name_of(verdict.conformance)},
          {"reason", verdict.reason},
          {"supporting", verdict.is_supporting},
          {"passed", verdict.passed},
          {"failed", verdict.failed},
          {"skipped", verdict.skipped},
          {"pixels_in_legal_range", verdict.pixels_in_legal_range},
          {"failing_clauses", encode_tallies(verdict.failing_clauses)},
          {"untested_clauses", verdict.untested_clauses},
          {"readings", verdict.readings},
          {"skips", encode_tallies(verdict.skips)}};
}

Object encode_pattern(const judge::Pattern& pattern) {
  return {{"first", judge::names_in(pattern.first)}, {"second", judge::names_in(pattern.second)}};
}

Object encode_suspect(const judge::Suspect& suspect) {
  return {{"fault", suspect.fault}, {"behaviour", suspect.behaviour}};
}

Object encode_ranked_suspect(const judge::RankedSuspect& ranked) {
  Object object = encode_suspect(ranked.suspect);
  object["tests"] = ranked.tests;
  return object;
}

Object encode_failure(const judge::Failure& failure) {
  Object object = {{"file", failure.location.file.string()},
                   {"line", failure.location.line},
                   {"step", failure.location.step},
                   {"message", failure.message}};
  if (const auto& difference = failure.difference) {
    const auto [bits, is_float] = image::resolution_of(difference->expected.format);
    object["image"] = {{"format", image::name_of(difference->expected.format)},
                       {"bits", std::vector(bits.begin(), std::find(bits.begin(), bits.end(), 0))},
                       {"is_float", is_float},
                       {"x", difference->x},
                       {"y", difference->y},
                       {"width", difference->expected.width},
                       {"height", difference->expected.height},
                       {"failing", difference->failing_count},
                       {"worst", difference->worst}};
  }
  return object;
}

}  // namespace

std::string plan_json(const judge::Run& run) {
  Object object = {{"format", kResultsFormat}, {"run", encode_run(run)}};
  add_references(object, run);
  return object.dump();
}

std::string summary_json(const judge::Run& run, const judge::Summary& summary) {
  Object object = {{"format", kResultsFormat},
                   {"run", encode_run(run)},
                   {"ending", name_of(summary.ending)},
                   {"exit_status", summary.exit_status},
                   {"incomplete", summary.gap},
                   {"missing", summary.missing},
                   {"counts", encode_tallies(summary.statuses)},
                   {"verdicts_for", judge::tested_party(run.driver)},
                   {"verdicts", array_of(summary.verdicts, encode_verdict)},
                   {"readings", judge::names_in(summary.followed)},
                   {"suspects", array_of(summary.suspects, encode_ranked_suspect)},
                   {"skips", encode_tallies(summary.skips)},
                   {"unknown_baseline_entries", summary.unknown_entries}};
  add_references(object, run);
  return object.dump();
}

std::string test_json(const judge::Record& record, const std::vector<std::string>& pixels) {
  const judge::Result& result = record.result;
  const judge::Outcome& outcome = result.outcome;
  Object object = {{"name", result.heading.name},
                   {"status", record.status.name()},
                   {"reason", record.reason},
                   {"seconds", result.seconds},
                   {"file", result.heading.file.string()},
                   {"description", result.heading.description},
                   {"requires", result.heading.requirements},
                   {"covers", result.heading.covers},
                   {"subjects", judge::subjects_of(result.heading)},
                   {"pixels_in_legal_range", outcome.pixels_in_legal_range},
                   {"pixels_undefined", outcome.pixels_undefined},
                   {"suspects", array_of(record.suspects, encode_suspect)},
                   {"signal", result.signal},
                   {"step", result.step},
                   {"stderr", result.log},
                   {"reproduce", result.reproduce},
                   {"alone",
                    {{"status", name_of(outcome.status)},
                     {"reason", outcome.reason},
                     {"readings", mask_of(outcome.passes_under)},
                     {"suspects", array_of(outcome.suspects, encode_suspect)}}},
                   {"failures", array_of(outcome.failures, encode_failure)}};
  if (!fits_mask(outcome.passes_under)) {
    object["alone"]["passes_under"] = array_of(outcome.passes_under.patterns(), encode_pattern);
  }
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (!pixels[i].empty()) object["failures"][i]["image"]["pixels"] = pixels[i];
  }
  return object.dump();
}

}  // namespace pixtex::report
