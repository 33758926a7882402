// The witness is built in a `WitnessDraft`: a circuit with RUP lemmas over its *signals*, the literals of its
// nodes. A signal is *open* while it may be used but is not yet defined. The `ClauseLifter` passes over the
// map, forward for a Herbrand witness and backward for a Skolem witness. It keeps a signal for each variable
// and a lemma for each clause, which is the clause over those signals.
//
//   draft_.prove(literals, hints)   adds a lemma, and gives the hint that names it
//   lifter_->prove(clause, hints)   adds the lemma of a clause of the map, for the pass to use
//   input_of(literal)               the literal itself as a signal: an input of the circuit
//   cite_path(tree, i, hints)       cites the gates from the root of a conjunction to its leaf i
//   cite_upward(tree, hints)        cites all its gates, from the leaves to the root

#include "preprocess/lift/lift.hpp"

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/clause_lifter.hpp"
#include "preprocess/lift/goal_lemmas.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/embedding.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/recording.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// Drafts the whole witness: the lemmas for the steps of the map, joined to the outer goal clauses at one end
/// and to the inner ones at the other.
class WitnessLifter {
 public:
  WitnessLifter(const Map& map, const Remainder& remainder, const Strategy& inner, WitnessDraft& draft)
      : map_(map),
        remainder_(remainder),
        inner_(inner),
        draft_(draft),
        copies_(inner.aig.node_count()),
        functions_(map.formula().prefix.size()) {}

  /// For a universal winner the goal clauses are the matrix, so this derives the clauses of the remainder
  /// from those of the formula: all of them, or those at the `cited` positions. The signals of universal
  /// variables start open, and so do those of a circuit's gates.
  void draft_herbrand(const std::optional<std::vector<std::uint32_t>>& cited) {
    std::vector<ClauseRef> wanted = cited ? std::vector<ClauseRef>() : remainder_.clauses;
    for (const std::uint32_t k : cited.value_or(std::vector<std::uint32_t>()))
      wanted.push_back(remainder_.clauses[k]);
    lifter_.emplace(map_, Player::Forall, wanted, draft_, [&](Var var) {
      return map_.is_universal(var) || !map_.formula().prefix.contains(var) ? draft_.create_open()
                                                                            : input_of(Lit(var));
    });
    note_functions();
    prove_matrix(map_.formula(), *lifter_, draft_);
    lifter_->run();
    copy_inner_circuit();
    ClauseMap<std::uint8_t> is_wanted(map_.clauses().size());
    for (const ClauseRef clause : wanted) is_wanted[clause] = 1;
    for (const ClauseRef clause : remainder_.clauses)
      inner_goal_.push_back(is_wanted[clause] != 0 ? lifter_->current_lemma(clause) : Hint::none());
  }

  /// If all clauses of the remainder were true, then all of the formula would be, which the goal clauses
  /// deny. So some clause of the remainder is false, which is what the last inner goal clause says. An
  /// existential variable that the remainder lacks starts as false.
  void draft_skolem() {
    std::vector<ClauseRef> wanted;
    for (std::size_t k = 0; k < map_.formula().matrix.size(); ++k)
      wanted.push_back(static_cast<ClauseRef>(k));
    VarMap<std::uint8_t> remains(map_.variable_count());
    for (const Var var : remainder_.variables) remains[var] = 1;
    lifter_.emplace(map_, Player::Exists, wanted, draft_, [&](Var var) {
      if (map_.is_universal(var)) return input_of(Lit(var));
      return remains[var] != 0 ? draft_.create_open() : always_false;
    });
    copy_inner_circuit();
    const std::vector<Signal> some_clause_is_false = assume_remainder();
    lifter_->run();
    note_functions();
    const Hint not_all_true = refute_goal(map_.formula(), *lifter_, draft_);
    draft_.set_guard(always_false);
    hints_ = {not_all_true};
    cite_upward(*all_true_, hints_);
    inner_goal_.push_back(draft_.prove(some_clause_is_false, hints_));
  }

  /// Joins the inner witness's lemmas to the draft, and gives the empty clause.
  Hints join(const Derivation& inner) {
    const auto cite = [&](Hint hint, Hints& hints) {
      if (hint.kind() == Hint::Kind::Given) return hints.push_back(inner_goal_[hint.position()]);
      // The copy of an inner variable is a gate that equals its function, which stands for the links.
      const Signal gate =
          hint.kind() == Hint::Kind::Link ? input_of(Lit(Var{hint.position()})) : hint.signal();
      hints.push_back(Hint::gate(copy_of(gate)));
    };
    return inner.join([&](Signal signal) { return copy_of(signal); }, cite,
                      [&](Signals clause, Hints& hints) { return lifter_->derive(clause, hints); });
  }

  const VarMap<Signal>& functions() const { return functions_; }
  const NodeMap<Signal>& copies() const { return copies_; }
  const Hints& inner_goal() const { return inner_goal_; }

 private:
  Signal copy_of(Signal inner) const { return copies_[inner.node()] ^ inner.negative(); }

  void note_functions() {
    for (const Var var : map_.formula().prefix.variables()) functions_[var] = lifter_->signal(Lit(var));
  }

  /// The clause lifter must stand at the remainder, where the winner's signals are open. The copies of gates
  /// are neither hashed nor folded, so that each has the very clauses that the inner lemmas cite.
  void copy_inner_circuit() {
    const Prefix& prefix = remainder_.formula.prefix;
    for (const Var var : prefix.variables())
      copies_[input_of(Lit(var)).node()] = lifter_->signal(Lit(remainder_.variables[var]));
    for (const Node gate : inner_.aig.gates()) {
      copies_[gate] = draft_.create_open();
      draft_.define(copies_[gate], copy_of(inner_.aig.operands(gate).left),
                    copy_of(inner_.aig.operands(gate).right));
    }
    for (const Var var : prefix.variables()) {
      if (inner_.has_function(var)) draft_.define(copy_of(input_of(Lit(var))), copy_of(inner_.signals[var]));
    }
  }

  /// The inner goal clauses have a selector variable t for each clause of the remainder, with (t, -l) for
  /// each of its literals l. This makes t the disjunction of the clause, and proves those binary clauses, in
  /// the order of the inner goal clauses. Each further lemma gets one more literal, the *guard* "not all
  /// selectors are true", so that its proof can assume the remainder. Gives the negated selectors.
  std::vector<Signal> assume_remainder() {
    const Formula& formula = remainder_.formula;
    std::vector<AndTree> is_false;
    std::vector<Signal> selectors;
    std::vector<Signal> negated;
    for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
      negated.clear();
      for (const Lit literal : formula.matrix[k]) negated.push_back(~copy_of(input_of(literal)));
      selectors.push_back(~is_false.emplace_back(draft_.aig(), negated).root());
      copies_[input_of(selector(formula, k)).node()] = selectors.back();
      for (std::size_t i = 0; i < negated.size(); ++i) {
        hints_.clear();
        cite_path(is_false.back(), i, hints_);
        inner_goal_.push_back(draft_.prove({selectors.back(), negated[i]}, hints_));
      }
    }
    all_true_.emplace(draft_.aig(), selectors);
    draft_.set_guard(~all_true_->root());
    for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
      hints_.clear();
      cite_path(*all_true_, k, hints_);
      cite_upward(is_false[k], hints_);
      if (lifter_->needs(remainder_.clauses[k])) lifter_->prove(remainder_.clauses[k], hints_);
      selectors[k] = ~selectors[k];
    }
    return selectors;
  }

  const Map& map_;
  const Remainder& remainder_;
  const Strategy& inner_;
  WitnessDraft& draft_;
  std::optional<ClauseLifter> lifter_;
  /// The signal in the draft for each node of the inner AIG.
  NodeMap<Signal> copies_;
  VarMap<Signal> functions_;
  /// The lemma for each goal clause of the inner witness.
  Hints inner_goal_;
  /// For a Skolem witness: the conjunction of the inner selectors.
  std::optional<AndTree> all_true_;
  Hints hints_;
};

}  // namespace

Witness lift(const Map& map, const Remainder& remainder, Witness inner) {
  assert(inner.strategy.formula == &remainder.formula && inner.lemmas);
  const Player winner = inner.strategy.winner;
  // The inner lemmas can mostly be written as they are. But the remainder may have copies of variables that a
  // universal expansion made. Those have no value in a play, so a refutation that speaks of them is recorded,
  // and replayed as resolution steps (unfolding.hpp).
  std::optional<Derivation> recorded;
  if (winner == Player::Forall && map.ends_within_expansion()) recorded = record_lemmas(inner);

  Witness whole{Strategy(map.formula(), winner)};
  auto draft = std::make_shared<WitnessDraft>(map, whole.strategy.aig.input_count());
  WitnessLifter lifter(map, remainder, inner.strategy, *draft);
  if (winner == Player::Exists) {
    lifter.draft_skolem();
  } else {
    lifter.draft_herbrand(recorded ? recorded->cited_given_clauses() : inner.cited_goals);
  }

  // `finish` moves these signals into the strategy's AIG: the functions, and after them the copy of each
  // inner node, through which the inner lemmas are translated as they are written.
  std::vector<Signal> signals = lifter.functions();
  if (!recorded) signals.insert(signals.end(), lifter.copies().begin(), lifter.copies().end());
  draft->finish(whole.strategy.aig, signals, recorded ? lifter.join(*recorded) : lifter.inner_goal());
  const auto first_copy = signals.begin() + std::ssize(lifter.functions());
  whole.strategy.signals.assign(signals.begin(), first_copy);
  if (recorded) {
    whole.lemmas = [draft](LemmaWriter& writer) { draft->write(writer); };
    return whole;
  }
  whole.lemmas = [draft, embedding = Embedding(NodeMap<Signal>(first_copy, signals.end())),
                  inner = std::move(inner)](LemmaWriter& writer) {
    LemmaWriter inner_writer(writer, inner.strategy, embedding, draft->write(writer));
    inner.lemmas(inner_writer);
  };
  return whole;
}

Witness trivial_witness(const Formula& formula) {
  assert(formula.matrix.total() == 0 && formula.matrix.size() <= 1);
  // The only goal clause is empty: it is the formula's empty clause, or says that one of no clauses is false.
  Derivation refutation;
  refutation.conclusions = {refutation.add({}, std::array{Hint::given(0)})};
  return witness_of(Strategy(formula, formula.matrix.size() == 0 ? Player::Exists : Player::Forall),
                    std::move(refutation));
}

}  // namespace qwitness
