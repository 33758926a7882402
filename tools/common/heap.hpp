#pragma once

namespace qwitness {

/// Has the first part of the heap use huge pages and keep what is freed, where glibc and Linux allow it. Page
/// faults otherwise take up to half of a short run.
///
/// docs/performance.md has the gain, under "Huge pages". The price is a peak of memory that is about a tenth
/// higher. Under `ulimit -v` or `ulimit -d` this does nothing, since the reserved addresses would count
/// against the limit.
///
/// Only glibc's main arena gets huge pages. With `shares_arena` all threads allocate from it, and so queue
/// for its lock.
void prefer_huge_pages(bool shares_arena);

}  // namespace qwitness
