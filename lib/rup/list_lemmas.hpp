#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "check/checked_proof.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "rup/chain_lemmas.hpp"
#include "rup/circuit_clauses.hpp"
#include "rup/lemma_writer.hpp"
#include "strategy/decision_lists.hpp"

namespace qwitness {

/// Shows that the decision lists falsify what a reduction removes whenever its condition is false.
/// Reductions must come in the order of the proof, each through `prepare`, `offer` and `pass`.
class ListLemmas {
 public:
  explicit ListLemmas(CircuitClauses& circuit);

  /// Proves what `offer` needs.
  void prepare(Literals reducible, Lit condition);
  /// The hints from the false condition to the false literals.
  void offer(Literals reducible);
  /// Given the unit clause of the condition, moves the variables whose runs end here to their next.
  void pass(const Fact& condition);

 private:
  static constexpr std::uint32_t never_ends = UINT32_MAX;

  /// What each reduction needs of a variable's current run.
  struct Current {
    /// Of (h at the run's end, -literal).
    ClauseId id = ClauseId::None;
    Lit all_true;
    std::uint32_t last = never_ends;
  };
  /// The variable equals the rest of its list. These two clauses spare a walk from its start.
  struct Rest {
    std::size_t run = 0;
    Fact implied_by_variable;
    Fact implies_variable;
  };

  void enter_run(Var var);
  void leave_run(Var var);
  void offer_rest(const Rest& rest, const DecisionLists::Run& run);

  CircuitClauses& circuit_;
  LemmaWriter& writer_;
  const CheckedProof& proof_;
  const Prefix& prefix_;
  std::vector<ChainLemmas> chains_;
  VarMap<Current> current_;
  VarMap<Rest> rests_;
  std::vector<std::uint8_t> block_is_touched_;
  std::vector<std::uint32_t> touched_blocks_;
  std::vector<Var> ending_;
  std::vector<Fact> route_;
};

}  // namespace qwitness
