// A skip has to rest on something that the driver says every time, in every worker.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "driver/description.h"
#include "driver/skip.h"
#include "run/worker.h"

namespace pixtex::run {

// What a driver has said so far in a run. Several threads may use it at once.
class Consistency {
 public:
  explicit Consistency(driver::Description first) : first_(std::move(first)) {}

  // Like Worker::play(). The first skip of each kind is tried again in a new process. Where the
  // driver contradicts itself, the observations are `broken`, and the worker is retired.
  Attempt play(Worker& worker, const cases::Test& test);
  // How these contradict the earlier statements, if they do.
  std::optional<std::string> note(const driver::Statements& statements);

 private:
  using Size = std::pair<int, int>;
  struct Answers {
    std::set<Size> granted;
    std::set<Size> refused;
  };

  std::optional<std::string> note(const driver::Request& request);
  bool is_new(const driver::Skip& skip);

  driver::Description first_;
  std::mutex mutex_;
  std::map<std::string, std::vector<double>> limits_;
  std::map<std::string, Answers> requests_;
  std::set<driver::Skip> confirmed_;
};

}  // namespace pixtex::run
