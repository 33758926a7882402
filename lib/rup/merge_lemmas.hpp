#pragma once

#include <cstdint>
#include <vector>

#include "check/checked_proof.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "rup/circuit_clauses.hpp"

namespace qwitness {

/// Ties each merged literal to the two that it was made from (Peitl 2019, Lemma 17):
///
///     (merged, pivot, -in_running)     (merged, -pivot, -in_premise)
class MergeLemmas {
 public:
  explicit MergeLemmas(CircuitClauses& circuit);

  /// Proves both clauses, unless an earlier step has.
  void prepare(Lit merged);
  void offer_running_side(Lit merged);
  void offer_premise_side(Lit merged);
  /// One of the steps that make this literal is done.
  void release(Lit merged);

 private:
  struct Lemmas {
    ClauseId running_side = ClauseId::None;
    ClauseId premise_side = ClauseId::None;
    std::uint32_t uses = 0;
    bool proved = false;
  };

  ClauseId prove(Lit merged, Lit pivot, Lit source);

  CircuitClauses& circuit_;
  const CheckedProof& proof_;
  std::vector<Lemmas> lemmas_;
};

}  // namespace qwitness
