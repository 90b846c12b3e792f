// Puts the shards of a run together again.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "judge/result.h"

namespace pixtex::judge {

struct SavedRun {
  Run run;
  Ending ending = Ending::kInterrupted;
};

class ShardUnion {
 public:
  // Throws std::runtime_error, naming `file`, for a shard that overlaps an earlier one or is of
  // another run.
  void add(const std::string& file, const SavedRun& shard, const std::vector<std::string>& tests);
  SavedRun take();

 private:
  void claim(const std::string& part, const std::string& file);

  std::string first_;
  SavedRun whole_;
  std::vector<int> numbers_;
  std::map<std::string, std::string> owners_;
};

}  // namespace pixtex::judge
