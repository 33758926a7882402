#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/trace/core_scan.hpp"
#include "formats/trace/syntax.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"

namespace qwitness {

/// Finds a literal of a proof by its number in a trace. Let V be the formula's `declared_variables`, and C
/// the number of clauses in its file. Beyond the formula's own variables, V + k is the *selector* that a cube
/// proof may have for the k-th of those clauses. The fresh variables of the proof's definitions follow from V
/// + C + 1 on.
class LiteralDecoder {
 public:
  LiteralDecoder(const Formula& formula, Player winner, std::size_t fresh_variables);

  /// Nothing if there is no such variable.
  Lit operator()(std::uint64_t number, bool negative) const {
    const std::optional<Var> var = formula_->names.find(number);
    return var ? Lit(*var, negative) : encoding_literal(number, negative);
  }

 private:
  Lit encoding_literal(std::uint64_t number, bool negative) const;

  const Formula* formula_;
  Player winner_;
  std::size_t fresh_variables_;
};

/// Calls `visit` for the steps at these rising offsets, as the `StepReader` parses them.
void for_each_raw_step(const TraceFile& file, std::span<const std::uint64_t> offsets,
                       const std::function<void(const RawStep&)>& visit);

/// The literals of the written steps of the core, which is the part of the trace that the proof needs. They
/// are not kept, but parsed from the file on each pass over the proof: in *batches* of neighbouring steps, on
/// several threads, ahead of the consumer. Cubes come negated. Takes the core's offsets and lengths.
std::shared_ptr<const LiteralStore> trace_literals(TraceFile file, TraceCore& core, const Game& game,
                                                   unsigned threads);

}  // namespace qwitness
