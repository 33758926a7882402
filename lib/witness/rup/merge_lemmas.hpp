#pragma once

#include <cstdint>
#include <vector>

#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/rup/proof_signals.hpp"

namespace qwitness {

/// The lemmas that tie a merged literal m to the two literals that it was made from (Peitl 2019, Lemma 17).
/// The running clause had `in_running` and the pivot p, and the premise had `in_premise` and -p.
///
///     (m, p, -in_running)     Where p is false, m has the phase of `in_running`, and so equals it.
///     (m, -p, -in_premise)    Where p is true, it has that of `in_premise`.
///
/// With them, m can take the place of either literal in its own clause. The step is then a plain resolution.
///
/// Invariant: the two lemmas are kept from the first step that makes m until the last.
class MergeLemmas {
 public:
  explicit MergeLemmas(ProofSignals& signals);

  /// Proves both clauses, unless an earlier step has.
  void prepare(Lit merged);
  /// These offer the first lemma and the second.
  void offer_for_running(Lit merged);
  void offer_for_premise(Lit merged);
  /// One of the steps that make this literal is done.
  void release(Lit merged);

 private:
  struct Lemmas {
    ClauseId for_running = ClauseId::None;
    ClauseId for_premise = ClauseId::None;
    std::uint32_t uses = 0;
    bool proved = false;
  };

  ClauseId prove(Lit merged, Lit pivot, Lit source);

  ProofSignals& signals_;
  const CheckedProof& proof_;
  std::vector<Lemmas> lemmas_;
};

}  // namespace qwitness
