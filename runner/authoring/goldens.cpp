#include "authoring/goldens.h"

#include <fmt/format.h>

#include <map>
#include <optional>
#include <set>

#include "authoring/by_file.h"
#include "authoring/reference_run.h"
#include "case/discovery.h"
#include "files/write.h"
#include "image/image_file.h"

namespace pixtex::authoring {
namespace {

using Kind = GoldenState::Kind;

// Empty if they are the same.
std::string describe_change(const image::Image& before, const image::Image& after) {
  if (before.format != after.format || before.width != after.width ||
      before.height != after.height) {
    return fmt::format("{}x{} {} against {}x{} {}", before.width, before.height,
                       name_of(before.format), after.width, after.height, name_of(after.format));
  }
  std::size_t count = 0;
  std::size_t first = 0;
  for (std::size_t i = 0; i < before.pixels.size(); ++i) {
    if (before.pixels[i] != after.pixels[i] && count++ == 0) first = i;
  }
  if (count == 0) return "";
  return fmt::format("{} of {} pixels, first at ({}, {}): {} against {}", count,
                     before.pixels.size(), first % before.width, first / before.width,
                     to_string(before.pixels[first], before.format),
                     to_string(after.pixels[first], after.format));
}

GoldenState compare_with_disk(const std::filesystem::path& path, const image::Image& drawn) {
  if (!exists(path)) return {Kind::kMissing, path.string()};
  try {
    const std::string change = describe_change(
        image::read_image_as(path, {drawn.width, drawn.height}, drawn.format), drawn);
    if (change.empty()) return {Kind::kCurrent, path.string()};
    return {Kind::kStale, path.string() + ": it differs from the reference's image in " + change};
  } catch (const image::Mismatch& error) {
    return {Kind::kStale, error.what()};
  } catch (const std::runtime_error& error) {
    return {Kind::kDamaged, error.what()};
  }
}

// A golden is settled once all the steps that name it have been heard.
class PendingGolden {
 public:
  void expect_use() { ++uses_left_; }
  // Returns whether that was the last.
  bool finish_use() { return --uses_left_ == 0; }

  void refuse(const std::string& reason) {
    if (!refusal_) refusal_ = reason;
  }

  void offer(const ReferenceRun& run, const ReferenceRun::GoldenCheck& check) {
    const std::string& name = run.test.heading.name;
    if (!image_) {
      image_ = run.image_of(check);
      first_use_ = fmt::format("{} at line {}", name, check.golden.check.line);
    } else if (const std::string change = describe_change(run.image_of(check), *image_);
               !change.empty()) {
      refuse(
          fmt::format("{}: {} shares this golden with {}, but their images differ in {}; give it "
                      "another name, or narrow \"same_for\"",
                      to_string(check.golden.check), name, first_use_, change));
    }
  }

  [[nodiscard]] GoldenState settle(const std::filesystem::path& path, Writing writing) const {
    if (refusal_) return {Kind::kRefused, path.string() + ": " + *refusal_};
    GoldenState state = compare_with_disk(path, *image_);
    if (writing == Writing::kWhatDiffers && state.kind != Kind::kCurrent)
      files::write_atomically(path, encode(*image_));
    return state;
  }

 private:
  std::size_t uses_left_ = 0;
  std::optional<image::Image> image_;
  std::string first_use_;
  std::optional<std::string> refusal_;
};

std::vector<GoldenState> review_file(const FileTests& tests, Writing writing) {
  std::map<std::filesystem::path, PendingGolden> pending;
  for (const cases::Entry* test : tests) {
    for (const cases::Golden& golden : test->goldens()) pending[golden.path].expect_use();
  }
  std::vector<GoldenState> states;
  for (const cases::Entry* test : tests) {
    if (test->goldens().empty()) continue;
    const ReferenceRun run = run_on_reference(*test);
    for (const ReferenceRun::GoldenCheck& check : run.goldens) {
      if (!run.failure) pending.at(check.golden.path).offer(run, check);
    }
    for (const cases::Golden& golden : test->goldens()) {
      PendingGolden& next = pending.at(golden.path);
      if (run.failure) next.refuse(*run.failure);
      if (!next.finish_use()) continue;
      states.push_back(next.settle(golden.path, writing));
      pending.erase(golden.path);
    }
  }
  return states;
}

}  // namespace

std::vector<GoldenState> review_goldens(std::span<const cases::Entry> tests, Writing writing,
                                        int jobs) {
  return collect_by_file<GoldenState>(
      tests, jobs, [&](const FileTests& file) { return review_file(file, writing); });
}

std::vector<std::filesystem::path> find_orphans(const std::vector<std::filesystem::path>& paths,
                                                std::span<const cases::Entry> tests,
                                                const std::filesystem::path& bundled_cases) {
  // By their real paths, so that a golden that is reached through a link is not taken for an
  // orphan.
  std::set<std::filesystem::path> named;
  for (const cases::Entry& test : tests) {
    for (const cases::Golden& golden : test.goldens()) named.insert(weakly_canonical(golden.path));
  }
  std::vector<std::filesystem::path> orphans = cases::find_golden_files(paths, bundled_cases);
  std::erase_if(orphans, [&](const std::filesystem::path& file) {
    return named.contains(weakly_canonical(file));
  });
  return orphans;
}

bool remove_orphan(const std::filesystem::path& orphan) {
  if (!image::was_encoded_here(orphan)) return false;
  remove(orphan);
  // Without the folder of all goldens, new ones would go elsewhere.
  const std::filesystem::path folder = orphan.parent_path();
  std::error_code is_not_empty;
  if (folder.filename() != "goldens" && !is_symlink(folder)) remove(folder, is_not_empty);
  return true;
}

}  // namespace pixtex::authoring
