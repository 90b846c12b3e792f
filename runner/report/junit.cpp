#include "report/junit.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <pugixml.hpp>

#include "files/text.h"
#include "report/failure_text.h"
#include "report/verdict_text.h"

namespace pixtex::report {
namespace {

using Node = pugi::xml_node;

class XmlSink : public pugi::xml_writer {
 public:
  explicit XmlSink(files::OutputFile& file) : file_(file) {}
  void write(const void* data, std::size_t size) override {
    file_.write({static_cast<const char*>(data), size});
  }

 private:
  files::OutputFile& file_;
};

void set_attribute(Node node, const char* name, std::string_view value) {
  node.append_attribute(name).set_value(value.data(), value.size());
}

Node add_named(Node parent, const char* element, std::string_view name) {
  const Node node = parent.append_child(element);
  set_attribute(node, "name", name);
  return node;
}

Node add_case(Node suite, std::string_view name, double seconds) {
  const Node node = add_named(suite, "testcase", name);
  set_attribute(node, "classname", suite.attribute("name").value());
  set_attribute(node, "time", fmt::format("{:.6f}", seconds));
  return node;
}

Node add_remark(Node test, const char* element, std::string_view type, std::string_view message) {
  const Node node = test.append_child(element);
  set_attribute(node, "type", type);
  set_attribute(node, "message", message);
  return node;
}

void add_test(Node suite, const judge::Record& record, const spec::Clauses& clauses) {
  Node node = add_case(suite, record.result.heading.name, record.result.seconds);
  const judge::RunStatus& status = record.status;
  if (status.fails_run()) {
    const bool has_died = is_failure(status.actual) && status.actual != judge::Status::kFail;
    add_remark(node, has_died ? "error" : "failure", status.name(), headline(record)).text() =
        failure_text(record, clauses).c_str();
  } else if (status.is_expected_failure()) {
    add_remark(node, "skipped", status.name(), "expected to fail: " + headline(record));
  } else if (status.is_known_flake()) {
    add_remark(node, "skipped", status.name(), "known to flake: " + headline(record));
  } else if (status.actual == judge::Status::kSkip) {
    add_remark(node, "skipped", status.name(), record.reason);
  } else if (status.actual == judge::Status::kWarn) {
    node.append_child("system-out").text() = ("Warn: " + record.reason).c_str();
  }
  if (!record.result.log.empty())
    node.append_child("system-err").text() = record.result.log.c_str();
}

Node add_suite(Node root, std::string_view name, const judge::Run& run,
               const judge::Summary& summary) {
  Node suite = add_named(root, "testsuite", name);
  const Node properties = suite.append_child("properties");
  const auto add = [&](std::string_view key, std::string_view value) {
    set_attribute(add_named(properties, "property", key), "value", value);
  };
  add("driver", run.driver.name);
  add("library", run.driver.library);
  add("renderer", run.driver.renderer);
  add("version", run.driver.version);
  add("verdicts_for", judge::tested_party(run.driver));
  add("limits", limits_text(run.capabilities));
  for (const judge::Verdict& verdict : summary.verdicts) {
    add(verdict.subject, name_of(verdict.conformance));
    if (!verdict.reason.empty()) add(verdict.subject + ".reason", verdict.reason);
    const std::vector<std::string> scope = scope_lines(verdict.scope);
    if (!scope.empty()) add(verdict.subject + ".scope", fmt::to_string(fmt::join(scope, "; ")));
  }
  return suite;
}

// What fails the run without being a test must show too, or a dashboard would be green.
void add_faults_of_run(Node root, const judge::Run& run, const judge::Summary& summary) {
  if (summary.missing == 0 && summary.unknown_entries.empty() && summary.unmet.empty()) return;
  const Node suite = add_suite(root, "pixtex", run, summary);
  if (summary.missing > 0) {
    add_remark(
        add_case(suite, "run", 0), "error", "Missing",
        fmt::format("{} did not run: {}", files::counted(summary.missing, "test"), summary.gap));
  }
  for (const std::string& feature : summary.unmet) {
    add_remark(add_case(suite, feature, 0), "failure", "Missing", unmet_text(feature));
  }
  for (const std::string& name : summary.unknown_entries) {
    add_remark(add_case(suite, name, 0), "failure", "Missing",
               "stale baseline entry: no test has this name");
  }
}

struct CaseCounts {
  void count(Node suite) {
    for (const Node test : suite.children("testcase")) {
      ++tests;
      seconds += std::stod(test.attribute("time").value());
      if (!test.child("failure").empty()) ++failures;
      if (!test.child("error").empty()) ++errors;
      if (!test.child("skipped").empty()) ++skipped;
    }
  }

  void write_to(Node node) const {
    node.append_attribute("tests") = tests;
    node.append_attribute("failures") = failures;
    node.append_attribute("errors") = errors;
    node.append_attribute("skipped") = skipped;
    set_attribute(node, "time", fmt::format("{:.3f}", seconds));
  }

  int tests = 0;
  int failures = 0;
  int errors = 0;
  int skipped = 0;
  double seconds = 0;
};

}  // namespace

void write_junit(files::OutputFile& file, const judge::Run& run, const judge::Records& records,
                 const judge::Summary& summary) {
  pugi::xml_document document;
  const Node root = add_named(document, "testsuites", "pixtex: " + judge::tested_party(run.driver));
  std::map<std::string, Node> suites;
  for (const judge::Record& record : records) {
    const std::string& name = record.result.heading.name;
    const std::string group = name.substr(0, name.find('.'));
    Node& suite = suites[group];
    if (suite.empty()) suite = add_suite(root, group, run, summary);
    add_test(suite, record, run.clauses);
  }
  add_faults_of_run(root, run, summary);

  CaseCounts total;
  for (const Node suite : root.children()) {
    CaseCounts own;
    own.count(suite);
    own.write_to(suite);
    total.count(suite);
  }
  total.write_to(root);
  XmlSink sink(file);
  document.save(sink, "  ", pugi::format_default, pugi::encoding_utf8);
}

}  // namespace pixtex::report
