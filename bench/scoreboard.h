// Prints each speed as it is measured, and at the end the ratios, as Markdown tables.
#pragma once

#include <benchmark/benchmark.h>

#include <map>
#include <string>
#include <vector>

#include "workloads.h"

namespace pixtex::bench {

class Scoreboard final : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override;
  void ReportRuns(const std::vector<Run>& runs) override;
  void Finalize() override;

 private:
  // The median of a counter; NaN if it was not measured.
  [[nodiscard]] double figure(const char* counter, const Workload& workload,
                              const std::string& implementation) const;
  [[nodiscard]] double speed(const Workload& workload, const std::string& implementation) const;
  void print_against_peers() const;
  void print_against_reference() const;

  std::map<std::string, benchmark::UserCounters> counters_;  // by "workload/implementation"
};

}  // namespace pixtex::bench
