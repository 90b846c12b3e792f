#include <algorithm>
#include <nlohmann/json.hpp>

#include "judge/readings.h"
#include "report/evidence_json.h"
#include "report/readings_mask.h"
#include "report/results_format.h"
#include "report/verdict_text.h"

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

Object encode_limits(const driver::Capabilities& capabilities) {
  Object object = Object::object();
  for (const auto& [name, values] : capabilities.limits) object[name] = values;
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
          {"formats", names_of(run.capabilities.formats)},
          {"limits", encode_limits(run.capabilities)},
          {"strict", run.strict},
          {"settings", run.settings},
          {"filter", run.filter},
          {"whole_suite", run.whole_suite},
          {"drafts", run.drafts},
          {"left_out", run.left_out},
          {"required", run.required},
          {"selected", run.selection.tests},
          {"fingerprint", run.selection.fingerprint},
          {"shards", run.shards.numbers},
          {"shard_count", run.shards.count},
          {"planned", run.planned}};
}

void add_references(Object& object, const judge::Run& run) {
  Object& baseline = object["baseline"] = Object::object();
  std::vector<std::string> any_failure;
  for (const auto& [name, entry] : run.baseline) {
    baseline[name] = name_of(entry.status);
    if (entry.is_any_failure) any_failure.push_back(name);
  }
  object["baseline_any_failure"] = any_failure;
  Object& clauses = object["clauses"] = Object::object();
  for (const auto& [id, clause] : run.clauses) {
    clauses[id] = {
        {"text", clause.text}, {"source", clause.source}, {"testable", clause.untestable.empty()}};
  }
}

Object encode_scope(const judge::Scope& scope, const judge::Run& run) {
  return {{"formats", names_of(scope.formats)},
          {"untested_formats", names_of(scope.untested_formats)},
          {"limits", encode_limits(run.capabilities)},
          {"beyond_limits", encode_tallies(scope.beyond_limits)},
          {"extensions", scope.extensions},
          {"missing_extensions", scope.missing_extensions},
          {"known_flakes", scope.known_flakes},
          {"text", scope_lines(scope)}};
}

Object encode_verdict(const judge::Verdict& verdict, const judge::Run& run) {
  return {{"subject", verdict.subject},
          {"verdict", name_of(verdict.conformance)},
          {"reason", verdict.reason},
          {"scope", encode_scope(verdict.scope, run)},
          {"supporting", verdict.is_supporting},
          {"passed", verdict.passed},
          {"failed", verdict.failed},
          {"skipped", verdict.skipped},
          {"pixels_in_legal_range", verdict.pixels_in_legal_range},
          {"failing_clauses", encode_tallies(verdict.failing_clauses)},
          {"untested_clauses", verdict.untested_clauses},
          {"missing_clauses", verdict.missing_clauses},
          {"readings", verdict.readings},
          {"skips", encode_tallies(verdict.skips)}};
}

Object encode_pattern(const judge::Pattern& pattern) {
  return {{"first", judge::names_in(pattern.first)}, {"second", judge::names_in(pattern.second)}};
}

Object encode_suspect(const judge::Suspect& suspect) {
  return {{"fault", suspect.fault}, {"behaviour", suspect.behaviour}};
}

Object encode_ranked_suspect(const triage::RankedSuspect& ranked) {
  Object object = encode_suspect(ranked.suspect);
  object["tests"] = ranked.tests;
  return object;
}

Object encode_cause(const triage::Cause& cause) {
  Object reduced;
  if (cause.reduced) {
    reduced = {{"calls", cause.reduced->calls},
               {"message", cause.reduced->message},
               {"command", cause.reduced->command}};
  }
  return {{"summary", cause.summary},
          {"example", cause.example},
          {"reduced", reduced},
          {"core", cause.is_core},
          {"tests_of_extensions", cause.tests_of_extensions},
          {"fault", cause.fault ? encode_ranked_suspect(*cause.fault) : Object()},
          {"tests", cause.tests}};
}

Object encode_failure(const judge::Failure& failure) {
  Object object = {{"file", failure.location.file},
                   {"line", failure.location.line},
                   {"step", failure.location.step},
                   {"within", failure.location.within},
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

std::string summary_json(const judge::Run& run, const judge::Summary& summary,
                         const triage::Findings& findings, const triage::Evidence* evidence) {
  Object object = {{"format", kResultsFormat},
                   {"run", encode_run(run)},
                   {"ending", name_of(summary.ending)},
                   {"exit_status", summary.exit_status},
                   {"incomplete", summary.gap},
                   {"missing", summary.missing},
                   {"counts", encode_tallies(summary.statuses)},
                   {"verdicts_for", judge::tested_party(run.driver)},
                   {"verdicts", array_of(summary.verdicts,
                                         [&](const auto& v) { return encode_verdict(v, run); })},
                   {"readings", judge::names_in(summary.followed)},
                   {"causes", array_of(findings.causes, encode_cause)},
                   {"failures_out_of_time", findings.out_of_time},
                   {"suspects", array_of(findings.suspects, encode_ranked_suspect)},
                   {"skips", encode_tallies(summary.skips)},
                   {"unknown_baseline_entries", summary.unknown_entries},
                   {"unmet_requirements", summary.unmet}};
  add_references(object, run);
  if (evidence != nullptr) object["evidence"] = encode_evidence(*evidence);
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
                   {"core_cause", record.has_core_cause},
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
  if (!result.backtrace.empty()) object["backtrace"] = result.backtrace;
  if (!result.crash_site.empty()) object["crash_site"] = result.crash_site;
  if (!result.ran_before.empty()) object["ran_before"] = result.ran_before;
  if (!result.listing.empty()) object["listing"] = result.listing;
  if (!result.cut_to.empty()) object["cut_to"] = result.cut_to;
  if (result.format) object["format"] = image::name_of(*result.format);
  if (const auto& skip = outcome.skip) {
    object["skip"] = {
        {"kind", name_of(skip->kind)}, {"subject", skip->subject}, {"limit", skip->limit}};
  }
  if (result.rerun) object["alone"]["rerun"] = name_of(*result.rerun);
  if (result.may_flake) object["alone"]["may_flake"] = true;
  if (!fits_mask(outcome.passes_under)) {
    object["alone"]["passes_under"] = array_of(outcome.passes_under.patterns(), encode_pattern);
  }
  for (std::size_t i = 0; i < pixels.size(); ++i) {
    if (!pixels[i].empty()) object["failures"][i]["image"]["pixels"] = pixels[i];
  }
  return object.dump();
}

}  // namespace pixtex::report
