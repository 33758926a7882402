#include "witness/optimise/proof/journal_proof.hpp"

#include <cassert>
#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>

#include "circuit/signal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/optimise/network/journal.hpp"

namespace qwitness {

JournalProof::JournalProof(const Journal& journal, Derivation& proof)
    : journal_(journal), proof_(proof), case_split_(journal.gates().node_count(), proof) {
  for (const Derivation& sat_proof : journal.sat_proofs()) join(sat_proof);
  prove_windows_before(static_cast<Journal::StepIndex>(journal.steps().size()));
  if (next_step() < journal.steps().size()) throw std::logic_error("a step of the optimiser has no proof");
}

/// Stops early at a step by SAT.
void JournalProof::prove_windows_before(Journal::StepIndex end) {
  while (next_step() < end && !journal_.steps()[next_step()].is_by_sat) prove_by_window(next_step());
}

/// Adds to the window the steps before `end` that lead from a node to what it has become.
void JournalProof::define_steps_from(Node node, Journal::StepIndex end) {
  for (Journal::StepIndex step = journal_.replaced_by(node); step < end; step = journal_.replaced_by(node)) {
    const Signal replacement = journal_.steps()[step].replacement;
    case_split_.define_equal(node, replacement, lemmas_[2 * std::size_t{step}],
                             lemmas_[2 * std::size_t{step} + 1]);
    node = replacement.node();
  }
}

void JournalProof::prove_by_window(Journal::StepIndex step) {
  case_split_.clear_window();
  for (const Node gate : journal_.window(step)) {
    if (!journal_.gates().is_gate(gate)) continue;
    const auto operands = journal_.gates().operands(gate);
    define_steps_from(operands.left.node(), step);
    define_steps_from(operands.right.node(), step);
    case_split_.define_gate(gate, operands);
  }
  const Signal gate(journal_.steps()[step].gate);
  const Signal replacement = journal_.steps()[step].replacement;
  for (const bool is_converse : {false, true}) {
    const std::optional<Hint> lemma = case_split_.prove(gate ^ !is_converse, replacement ^ is_converse);
    if (!lemma) throw std::logic_error("the optimiser has replaced a gate by another function");
    lemmas_.push_back(*lemma);
  }
}

/// The solver has had clauses of steps that were made between its calls. Such a step may in turn rest on the
/// solver's earlier conclusions, so the steps are proved as the solver's lemmas come to cite them.
void JournalProof::join(const Derivation& sat_proof) {
  Hints joined;
  auto conclusion = sat_proof.conclusions.begin();
  const auto prove_steps_before = [&](Journal::StepIndex end) {
    for (prove_windows_before(end); next_step() < end && conclusion != sat_proof.conclusions.end();
         prove_windows_before(end)) {
      for (int clause = 0; clause < 2; ++clause) lemmas_.push_back(joined.at(conclusion++->position()));
    }
  };
  sat_proof.join(
      std::identity(),
      [&](Hint hint, Hints& hints) {
        if (hint.kind() != Hint::Kind::Deferred) return hints.push_back(hint);
        prove_steps_before(hint.position() / 2 + 1);
        hints.push_back(lemmas_.at(hint.position()));
      },
      [&](Signals clause, const Hints& hints) { return joined.emplace_back(proof_.add(clause, hints)); });
  // `joined` is indexed by the positions of the lemmas, so none may have been dropped.
  assert(joined.size() == sat_proof.size());
  prove_steps_before(static_cast<Journal::StepIndex>(journal_.steps().size()));
}

void JournalProof::cite_steps_from(Signal signal, Hints& hints) const {
  for (Journal::StepIndex step = journal_.replaced_by(signal.node()); step != Journal::no_step;
       step = journal_.replaced_by(signal.node())) {
    hints.push_back(lemmas_[Journal::clause_of(step, /*is_converse=*/!signal.negative()).position()]);
    signal = journal_.steps()[step].replacement ^ signal.negative();
  }
}

}  // namespace qwitness
