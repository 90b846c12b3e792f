// One implementation, set up for one workload.
#pragma once

#include <functional>
#include <memory>

#include "picture.h"

namespace pixtex::bench {

class Job {
 public:
  // The input must outlive it.
  explicit Job(const Picture& input) : input_(input), output_(input.type, input.size) {}
  virtual ~Job() = default;

  // What is timed: from the input in memory to the output in memory.
  virtual void run() = 0;
  // For one that leaves its result elsewhere. This is not timed.
  virtual void collect_output() {}
  // It may have more rows than the input, above those that count.
  [[nodiscard]] const Picture& output() const { return output_; }

 protected:
  const Picture& input_;
  Picture output_;
};

using JobMaker = std::function<std::unique_ptr<Job>(const Picture& input)>;

}  // namespace pixtex::bench
