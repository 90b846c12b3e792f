// What a case may ask for. docs/case-format.md lists these.
#pragma once

#include <cstddef>

namespace pixtex::cases {

// A fuzzer gets to the same refusals sooner with small budgets.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr std::size_t kBudgetDivisor = 2048;
#else
inline constexpr std::size_t kBudgetDivisor = 1;
#endif

inline constexpr std::size_t kMiB = 1 << 20;

inline constexpr std::size_t kMaxFileSize = 16 * kMiB;
inline constexpr std::size_t kMaxCubeFileSize = 1024 * kMiB;
inline constexpr std::size_t kMaxDepth = 64;
inline constexpr std::size_t kMaxKeys = 4096;
inline constexpr std::size_t kMaxTextLength = 4096;
inline constexpr std::size_t kMaxTestsInFile = 10'000;
inline constexpr std::size_t kMaxGoldensInFile = 100'000;
inline constexpr std::size_t kMaxContextsInTest = 16;
inline constexpr std::size_t kMaxStepsInTest = 100'000;
inline constexpr std::size_t kMaxStepsInFile = 5'000'000 / kBudgetDivisor;
inline constexpr std::size_t kMaxValuesInList = (1 << 24) / kBudgetDivisor;
inline constexpr std::size_t kMaxValuesInFile = (1 << 28) / kBudgetDivisor;
inline constexpr std::size_t kMaxDataInCall = 256 * kMiB / kBudgetDivisor;
inline constexpr std::size_t kMaxDataInTest = 1024 * kMiB / kBudgetDivisor;
// A call that reads nothing, if the driver is right, gets a null pointer rather than more than
// this.
inline constexpr std::size_t kMaxPadding = 16 * kMiB / kBudgetDivisor;
inline constexpr std::size_t kMaxMistakesInFile = 20;
// Finding a likely mend takes time, so a mistake is not followed through a whole matrix.
inline constexpr std::size_t kMaxRepeatsInFile = 200;

}  // namespace pixtex::cases
