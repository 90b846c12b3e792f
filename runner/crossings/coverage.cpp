#include "crossings/coverage.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <mutex>

#include "crossings/bearing.h"
#include "features/plan.h"
#include "parallel/for_each.h"

namespace pixtex::crossings {
namespace {

using cases::Term;

constexpr std::size_t kSampleSize = 40;
constexpr int kMostPixelsInSample = 1000;

enum class Meeting : std::uint8_t { kNone, kPresent, kMeasured, kBearing };

// Three terms in rising order. A pair has its second one twice.
using Tuple = std::array<std::size_t, 3>;

bool share_a_pixel(const PixelSet& a, const PixelSet& b, const PixelSet& c) {
  for (std::size_t word = 0; word < a.size(); ++word) {
    if ((a[word] & b[word] & c[word]) != 0) return true;
  }
  return false;
}

class Meetings {
 public:
  explicit Meetings(const cases::FeatureTable& table)
      : table_(table), terms_(terms_of(table)), meetings_(index_of({0, 0, terms_.size()})) {}

  // `bearing` is empty if the test was not measured.
  void add(const cases::Crossing& crossing, const std::vector<PixelSet>& bearing) {
    std::vector<std::size_t> held;
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      if (crossing.values[terms_[i].feature] == terms_[i].value) held.push_back(i);
    }
    for_each_tuple(held, [&](const Tuple& tuple) {
      const auto pixels = [&](std::size_t i) -> const PixelSet& {
        return bearing[terms_[tuple[i]].feature];
      };
      Meeting& meeting = meetings_[index_of(tuple)];
      meeting = std::max(meeting, Meeting::kPresent);
      if (meeting == Meeting::kBearing || bearing.empty()) return;
      meeting =
          share_a_pixel(pixels(0), pixels(1), pixels(2)) ? Meeting::kBearing : Meeting::kMeasured;
    });
  }

  void count(Coverage& coverage) const {
    std::vector<std::size_t> all(terms_.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = i;
    for_each_tuple(all, [&](const Tuple& tuple) {
      const Meeting meeting = meetings_[index_of(tuple)];
      const std::array conditions = {terms_[tuple[0]].condition(), terms_[tuple[1]].condition(),
                                     terms_[tuple[2]].condition()};
      if (meeting == Meeting::kNone && !cases::Choices(table_).demand(conditions)) return;
      const bool is_pair = tuple[1] == tuple[2];
      Share& share = is_pair ? coverage.pairs : coverage.triples;
      ++share.possible;
      if (meeting != Meeting::kNone) ++share.present;
      if (meeting >= Meeting::kMeasured) ++share.measured;
      if (meeting == Meeting::kBearing) {
        ++share.bearing;
      } else if (is_pair && coverage.measured_tests == coverage.tests) {
        coverage.missed_pairs.push_back(name_of(tuple[0]) + " with " + name_of(tuple[1]));
      }
    });
  }

 private:
  // Among all the tuples whose terms do not fall.
  static std::size_t index_of(const Tuple& tuple) {
    const auto [a, b, c] = tuple;
    return a + b * (b + 1) / 2 + c * (c + 1) * (c + 2) / 6;
  }

  [[nodiscard]] const cases::Feature& feature_of(std::size_t term) const {
    return table_.features()[terms_[term].feature];
  }

  [[nodiscard]] std::string name_of(std::size_t term) const {
    return feature_of(term).name + " " + feature_of(term).values[terms_[term].value].label;
  }

  // Every pair of these terms, and every triple with an extension's setting.
  template <typename Visit>
  void for_each_tuple(const std::vector<std::size_t>& terms, Visit visit) const {
    for (auto a = terms.begin(); a != terms.end(); ++a) {
      for (auto b = a + 1; b != terms.end(); ++b) {
        visit(Tuple{*a, *b, *b});
        const bool has_setting = feature_of(*a).is_setting || feature_of(*b).is_setting;
        for (auto c = b + 1; c != terms.end(); ++c) {
          if (has_setting || feature_of(*c).is_setting) visit(Tuple{*a, *b, *c});
        }
      }
    }
  }

  const cases::FeatureTable& table_;
  std::vector<Term> terms_;
  std::vector<Meeting> meetings_;
};

std::vector<const cases::Entry*> sample_of(std::vector<const cases::Entry*> tests) {
  if (tests.size() <= kSampleSize) return tests;
  std::erase_if(tests, [](const cases::Entry* test) {
    return test->framebuffer().width * test->framebuffer().height > kMostPixelsInSample;
  });
  std::vector<const cases::Entry*> sample(std::min(kSampleSize, tests.size()));
  for (std::size_t i = 0; i < sample.size(); ++i)
    sample[i] = tests[i * tests.size() / sample.size()];
  return sample;
}

}  // namespace

std::vector<Coverage> measure_coverage(std::span<const cases::Entry> tests, bool measures_all,
                                       int jobs) {
  std::map<std::filesystem::path, std::vector<const cases::Entry*>> by_file;
  for (const cases::Entry& test : tests) {
    if (test.crossing() != nullptr) by_file[test.heading().file].push_back(&test);
  }
  std::vector<Coverage> coverages;
  for (const auto& file : by_file) {
    const std::vector<const cases::Entry*>& entries = file.second;
    Meetings meetings(*entries.front()->features());
    for (const cases::Entry* entry : entries) meetings.add(*entry->crossing(), {});
    const std::vector<const cases::Entry*> measured = measures_all ? entries : sample_of(entries);
    std::mutex mutex;
    parallel::for_each(measured.size(), jobs, [&](std::size_t i) {
      const std::vector<PixelSet> bearing = measure_bearing(*measured[i]);
      const std::scoped_lock lock(mutex);
      meetings.add(*measured[i]->crossing(), bearing);
    });
    meetings.count(coverages.emplace_back(Coverage{file.first, entries.size(), measured.size()}));
  }
  return coverages;
}

}  // namespace pixtex::crossings
