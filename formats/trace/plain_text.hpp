#pragma once

#include <cstdint>
#include <optional>

#include "formats/trace/segment.hpp"
#include "formats/trace/syntax.hpp"

namespace qwitness {

// The fast path for *plain* traces, as solvers write them: text with one step per line, in numbers of at
// most 12 digits. Whatever is not plain, malformed input included, is left to the StepReader.
//
//     ID LITERAL... 0 ANTECEDENT... 0          in QRP
//     ID 0|1 LITERAL... 0 ANTECEDENT... 0      in Qute's format, with 1 for a cube
//
// Most of a trace is literals, and trimming needs none. So the id is parsed from the start of the line and
// the antecedents from its end. The literals between are only shown to be well-formed, by operations on
// bit masks of 64 characters at a time (see `Landmarks`): the line has nothing but numbers, and no more
// zeros than its lists need.

/// The offset of the first line after the steps, if the trace ends as a plain one does.
std::optional<std::uint64_t> find_end_of_steps(const TraceFile& file);

/// Collects the steps whose lines begin in [first, last). False if one of those lines is not plain.
bool scan_plain_lines(const TraceFile& file, std::uint64_t first, std::uint64_t last, Segment& segment);

}  // namespace qwitness
