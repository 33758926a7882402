#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/prefix.hpp"
#include "formats/trace/syntax.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

/// The core of a trace, and where its literals lie.
struct TraceCore {
  ProofDag dag;
  /// Nothing if the trace does not say whether the root is a clause or a cube.
  std::optional<Player> winner;
  ResultLine result;
  /// The first steps of the graph, which are input clauses that the trace only cites. They have no offsets.
  std::size_t unwritten_steps;
  std::vector<std::uint64_t> offsets;
  /// Of the literals of each step; empty unless the trace is plain.
  std::vector<std::uint32_t> lengths;
};

/// Scans the trace backwards, from the last empty step or else from `root`. Steps outside the core are
/// checked for their syntax only, and take no memory.
TraceCore scan_core(const TraceFile& file, std::optional<StepId> root, unsigned threads);

/// The same without the fast path for plain traces. Its offsets are those of whole steps.
TraceCore scan_core_by_words(const TraceFile& file, std::optional<StepId> root, unsigned threads);

}  // namespace qwitness
