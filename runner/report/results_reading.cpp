#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "files/text.h"
#include "judge/readings.h"
#include "report/evidence_json.h"
#include "report/packed_pixels.h"
#include "report/readings_mask.h"
#include "report/results_format.h"

namespace pixtex::report {
namespace {

using Json = nlohmann::ordered_json;

// Deeper than any that we write, and far from what would overflow the stack.
constexpr int kDeepestNesting = 16;

template <typename Value>
Value known(std::optional<Value> value, const Json& name) {
  if (!value) throw std::runtime_error("unknown value " + name.dump());
  return *value;
}

judge::Status decode_status(const Json& name) {
  return known(judge::status_named(name.get<std::string>()), name);
}

judge::Ending decode_ending(const Json& name) {
  std::optional<judge::Ending> found;
  for (const judge::Ending ending : {judge::Ending::kFinished, judge::Ending::kFailFast,
                                     judge::Ending::kDriverHangs, judge::Ending::kInterrupted}) {
    if (name.get<std::string>() == name_of(ending)) found = ending;
  }
  return known(found, name);
}

image::Format decode_format(const Json& name) {
  return known(image::format_named(name.get<std::string>()), name);
}

// A driver may report an infinity or a NaN, which JSON holds as null.
std::vector<double> decode_numbers(const Json& json) {
  std::vector<double> numbers;
  for (const Json& number : json) {
    numbers.push_back(number.is_null() ? std::nan("") : number.get<double>());
  }
  return numbers;
}

driver::Capabilities decode_capabilities(const Json& run) {
  driver::Capabilities capabilities;
  if (!run.contains("formats")) return capabilities;
  for (const Json& name : run.at("formats")) capabilities.formats.push_back(decode_format(name));
  for (const auto& [name, values] : run.at("limits").items()) {
    capabilities.limits.push_back({name, decode_numbers(values)});
  }
  return capabilities;
}

driver::Skip decode_skip(const Json& json) {
  const Json& kind = json.at("kind");
  return {known(driver::skip_kind_named(kind.get<std::string>()), kind), json.at("subject"),
          decode_numbers(json.at("limit"))};
}

judge::Run decode_run(const Json& json) {
  judge::Run run;
  json.at("pixtex").get_to(run.pixtex_version);
  run.driver = {json.at("driver"),  json.at("library"),    json.at("vendor"), json.at("renderer"),
                json.at("version"), json.at("extensions"), json.at("layer")};
  json.at("strict").get_to(run.strict);
  json.at("settings").get_to(run.settings);
  json.at("filter").get_to(run.filter);
  json.at("whole_suite").get_to(run.whole_suite);
  run.capabilities = decode_capabilities(json);
  run.drafts = json.value("drafts", run.drafts);
  run.left_out = json.value("left_out", run.left_out);
  run.required = json.value("required", run.required);
  run.selection = {json.at("selected"), json.at("fingerprint")};
  json.at("shards").get_to(run.shards.numbers);
  json.at("shard_count").get_to(run.shards.count);
  json.at("planned").get_to(run.planned);
  const auto is_shard = [&](int number) { return number >= 1 && number <= run.shards.count; };
  if (!std::all_of(run.shards.numbers.begin(), run.shards.numbers.end(), is_shard)) {
    throw std::runtime_error("a shard's number is out of range");
  }
  return run;
}

void check_format(const Json& format) {
  if (format == kResultsFormat) return;
  throw std::runtime_error(fmt::format("its format is {}, and this pixtex reads format {}",
                                       format.dump(), kResultsFormat));
}

judge::Run decode_plan(const Json& json) {
  check_format(json.at("format"));
  judge::Run run = decode_run(json.at("run"));
  for (const auto& [name, status] : json.at("baseline").items()) {
    run.baseline[name] = {decode_status(status)};
  }
  for (const Json& name : json.value("baseline_any_failure", Json::array())) {
    run.baseline[name].is_any_failure = true;
  }
  for (const auto& [id, clause] : json.at("clauses").items()) {
    run.clauses[id] = {.id = id, .text = clause.at("text"), .source = clause.at("source")};
    if (!clause.value("testable", false)) run.clauses[id].untestable = "not saved as testable";
  }
  return run;
}

judge::Failure decode_failure(const Json& json) {
  judge::Failure failure{.location = {json.at("file").get<std::string>(), json.at("line"),
                                      json.at("step"), json.value("within", "")},
                         .message = json.at("message")};
  if (!json.contains("image")) return failure;
  const Json& picture = json.at("image");
  failure.difference = {
      .x = picture.at("x"),
      .y = picture.at("y"),
      .expected = {decode_format(picture.at("format")), picture.at("width"), picture.at("height")},
      .failing_count = picture.at("failing"),
      .worst = picture.at("worst")};
  unpack_pixels(picture.at("pixels").get_ref<const std::string&>(), *failure.difference);
  return failure;
}

judge::Combination decode_rulings(const Json& names) {
  judge::Combination rulings = 0;
  for (const Json& name : names) {
    const judge::Combination ruling = judge::ruling_named(name.get<std::string>());
    if (ruling == 0) throw std::runtime_error("unknown ruling " + name.dump());
    rulings |= ruling;
  }
  return rulings;
}

judge::CombinationSet decode_combinations(const Json& alone) {
  if (!alone.contains("passes_under")) return combinations_in(alone.at("readings"));
  judge::CombinationSet set;
  for (const Json& pattern : alone.at("passes_under")) {
    const judge::Combination second = decode_rulings(pattern.at("second"));
    set.add({decode_rulings(pattern.at("first")) & ~second, second});
  }
  return set;
}

judge::Result decode_result(const Json& json) {
  const Json& alone = json.at("alone");
  judge::Result result{.heading = {json.at("name"), json.at("file").get<std::string>(),
                                   json.at("description"), json.at("covers"), json.at("requires")},
                       .outcome = {.status = decode_status(alone.at("status")),
                                   .reason = alone.at("reason"),
                                   .pixels_in_legal_range = json.at("pixels_in_legal_range"),
                                   .pixels_undefined = json.at("pixels_undefined"),
                                   .passes_under = decode_combinations(alone)},
                       .seconds = json.at("seconds"),
                       .log = json.at("stderr"),
                       .signal = json.at("signal"),
                       .step = json.at("step"),
                       .reproduce = json.at("reproduce"),
                       .may_flake = alone.value("may_flake", false)};
  result.backtrace = json.value("backtrace", result.backtrace);
  result.crash_site = json.value("crash_site", "");
  result.ran_before = json.value("ran_before", result.ran_before);
  result.cut_to = json.value("cut_to", "");
  if (json.contains("format")) result.format = decode_format(json.at("format"));
  if (json.contains("skip")) result.outcome.skip = decode_skip(json.at("skip"));
  if (alone.contains("rerun")) result.rerun = decode_status(alone.at("rerun"));
  result.listing = json.value("listing", "");
  for (const Json& failure : json.at("failures")) {
    result.outcome.failures.push_back(decode_failure(failure));
  }
  for (const Json& suspect : alone.at("suspects")) {
    result.outcome.suspects.push_back({suspect.at("fault"), suspect.at("behaviour")});
  }
  return result;
}

bool refuse_deep_nesting(int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
  if (depth > kDeepestNesting) throw std::runtime_error("it is nested too deeply");
  return true;
}

// Each test is dropped once it has been handed over, so that memory holds one test's images.
SavedResults read_document(std::istream& stream,
                           const std::function<void(judge::Result)>& receive) {
  using Event = Json::parse_event_t;
  std::string member;
  const Json document = Json::parse(stream, [&](int depth, Event event, Json& parsed) {
    if (depth == 1 && event == Event::key) parsed.get_to(member);
    if (depth == 1 && event == Event::value && member == "format") check_format(parsed);
    if (depth != 2 || event != Event::object_end || member != "tests") {
      return refuse_deep_nesting(depth, event, parsed);
    }
    receive(decode_result(parsed));
    return false;
  });
  SavedResults saved{{decode_plan(document), decode_ending(document.at("ending"))}};
  if (document.contains("evidence")) saved.evidence = decode_evidence(document.at("evidence"));
  return saved;
}

SavedResults read_journal(std::istream& stream, const std::function<void(judge::Result)>& receive) {
  std::string line;
  std::getline(stream, line);
  SavedResults saved{{decode_plan(Json::parse(line, refuse_deep_nesting))}};
  // A last line without its end was cut short when the run died.
  while (std::getline(stream, line) && !stream.eof()) {
    receive(decode_result(Json::parse(line, refuse_deep_nesting)));
  }
  return saved;
}

}  // namespace

std::vector<std::string> pixels_in(const std::string& test) {
  const Json json = Json::parse(test);
  std::vector<std::string> pixels;
  for (const Json& failure : json.at("failures")) {
    pixels.push_back(failure.contains("image") ? failure.at("image").value("pixels", "") : "");
  }
  return pixels;
}

SavedResults read_results(const std::filesystem::path& file,
                          const std::function<void(judge::Result)>& receive) {
  std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    throw std::system_error(errno, std::generic_category(), "cannot read " + file.string());
  }
  try {
    return file.extension() == ".jsonl" ? read_journal(stream, receive)
                                        : read_document(stream, receive);
  } catch (const std::system_error&) {
    throw;  // The receiver could not write, which is no fault of this file.
  } catch (const std::exception& error) {
    // The parser quotes what it last read, which may be a whole image.
    constexpr std::size_t kLongestCause = 200;
    throw std::runtime_error(
        fmt::format("{}: cannot be read as the results of a run: {}", file.string(),
                    files::printable(std::string_view(error.what()).substr(0, kLongestCause))));
  }
}

}  // namespace pixtex::report
