#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/error.hpp"

/// The bounds of docs/trust.md. They keep every index inside its type.
namespace qwitness::limits {

inline constexpr std::uint64_t variable_number = INT32_MAX;
/// A trace numbers its extension variables, one for each clause or definition, past the formula's. So traces
/// need more room than formulas.
inline constexpr std::uint64_t trace_variable_number = std::uint64_t{1} << 40;
inline constexpr std::uint64_t id = INT64_MAX;
/// Variables, clauses, gates or merges of one formula, circuit or proof.
inline constexpr std::size_t count = std::size_t{1} << 29;
/// The steps of a proof that its last step depends on.
inline constexpr std::size_t core_steps = UINT32_MAX - 1;
inline constexpr std::size_t word_length = 4096;
/// Compressions and archives around one file. A file can be made to unpack to itself.
inline constexpr std::size_t packing_layers = 4;
/// The records of one extended header in a tar archive.
inline constexpr std::size_t tar_header_bytes = 1 << 20;
/// The command that BenchExec writes before a solver's output.
inline constexpr std::size_t harness_command_bytes = 1 << 16;
/// A solver's output, unpacked. An audit skims it outside the process that has a time limit.
inline constexpr std::uint64_t log_bytes = std::uint64_t{1} << 30;

inline void require(std::size_t value, std::size_t bound, std::string_view what) {
  if (value > bound) throw Undecided("more than {} {}: that is beyond the limits", bound, what);
}

}  // namespace qwitness::limits
