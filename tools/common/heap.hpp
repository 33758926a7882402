#pragma once

namespace qwitness {

/// Has the first part of the heap use huge pages and keep what is freed, where glibc and Linux allow it. Page
/// faults otherwise take up to half of a short run.
///
/// docs/performance.md has the gain, under "Huge pages". The price is a peak of memory that is about a tenth
/// higher. Under `ulimit -v` or `ulimit -d` this does nothing, since the reserved addresses would count
/// against the limit.
void prefer_huge_pages();

/// Has all threads allocate from glibc's main arena. Only that gets huge pages, and each other one takes 64
/// MB of addresses, and keeps what its thread has freed. The price is that threads queue for its lock.
void share_one_arena();

/// Whether `ulimit -v` or `ulimit -d` is set.
bool has_limited_addresses();

}  // namespace qwitness
