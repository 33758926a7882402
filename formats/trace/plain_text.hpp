#pragma once

#include <cstdint>
#include <optional>

#include "formats/trace/segment.hpp"
#include "formats/trace/syntax.hpp"

namespace qwitness {

/// The fast path for *plain* traces, as solvers write them: text with one step per line, in numbers of at
/// most 12 digits. Whatever is not plain, malformed input included, is left to the StepReader.

/// The offset of the first line after the steps, if the trace ends as a plain one does.
std::optional<std::uint64_t> find_end_of_steps(const TraceFile& file);

/// Collects the steps whose lines begin in [first, last). False if one of those lines is not plain.
bool scan_plain_lines(const TraceFile& file, std::uint64_t first, std::uint64_t last, Segment& segment);

}  // namespace qwitness
