#include "scoreboard.h"

#include <fmt/core.h>

#include <cmath>
#include <cstdio>

#include "arena.h"

namespace pixtex::bench {
namespace {

std::string rate(double speed) {
  return std::isnan(speed) ? "" : fmt::format("{:.{}f}", speed, speed < 10 ? 1 : 0);
}

std::string ratio(double times) {
  const int decimals = times < 3 ? 2 : times < 30 ? 1 : 0;
  return std::isnan(times) ? "" : fmt::format("{:.{}f}×", times, decimals);
}

}  // namespace

bool Scoreboard::ReportContext(const Context& context) {
  PrintBasicContext(&GetErrorStream(), context);
  return true;
}

void Scoreboard::ReportRuns(const std::vector<Run>& runs) {
  for (const Run& run : runs) {
    if (run.repetitions > 1 && run.aggregate_name != "median") continue;
    const std::string& name = run.run_name.function_name;
    counters_[name] = run.counters;
    fmt::print(stderr, "{:<40}{:>6} Mpixel/s\n", name, rate(run.counters.at(kSpeed)));
  }
}

double Scoreboard::figure(const char* counter, const Workload& workload,
                          const std::string& implementation) const {
  const auto found = counters_.find(workload.name + ("/" + implementation));
  return found != counters_.end() ? found->second.at(counter).value : NAN;
}

double Scoreboard::speed(const Workload& workload, const std::string& implementation) const {
  return figure(kSpeed, workload, implementation);
}

void Scoreboard::print_against_peers() const {
  fmt::print(
      "\n| Workload | Fast | Peers | Against the fastest | Goal | At ten times the pixels |\n"
      "| --- | ---: | --- | ---: | ---: | ---: |\n");
  for (const Workload& workload : workloads()) {
    const double fast = speed(workload, kFast);
    if (workload.peers.empty() || std::isnan(fast)) continue;
    std::string peers;
    double least_lead = NAN;
    for (const Peer& peer : workload.peers) {
      const double own = speed(workload, peer.name);
      if (std::isnan(own)) continue;
      const double lead = figure(kLead, workload, peer.name);
      peers +=
          fmt::format("{}{} {} ({})", peers.empty() ? "" : ", ", peer.name, rate(own), ratio(lead));
      least_lead = std::fmin(least_lead, lead);
    }
    fmt::print("| `{}` | {} | {} | {} | {} | {} |\n", workload.name, rate(fast), peers,
               ratio(least_lead), workload.goal != 0 ? fmt::format("{}×", workload.goal) : "",
               rate(speed(workload, kTenfold)));
  }
}

void Scoreboard::print_against_reference() const {
  fmt::print(
      "\n| Workload | Fast | Reference | Against it | Two threads against one | memcpy | Against "
      "the other build |\n"
      "| --- | ---: | ---: | ---: | ---: | ---: | ---: |\n");
  for (const Workload& workload : workloads()) {
    const double fast = speed(workload, kFast);
    if (std::isnan(fast)) continue;
    const double reference = speed(workload, kReference);
    fmt::print("| `{}` | {} | {} | {} | {} | {} | {} |\n", workload.name, rate(fast),
               rate(reference), ratio(fast / reference), ratio(speed(workload, kTwoThreads) / fast),
               rate(speed(workload, kMemcpy)), ratio(figure(kLead, workload, kOtherBuild)));
  }
}

void Scoreboard::Finalize() {
  fmt::print("\nMpixel/s on one thread. Every output was checked.\n{}\n", PIXTEX_PEERS);
  print_against_peers();
  print_against_reference();
}

}  // namespace pixtex::bench
