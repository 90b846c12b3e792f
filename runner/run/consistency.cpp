#include "run/consistency.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <sstream>

namespace pixtex::run {
namespace {

// Empty if `other` has them all.
std::string first_word_not_in(const std::string& words, const std::string& other) {
  std::istringstream stream(other);
  const std::set<std::string> known{std::istream_iterator<std::string>(stream), {}};
  stream = std::istringstream(words);
  for (std::string word; stream >> word;) {
    if (!known.contains(word)) return word;
  }
  return {};
}

std::optional<std::string> changed_string(const driver::Description& first,
                                          const driver::Statements& now) {
  if (now.version.empty()) return std::nullopt;
  if (now.version != first.version)
    return fmt::format("GL_VERSION was \"{}\", and is now \"{}\"", first.version, now.version);
  if (now.renderer != first.renderer)
    return fmt::format("GL_RENDERER was \"{}\", and is now \"{}\"", first.renderer, now.renderer);
  if (now.extensions == first.extensions) return std::nullopt;
  if (const std::string gone = first_word_not_in(first.extensions, now.extensions); !gone.empty())
    return gone + " has gone from GL_EXTENSIONS";
  if (const std::string come = first_word_not_in(now.extensions, first.extensions); !come.empty())
    return come + " was not in GL_EXTENSIONS at first";
  return std::nullopt;
}

const driver::Skip* skip_in(const Attempt& attempt) {
  const auto* observed = std::get_if<driver::Observations>(&attempt.outcome);
  return observed != nullptr && observed->skipped ? &*observed->skipped : nullptr;
}

}  // namespace

Attempt Consistency::play(Worker& worker, const cases::Test& test) {
  Attempt attempt = worker.play(test);
  std::optional<std::string> contradiction = note(attempt.statements);
  if (const driver::Skip* skip = skip_in(attempt);
      !contradiction && skip != nullptr && is_new(*skip)) {
    worker.retire();
    Attempt again = worker.play(test);
    if (std::holds_alternative<WorkerDeath>(again.outcome)) return again;
    contradiction = note(again.statements);
    if (skip_in(again) != nullptr && *skip_in(again) == *skip) {
      const std::lock_guard lock(mutex_);
      confirmed_.insert(*skip);
    } else if (!contradiction) {
      contradiction = fmt::format("\"{}\" does not hold in a new process", to_string(*skip));
    }
  }
  if (contradiction) {
    attempt.outcome =
        driver::Observations{.broken = "the driver contradicts itself: " + *contradiction};
    attempt.contradicts_run = true;
    worker.retire();
  }
  return attempt;
}

// The strings are compared in every test, so a missing feature needs no second try.
bool Consistency::is_new(const driver::Skip& skip) {
  const std::lock_guard lock(mutex_);
  return skip.kind != driver::Skip::Kind::kFeature && !confirmed_.contains(skip);
}

std::optional<std::string> Consistency::note(const driver::Statements& statements) {
  if (auto changed = changed_string(first_, statements)) return changed;
  const std::lock_guard lock(mutex_);
  for (const auto& [name, values] : statements.limits) {
    const std::vector<double>& earlier = limits_.try_emplace(name, values).first->second;
    // One limit may be asked for as an integer and as a float.
    const auto is_same = [](double a, double b) {
      return static_cast<float>(a) == static_cast<float>(b);
    };
    if (!std::equal(earlier.begin(), earlier.end(), values.begin(), values.end(), is_same)) {
      return fmt::format("{} was {}, and is now {}", name, fmt::join(earlier, ", "),
                         fmt::join(values, ", "));
    }
  }
  for (const driver::Request& request : statements.requests) {
    if (auto contradiction = note(request)) return contradiction;
  }
  return std::nullopt;
}

std::optional<std::string> Consistency::note(const driver::Request& request) {
  auto& [granted, refused] = requests_[request.thing];
  const Size size{request.width, request.height};
  const auto fits_in = [](Size small, Size large) {
    return small.first <= large.first && small.second <= large.second;
  };
  if (request.is_granted) {
    granted.insert(size);
    if (std::erase_if(refused, [&](Size other) { return fits_in(other, size); }) == 0)
      return std::nullopt;
  } else if (std::none_of(granted.begin(), granted.end(),
                          [&](Size other) { return fits_in(size, other); })) {
    refused.insert(size);
    return std::nullopt;
  }
  return fmt::format("it has both granted and refused the same {}", request.thing);
}

}  // namespace pixtex::run
