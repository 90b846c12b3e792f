#include "report/evidence_json.h"

#include <stdexcept>

namespace pixtex::report {
namespace {

using Json = nlohmann::ordered_json;
using Numbers = std::vector<std::uint32_t>;

// Neighbouring tests mostly share their facts, so numbers are written as runs: the first, and how
// many.
Json encode_index(const triage::PassedTests::Index& index) {
  Json object = Json::object();
  for (const auto& [fact, numbers] : index) {
    Numbers runs;
    for (const std::uint32_t number : numbers) {
      if (runs.empty() || runs[runs.size() - 2] + runs.back() != number) {
        runs.insert(runs.end(), {number, 0});
      }
      ++runs.back();
    }
    object[fact] = runs;
  }
  return object;
}

triage::PassedTests::Index decode_index(const Json& object, std::size_t count) {
  triage::PassedTests::Index index;
  for (const auto& [fact, value] : object.items()) {
    const auto runs = value.get<Numbers>();
    Numbers& numbers = index[fact];
    for (std::size_t i = 0; i + 1 < runs.size(); i += 2) {
      if (std::size_t{runs[i]} + runs[i + 1] > count ||
          (!numbers.empty() && runs[i] <= numbers.back())) {
        throw std::runtime_error("the evidence counts tests that it does not have");
      }
      for (std::uint32_t n = 0; n < runs[i + 1]; ++n) numbers.push_back(runs[i] + n);
    }
  }
  return index;
}

}  // namespace

Json encode_evidence(const triage::Evidence& evidence) {
  Json failed = Json::object();
  for (const auto& [name, test] : evidence.failed) {
    failed[name] = {{"kind", test.kind},     {"symptoms", test.symptoms}, {"facts", test.facts},
                    {"calls", test.calls},   {"message", test.message},   {"core", test.is_core},
                    {"reduce", test.command}};
  }
  const triage::PassedTests& passed = evidence.passed;
  return {{"failed", failed},
          {"passed", passed.names},
          {"call_facts", encode_index(passed.by_call_fact)},
          {"draws", passed.test_of_draw},
          {"draw_facts", encode_index(passed.by_draw_fact)},
          {"refuted_faults", evidence.refuted_faults},
          {"out_of_time", evidence.out_of_time}};
}

triage::Evidence decode_evidence(const Json& json) {
  triage::Evidence evidence;
  for (const auto& [name, test] : json.at("failed").items()) {
    evidence.failed[name] = {.kind = test.at("kind"),
                             .symptoms = test.at("symptoms"),
                             .facts = test.at("facts"),
                             .calls = test.at("calls"),
                             .message = test.at("message"),
                             .is_core = test.at("core"),
                             .command = test.at("reduce")};
  }
  triage::PassedTests& passed = evidence.passed;
  json.at("passed").get_to(passed.names);
  json.at("draws").get_to(passed.test_of_draw);
  for (const std::uint32_t test : passed.test_of_draw) {
    if (test >= passed.names.size()) throw std::runtime_error("a draw of the evidence has no test");
  }
  passed.by_call_fact = decode_index(json.at("call_facts"), passed.names.size());
  passed.by_draw_fact = decode_index(json.at("draw_facts"), passed.test_of_draw.size());
  json.at("refuted_faults").get_to(evidence.refuted_faults);
  json.at("out_of_time").get_to(evidence.out_of_time);
  return evidence;
}

}  // namespace pixtex::report
