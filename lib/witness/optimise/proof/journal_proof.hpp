#pragma once

#include "circuit/signal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/optimise/network/journal.hpp"
#include "witness/optimise/proof/case_split.hpp"

namespace qwitness {

/// The RUP lemmas for the two clauses of each step of a journal. They are over the journal's gates, and cite
/// nothing else.
class JournalProof {
 public:
  /// Adds the lemmas to `proof`. A step that does not hold is a logic_error. The journal must outlive this.
  JournalProof(const Journal& journal, Derivation& proof);

  /// Appends the hints that carry falsity from a signal to what has become of it.
  void cite_steps_from(Signal signal, Hints& hints) const;

 private:
  Journal::StepIndex next_step() const { return static_cast<Journal::StepIndex>(lemmas_.size() / 2); }
  void prove_windows_before(Journal::StepIndex end);
  void prove_by_window(Journal::StepIndex step);
  void define_steps_from(Node node, Journal::StepIndex end);
  void join(const Derivation& sat_proof);

  const Journal& journal_;
  Derivation& proof_;
  CaseSplit case_split_;
  /// The lemma for each clause of the steps so far, at the position of its `Journal::clause_of`.
  Hints lemmas_;
};

}  // namespace qwitness
