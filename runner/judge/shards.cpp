#include "judge/shards.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "files/text.h"

namespace pixtex::judge {
namespace {

// All that the shards of one run have in common.
std::vector<std::pair<std::string_view, std::string>> identity_of(const Run& run) {
  const driver::Description& driver = run.driver;
  std::string limits;
  for (const auto& [name, values] : run.capabilities.limits) {
    limits += fmt::format("{} {} ", name, fmt::join(values, " "));
  }
  return {
      {"driver", driver.name},
      {"library", driver.library},
      {"vendor", driver.vendor},
      {"renderer", driver.renderer},
      {"OpenGL version", driver.version},
      {"--layer", fmt::to_string(driver.layer)},
      {"extensions", driver.extensions},
      {"limits", limits},
      {"--strict", fmt::to_string(run.strict)},
      {"options", fmt::to_string(fmt::join(run.settings, " "))},
      {"version of pixtex", run.pixtex_version},
      {"--filter", run.filter},
      {"suite", fmt::format("{} with fingerprint {}", files::counted(run.selection.tests, "test"),
                            run.selection.fingerprint)},
      {"number of shards", fmt::to_string(run.shards.count)}};
}

void check_same_run(const std::string& both_files, const Run& a, const Run& b) {
  const auto ours = identity_of(a);
  const auto theirs = identity_of(b);
  const auto [our, their] = std::mismatch(ours.begin(), ours.end(), theirs.begin());
  if (our != ours.end()) {
    throw std::runtime_error(fmt::format(
        R"({} are not shards of one run: they differ in {}, "{}" against "{}")", both_files,
        our->first, files::printable(our->second), files::printable(their->second)));
  }
  if (a.baseline != b.baseline) {
    throw std::runtime_error(both_files +
                             " ran with different baselines; choose one with --baseline");
  }
}

}  // namespace

void ShardUnion::add(const std::string& file, const SavedRun& shard,
                     const std::vector<std::string>& tests) {
  if (first_.empty()) {
    first_ = file;
    whole_ = shard;
  }
  check_same_run(first_ + " and " + file, whole_.run, shard.run);
  for (const int number : shard.run.shards.numbers) {
    claim(fmt::format("shard {}/{}", number, shard.run.shards.count), file);
    numbers_.push_back(number);
  }
  for (const std::string& name : tests) claim("the test " + files::printable(name), file);
  whole_.run.whole_suite &= shard.run.whole_suite;
  whole_.run.left_out = std::max(whole_.run.left_out, shard.run.left_out);
  for (const auto& [name, is_whole] : shard.run.drafts) whole_.run.drafts[name] &= is_whole;
  whole_.ending = std::max(whole_.ending, shard.ending);
}

SavedRun ShardUnion::take() {
  Run& run = whole_.run;
  std::sort(numbers_.begin(), numbers_.end());
  run.shards =
      std::ssize(numbers_) == run.shards.count ? Shards{} : Shards{numbers_, run.shards.count};
  // The tests of a shard that is not here are missing.
  run.planned = run.selection.tests;
  return std::move(whole_);
}

void ShardUnion::claim(const std::string& part, const std::string& file) {
  const auto [owner, is_new] = owners_.emplace(part, file);
  if (is_new) return;
  throw std::runtime_error(fmt::format("{} and {} overlap: both hold {}; give each shard once",
                                       owner->second, file, part));
}

}  // namespace pixtex::judge
