// What the reports are made from: a description of the run, and the result of each test.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "case/suite.h"
#include "case/test.h"
#include "judge/outcome.h"

namespace pixtex::report {

struct Result {
  cases::Heading heading;
  judge::Outcome outcome;
  double seconds = 0;
  std::string log;  // what the driver wrote to stderr; any bytes
  // Of a Crash or Timeout.
  std::string signal;     // "SIGSEGV"; empty if no signal ended the test
  std::string step;       // "cases/lod/clamp.json:14: step 6: glDrawPixels"; empty outside a step
  std::string reproduce;  // a complete shell command that runs this test alone
};

struct DriverDescription {
  std::string name;  // as in --driver
  std::string library;
  std::string vendor;  // the strings of glGetString; any bytes
  std::string renderer;
  std::string version;
  std::string extensions;  // with those that the layer adds
  bool layer = false;

  bool operator==(const DriverDescription&) const = default;
};

// The tests that the paths and the filter select, before they are dealt into shards.
struct Selection {
  std::size_t tests = 0;
  std::string fingerprint;  // changes with their names, case files and goldens

  bool operator==(const Selection&) const = default;
};

Selection describe_selection(std::span<const cases::Entry> entries);

struct Shards {
  std::vector<int> numbers = {1};  // K of --shard K/N; several once merged
  int count = 1;
};

enum class Ending : std::uint8_t {
  kFinished,
  kFailFast,     // stopped at the first failure
  kInterrupted,  // by a signal
};

struct Run {
  std::string pixtex_version;
  DriverDescription driver;
  bool strict = false;
  std::vector<std::string> settings;  // other options that bear on results: "--token A=0x1"
  std::string filter;                 // empty if none
  bool whole_suite = true;            // false if the paths are not the whole bundled suite
  Selection selection;
  Shards shards;
  std::size_t planned = 0;  // the tests of the selection that fall to these shards
};

}  // namespace pixtex::report
