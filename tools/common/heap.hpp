#pragma once

namespace qwitness {

/// Has the first part of the heap use huge pages and keep what is freed, where glibc and Linux allow it. Page
/// faults otherwise take up to half of a short run.
///
/// It is measured on the 28 traces and the machine of docs/performance.md, best of nine, with huge pages on
/// request only. Under `ulimit -v` it does nothing, which gives the last row.
///
///                                    qbf-certify   qrpcheck
///     as it is                       1.90 s        1.13 s
///     without `sbrk` and `madvise`   2.95 s        1.61 s
///     without any of it              3.30 s        1.78 s
///
/// The price is a higher peak: 1.9 GB instead of 1.7 GB for a core of ten million steps.
void prefer_huge_pages(unsigned threads);

}  // namespace qwitness
