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

/// The *core* of a trace is its *root*, normally the last empty step, and all ancestors of that. This is its
/// graph, and where in the file its literals lie.
struct TraceCore {
  ProofDag dag;
  /// Nothing if the trace does not say whether the root is a clause or a cube.
  std::optional<Player> winner;
  ResultLine result;
  /// How many of the graph's first steps are input clauses that the trace only cites, as miniQU's do. They
  /// have no offsets.
  std::size_t unwritten_steps;
  /// For each written step, where its literals begin if the fast path has read the trace, and else where the
  /// step does.
  std::vector<std::uint64_t> offsets;
  /// For each written step, the bytes that its literals take. Only the fast path fills this.
  std::vector<std::uint32_t> lengths;
};

/// Trims a trace without loading it. A step cites only earlier ones, so one backward pass over the ids and
/// antecedents finds the core: a step is kept if a kept one cites it. Other steps are checked for their
/// syntax only, and no literal is stored. So memory follows the size of the core, which can be a tiny part of
/// the trace.
///
/// The file is cut into *segments*, which are parsed on several threads and trimmed in order. A *plain*
/// trace, which is text with one step per line, takes the fast path of plain_text.hpp. Any other, and any
/// with a fault, is parsed by the `StepReader`.
TraceCore scan_core(const TraceFile& file, std::optional<StepId> root, unsigned threads);

/// As `scan_core`, but always by the `StepReader`, so that the offsets are those of whole steps.
TraceCore scan_core_by_words(const TraceFile& file, std::optional<StepId> root, unsigned threads);

}  // namespace qwitness
