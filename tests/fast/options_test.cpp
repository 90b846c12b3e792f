#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <optional>
#include <stdexcept>

#include "fast/options.h"

namespace pixtex::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

class ScopedVariable {
 public:
  ScopedVariable(const char* name, const char* value) : name_(name) {
    if (const char* before = std::getenv(name)) before_ = before;
    setenv(name, value, 1);
  }
  ScopedVariable(const ScopedVariable&) = delete;
  ~ScopedVariable() { before_ ? setenv(name_, before_->c_str(), 1) : unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> before_;
};

TEST(Options, TheSuiteIsRegisteredForEveryTargetOfThisCpu) {
  ASSERT_FALSE(fast::simd_targets().empty());
  for (const std::string& target : fast::simd_targets()) {
    EXPECT_THAT(" " PIXTEX_TESTED_TARGETS " ", HasSubstr(" " + target + " "));
  }
}

TEST(Options, TheBestTargetIsTheDefault) {
  const ScopedVariable simd("PIXTEX_SIMD", "");
  EXPECT_EQ(fast::choose_kernels({}).name, fast::simd_targets().front());
}

TEST(Options, TheEnvironmentNamesATargetInEitherCase) {
  for (const std::string& target : fast::simd_targets()) {
    std::string lower = target;
    for (char& letter : lower) letter = static_cast<char>(std::tolower(letter));
    const ScopedVariable simd("PIXTEX_SIMD", lower.c_str());
    EXPECT_EQ(fast::choose_kernels({}).name, target);
  }
}

TEST(Options, WhatIsGivenOverridesTheEnvironment) {
  const ScopedVariable simd("PIXTEX_SIMD", "MMX");
  const ScopedVariable threads("PIXTEX_THREADS", "5");
  const std::string last = fast::simd_targets().back();
  EXPECT_EQ(fast::choose_kernels({.simd_target = last}).name, last);
  EXPECT_EQ(fast::choose_threading({.threads = 2}).max_threads, 2);
  EXPECT_EQ(fast::choose_threading({}).max_threads, 5);
}

TEST(Options, AnUnknownTargetIsRefusedWithTheKnownOnes) {
  const ScopedVariable simd("PIXTEX_SIMD", "MMX");
  EXPECT_THAT([] { fast::make_pipeline(); },
              ThrowsMessage<std::runtime_error>(AllOf(HasSubstr("PIXTEX_SIMD is \"MMX\""),
                                                      HasSubstr(fast::simd_targets().front()))));
}

TEST(Options, AThreadCountThatIsNotAPositiveNumberIsRefused) {
  for (const char* value : {"0", "-1", "two", "2x", "99999999999"}) {
    const ScopedVariable threads("PIXTEX_THREADS", value);
    EXPECT_THAT([] { fast::make_pipeline(); },
                ThrowsMessage<std::runtime_error>(HasSubstr("PIXTEX_THREADS")))
        << value;
  }
}

}  // namespace
}  // namespace pixtex::test
