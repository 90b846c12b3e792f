// What the verdicts are made from: a description of the run, and the result of each test.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "case/test.h"
#include "driver/capabilities.h"
#include "driver/description.h"
#include "image/image.h"
#include "judge/outcome.h"
#include "judge/status.h"
#include "spec/clauses.h"

namespace pixtex::judge {

struct Result {
  cases::Heading heading;
  Outcome outcome;
  double seconds = 0;
  std::string log;  // what the driver wrote to stderr; any bytes
  // Of a Crash or Timeout.
  std::string signal;     // "SIGSEGV"; empty if no signal ended the test
  std::string step;       // "cases/lod/clamp.json:14: step 6: glDrawPixels"; empty outside a step
  std::string reproduce;  // a complete shell command that runs this test alone
  std::optional<image::Format> format;  // of its framebuffer; pixtex 1.0.0 did not save it
  std::optional<Status> rerun;          // what an unexpected failure gave in a fresh worker
  bool may_flake = false;               // --flakes lists it
  // Of a Crash or Timeout.
  std::vector<std::string> backtrace;   // innermost first
  std::string crash_site;               // the innermost frame outside the C and C++ libraries
  std::vector<std::string> ran_before;  // in the same worker, if the test does not crash alone
  std::string cut_to;   // "side=64", if the driver could not run the test's largest size
  std::string listing;  // of a Fail: the steps that lead up to the first that failed
};

// The tests that the paths and the filter select, before they are dealt into shards.
struct Selection {
  std::size_t tests = 0;
  std::string fingerprint;  // changes with their names, and any file that they are made from

  bool operator==(const Selection&) const = default;
};

struct Shards {
  std::vector<int> numbers = {1};  // K of --shard K/N; several once merged
  int count = 1;
};

enum class Ending : std::uint8_t {
  kFinished,
  kFailFast,     // stopped at the first failure
  kDriverHangs,  // stopped, as test after test timed out
  kInterrupted,  // by a signal
};

inline constexpr std::string_view kNotTheBundledSuite =
    "the cases were not the whole bundled suite";

// What is known before the first result.
struct Run {
  std::string pixtex_version;
  driver::Description driver;
  driver::Capabilities capabilities;
  bool strict = false;
  std::vector<std::string> settings;  // other options that bear on results: "--token A=0x1"
  std::string filter;                 // empty if none
  bool whole_suite = true;            // false if the paths are not the whole bundled suite
  std::size_t left_out = 0;           // by --skips and --tests
  std::vector<std::string> required;  // the features of --require
  Selection selection;
  Shards shards;
  std::size_t planned = 0;  // the tests of the selection that fall to these shards
  Baseline baseline;
  spec::Clauses clauses;
  // The extensions that a user's own spec/ declares, and whether the paths hold all their cases.
  std::map<std::string, bool> drafts;
};

// A test's result within its run.
struct Record {
  Result result;  // as the test was judged alone
  // These two have the run's readings and the baseline applied.
  RunStatus status;
  std::string reason;
  std::vector<Suspect> suspects;  // those that the run bears out, the likeliest first
  std::string cause;              // its summary, if the test fails the run
  bool has_core_cause = false;    // it tests an extension, and its cause needs none
};

using Records = std::vector<Record>;

}  // namespace pixtex::judge
