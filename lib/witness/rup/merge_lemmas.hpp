#pragma once

#include <cstdint>
#include <vector>

#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/rup/proof_signals.hpp"

namespace qwitness {

/// The RUP lemmas that tie a merged literal m of a long-distance resolution to the two literals that it was
/// made from. They are the clauses E of Peitl 2019, Lemma 17.
///
/// The step resolves the *running clause* of a chain, which has the pivot literal p and `in_running`, with a
/// *premise*, which has -p and `in_premise`. Those two are literals of one variable u, and may be merged
/// themselves. In the circuit, m is the effective literal u <-> phase (Definition 18 there), and p chooses
/// the phase:
///
///     (m, p, -in_running)     Where p is false, m has the phase of `in_running`, and so equals it.
///     (m, -p, -in_premise)    Where p is true, m has the phase of `in_premise`.
///
/// With these lemmas, m can take the place of either literal in its own clause. The step is then a plain
/// resolution. To *offer* a clause is to propose it as the next LRAT hint of the lemma that is being written.
/// `LemmaWriter` cites it only if it is unit or false.
///
/// Invariant: the two lemmas are kept from the first step that makes m until the last.
class MergeLemmas {
 public:
  explicit MergeLemmas(ProofSignals& signals);

  /// Proves both clauses, unless an earlier step has.
  void prepare(Lit merged);
  /// Offers (m, p, -in_running).
  void offer_for_running(Lit merged);
  /// Offers (m, -p, -in_premise).
  void offer_for_premise(Lit merged);
  /// Tells that one of the steps that make this literal is done. After the last, the lemmas are deleted.
  void release(Lit merged);

 private:
  struct Lemmas {
    ClauseId for_running = ClauseId::None;
    ClauseId for_premise = ClauseId::None;
    std::uint32_t uses = 0;
    bool proved = false;
  };

  /// Writes the lemma (merged, pivot, -source).
  ClauseId prove(Lit merged, Lit pivot, Lit source);

  ProofSignals& signals_;
  const CheckedProof& proof_;
  /// Indexed by `CheckedProof::merge_position`.
  std::vector<Lemmas> lemmas_;
};

}  // namespace qwitness
