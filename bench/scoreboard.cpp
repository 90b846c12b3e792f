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
    speeds_[name] = run.counters.at("Mpixel/s");
    fmt::print(stderr, "{:<40}{:>6} Mpixel/s\n", name, rate(speeds_[name]));
  }
}

double Scoreboard::speed(const Workload& workload, const std::string& implementation) const {
  const auto found = speeds_.find(workload.name + ("/" + implementation));
  return found != speeds_.end() ? found->second : NAN;
}

void Scoreboard::print_against_peers() const {
  fmt::print(
      "\n| Workload | Fast | Peers | Against the fastest | Goal | At ten times the pixels |\n"
      "| --- | ---: | --- | ---: | ---: | ---: |\n");
  for (const Workload& workload : workloads()) {
    const double fast = speed(workload, kFast);
    if (workload.peers.empty() || std::isnan(fast)) continue;
    std::string peers;
    double fastest = NAN;
    for (const Peer& peer : workload.peers) {
      const double own = speed(workload, peer.name);
      if (std::isnan(own)) continue;
      peers += fmt::format("{}{} {}", peers.empty() ? "" : ", ", peer.name, rate(own));
      fastest = std::fmax(fastest, own);
    }
    fmt::print("| `{}` | {} | {} | {} | {} | {} |\n", workload.name, rate(fast), peers,
               ratio(fast / fastest), workload.goal != 0 ? fmt::format("{}×", workload.goal) : "",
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
               rate(speed(workload, kMemcpy)), ratio(fast / speed(workload, kOtherBuild)));
  }
}

void Scoreboard::Finalize() {
  fmt::print("\nMpixel/s on one thread. Every output was checked.\n{}\n", PIXTEX_PEERS);
  print_against_peers();
  print_against_reference();
}

}  // namespace pixtex::bench
