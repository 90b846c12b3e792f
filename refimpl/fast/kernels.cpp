// Highway includes this file again for each instruction set, and with it the -inl.h files, which
// therefore have no include guards and are included only here.
#include "fast/kernels.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <vector>

#ifndef PIXTEX_OMITTED_TARGETS
#define PIXTEX_OMITTED_TARGETS 0
#endif
// AVX3_DL adds nothing that is used here, and the kernels need vectors of a known size.
#define HWY_DISABLED_TARGETS \
  (HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | PIXTEX_OMITTED_TARGETS)
// The portable target has one lane with every compiler.
#define HWY_BROKEN_EMU128 1

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fast/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();

#include "fast/lanes-inl.h"

#include "fast/address-inl.h"
#include "fast/arithmetic-inl.h"
#include "fast/conversion-inl.h"
#include "fast/coordinates-inl.h"
#include "fast/cube-inl.h"
#include "fast/lookup-inl.h"
#include "fast/memory-inl.h"

#include "fast/filter-inl.h"

namespace pixtex::fast::HWY_NAMESPACE {

static void list_kernels(Kernels& kernels) {
  kernels.name = hwy::TargetName(HWY_TARGET);
  kernels.lanes = kLanes;
  list_memory(kernels);
  list_conversions(kernels);
  list_arithmetic(kernels);
  list_coordinates(kernels);
  list_addresses(kernels);
  list_cubes(kernels);
  list_lookups(kernels);
  list_filters(kernels);
}

}  // namespace pixtex::fast::HWY_NAMESPACE

HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace pixtex::fast {

// Highway's own dispatch holds one choice for the whole process, so it is not used.
std::span<const Kernels> supported_kernels() {
  static const std::vector<Kernels> supported = [] {
    const std::pair<std::int64_t, void (*)(Kernels&)> targets[] = {
        {HWY_AVX3, HWY_CHOOSE_AVX3(list_kernels)}, {HWY_AVX2, HWY_CHOOSE_AVX2(list_kernels)},
        {HWY_SSE4, HWY_CHOOSE_SSE4(list_kernels)}, {HWY_SSSE3, HWY_CHOOSE_SSSE3(list_kernels)},
        {HWY_NEON, HWY_CHOOSE_NEON(list_kernels)},
    };
    const std::int64_t above_baseline = hwy::SupportedTargets() & (HWY_STATIC_TARGET - 1);
    std::vector<Kernels> all;
    for (const auto& [target, list] : targets) {
      if (list != nullptr && (above_baseline & target) != 0) list(all.emplace_back());
    }
    HWY_STATIC_DISPATCH(list_kernels)(all.emplace_back());
    return all;
  }();
  return supported;
}

}  // namespace pixtex::fast
#endif
