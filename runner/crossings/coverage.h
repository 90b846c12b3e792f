// How many of the pairs and triples of a table's values its tests cross.
#pragma once

#include <cstddef>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "case/suite.h"

namespace pixtex::crossings {

struct Share {
  std::size_t possible = 0;  // that the table's conditions allow
  std::size_t present = 0;   // in some test
  std::size_t measured = 0;  // in a test that was measured
  std::size_t bearing = 0;   // all of them on one checked pixel of such a test
};

struct Coverage {
  std::filesystem::path file;
  std::size_t tests = 0;
  std::size_t measured_tests = 0;
  Share pairs;
  Share triples;                          // those with an extension's setting
  std::vector<std::string> missed_pairs;  // if every test was measured: "zoom flip with blend add"
};

// One for each file with "features" among the tests. Measuring replays a test some forty times, so
// unless `measures_all`, a large table is measured on a sample of its small tests.
std::vector<Coverage> measure_coverage(std::span<const cases::Entry> tests, bool measures_all,
                                       int jobs);

}  // namespace pixtex::crossings
