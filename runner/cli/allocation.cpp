// By default, most of a run's time would go to the kernel, handing over images page by page. A
// sanitizer keeps its own allocator.
#include <malloc.h>
#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

#ifndef PIXTEX_SANITIZED

namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

// Test after test takes buffers of like sizes, so those that are freed are kept.
[[gnu::constructor]] void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  mallopt(M_TOP_PAD, 1 << 20);
  mallopt(M_MXFAST, 0);  // each large request would first merge all the small blocks
}

void ask_for_huge_pages(void* memory, std::size_t size) {
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(memory) % kHugePage;
  madvise(static_cast<std::byte*>(memory) + lead, (size - lead) / kHugePage * kHugePage,
          MADV_HUGEPAGE);
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const memory = std::malloc(size > 0 ? size : 1);
  if (memory == nullptr) throw std::bad_alloc();
  if (size >= 2 * kHugePage) ask_for_huge_pages(memory, size);
  return memory;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

#endif
