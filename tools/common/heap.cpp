#include "tools/common/heap.hpp"

#include <sys/resource.h>

#include <cstdint>
#include <cstdlib>
#include <initializer_list>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace qwitness {

bool has_limited_addresses() {
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return true;
  }
  return false;
}

void share_one_arena() {
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);
#endif
}

void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // The heap grows by this many bytes at once. They take no memory until they are touched.
  constexpr int reserved = 1 << 30;
  // glibc's default for M_TOP_PAD.
  constexpr int usual_padding = 128 << 10;
  constexpr std::uintptr_t huge_page = 2 << 20;
  if (has_limited_addresses()) return;
  // Only `sbrk` tells where the heap ends, and `madvise` needs the addresses that it is about to grow into.
  char* const end = static_cast<char*>(sbrk(0));
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(end) % huge_page;
  // A block below this size comes from the heap, and so has huge pages, instead of getting a mapping of its
  // own.
  constexpr int least_mapped_block = 16 << 20;
  mallopt(M_MMAP_THRESHOLD, least_mapped_block);
  mallopt(M_TRIM_THRESHOLD, INT32_MAX);
  // This block makes the heap grow at once, and stays, so that later ones lie past the gap.
  mallopt(M_TOP_PAD, reserved);
  [[maybe_unused]] static void* volatile filler = std::malloc(gap + usual_padding);
  mallopt(M_TOP_PAD, usual_padding);
  if (static_cast<char*>(sbrk(0)) - end >= reserved) madvise(end + gap, reserved - huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace qwitness
