#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/rup/proof_signals.hpp"

namespace qwitness {

/// The lemmas (-g, c) and (g, -c), for each gate variable g of the formula and its copy c (see `copy_gates`).
/// They follow from the gate's clauses and the lemmas of its inputs, and serve as the links of g.
class CopyLemmas {
 public:
  /// Writes them all. There may be no copies.
  CopyLemmas(const FlatLists<Signal>& copies, ProofSignals& signals);

  /// Carries a value between a variable and its function or its copy, either way.
  void offer_link(Var var);

 private:
  void link_copy(const Gate& gate, std::span<const Signal> copy, std::size_t& next_clause);

  ProofSignals& signals_;
  LemmaWriter& writer_;
  const Formula& formula_;
  std::vector<std::array<Fact, 2>> copy_links_;
};

}  // namespace qwitness
