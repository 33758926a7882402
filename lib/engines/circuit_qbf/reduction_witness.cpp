#include "engines/circuit_qbf/reduction_witness.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/gate_trees.hpp"
#include "engines/circuit_qbf/multi_output_list.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// `gates_.build(signal)` gives the copy, in the strategy's AIG, of a signal of the circuit form. A hint of
/// the kind `Deferred` names an assignment of the proof. One of the kind `Given` names a *goal clause*: these
/// say that the opponent wins, and are what the witness refutes (core/formula.hpp).
class ReductionExtractor {
 public:
  ReductionExtractor(const CircuitQbf& qbf, Player winner, ReductionProof proof)
      : qbf_(qbf),
        proof_(std::move(proof)),
        strategy_(qbf.formula(), winner),
        goal_(goal_clauses(qbf.formula(), winner)),
        refutation_(proof_.spill()),
        gates_(qbf.graph(), strategy_.aig, refutation_),
        outputs_(proof_.assignments().size()) {}

  Witness extract(Literals preferred) && {
    proof_.lemmas.trim();
    build_functions(preferred);
    // The reductions are in the order of their lemmas. Once the lemma of a reduction has been copied, its
    // condition is known to be false, and its decision list goes on to the next entry.
    std::size_t position = 0;
    auto reduction = list_of_.begin();
    refutation_.conclusions =
        proof_.lemmas.join([&](Signal signal) { return gates_.build(signal); },
                           [&](Hint hint, Hints& hints) { cite(hint, hints); },
                           [&](Signals clause, const Hints& hints) {
                             const Hint lemma = refutation_.add(clause, hints);
                             while (proof_.lemmas.is_dropped(position)) ++position;
                             if (reduction != list_of_.end() &&
                                 proof_.reductions()[reduction->first].lemma.position() == position)
                               (reduction++)->second->pass_entry(lemma);
                             ++position;
                             return lemma;
                           });
    assert(reduction == list_of_.end());
    return witness_of(std::move(strategy_), std::move(refutation_));
  }

 private:
  /// The assignments of one decision list, as positions in the proof.
  using Assignments = std::vector<std::uint32_t>;

  /// Goes from the outermost quantifier level inward, since a condition reads the functions of the winner's
  /// earlier variables.
  void build_functions(Literals preferred) {
    const Prefix& prefix = qbf_.formula().prefix;
    for (const Var var : prefix.variables()) {
      if (strategy_.has_function(var)) gates_.replace_input(input_of(Lit(var)), always_false);
    }
    for (const Lit literal : preferred)
      gates_.replace_input(input_of(Lit(literal.var())), always_true ^ literal.negative());
    std::map<std::pair<QuantifierLevel, Signal>, Assignments> by_level_and_guard;
    for (const std::uint32_t position : proof_.lemmas.cited(Hint::Kind::Deferred)) {
      const ReductionProof::Reduction& reduction =
          proof_.reductions()[proof_.assignments()[position].reduction];
      by_level_and_guard[{reduction.level, reduction.guard}].push_back(position);
    }
    for (const auto& [key, assignments] : by_level_and_guard) build_list(assignments);
    for (const auto [variable, function] : proof_.definitions())
      gates_.replace_input(variable, gates_.build(function));
    for (const Var var : prefix.variables()) {
      if (strategy_.has_function(var)) strategy_.signals[var] = gates_.build(qbf_.signal(Lit(var)));
    }
    // A list need be right only where its *guard* is false. The guard may read the very functions of its
    // list, so it is built last.
    auto list = lists_.begin();
    for (const auto& [key, assignments] : by_level_and_guard) (list++)->set_guard(gates_.build(key.second));
  }

  void build_list(const Assignments& assignments) {
    std::vector<std::uint32_t> reductions;
    std::vector<Signal> conditions;
    std::map<Signal, std::vector<MultiOutputList::Value>> values;
    for (const std::uint32_t position : assignments) {
      const auto [reduction, variable, value] = proof_.assignments()[position];
      if (reductions.empty() || reductions.back() != reduction) {
        reductions.push_back(reduction);
        conditions.push_back(gates_.build(proof_.reductions()[reduction].condition));
      }
      values[variable].push_back({static_cast<std::uint32_t>(conditions.size() - 1), gates_.build(value)});
    }
    MultiOutputList& list = lists_.emplace_back(strategy_.aig, conditions, refutation_);
    for (const std::uint32_t reduction : reductions) list_of_[reduction] = &list;
    std::map<Signal, MultiOutputList::Output> outputs;
    for (const auto& [variable, own_values] : values) {
      outputs[variable] = list.add_output(own_values);
      gates_.replace_input(variable, list.function(outputs[variable]));
    }
    for (const std::uint32_t position : assignments)
      outputs_[position] = outputs[proof_.assignments()[position].variable];
  }

  void cite(Hint hint, Hints& hints) {
    if (hint.kind() == Hint::Kind::Deferred) {
      list_of_.at(proof_.assignments()[hint.position()].reduction)
          ->cite_value(outputs_[hint.position()], hints);
    } else if (hint.kind() == Hint::Kind::Given && hint.position() >= goal_.size()) {
      // A side clause of a conditional witness (see `LemmaWriter`) has no variable of the winner.
      hints.push_back(hint);
    } else if (hint.kind() == Hint::Kind::Given) {
      // The lemmas speak of functions, and the goal clause of variables. The *links*, which equate a variable
      // of the winner with its function, carry the values of the false literals in, and that of a unit out.
      cite_links(goal_[hint.position()], hints);
      hints.push_back(hint);
      cite_links(goal_[hint.position()], hints);
    } else {
      gates_.cite(hint, hints);
    }
  }

  void cite_links(Literals clause, Hints& hints) const {
    for (const Lit literal : clause) {
      if (strategy_.has_function(literal.var())) hints.push_back(Hint::link(literal.var()));
    }
  }

  const CircuitQbf& qbf_;
  ReductionProof proof_;
  Strategy strategy_;
  Clauses goal_;
  Derivation refutation_;
  GateTrees gates_;
  std::deque<MultiOutputList> lists_;
  /// The list of each reduction that has an assignment which is cited.
  std::map<std::uint32_t, MultiOutputList*> list_of_;
  /// For each assignment that is cited, the output of that list which is its variable.
  std::vector<MultiOutputList::Output> outputs_;
};

}  // namespace

Witness extract_witness(const CircuitQbf& qbf, Player winner, ReductionProof proof, Literals preferred) {
  return ReductionExtractor(qbf, winner, std::move(proof)).extract(preferred);
}

}  // namespace qwitness
