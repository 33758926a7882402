#pragma once

namespace qwitness {

/// Has the first part of the heap use huge pages and keep what is freed, where glibc and Linux allow it. Page
/// faults otherwise take up to half of a short run. The price is a somewhat higher peak of memory.
void prefer_huge_pages(unsigned threads);

}  // namespace qwitness
