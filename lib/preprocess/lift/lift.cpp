#include "preprocess/lift/lift.hpp"

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "preprocess/lift/conjunction.hpp"
#include "preprocess/lift/goal_lemmas.hpp"
#include "preprocess/lift/recorded_lemmas.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/lift/walk.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "witness/embedding.hpp"
#include "witness/lemma_writer.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// Sketches the whole witness: the walk through the map, joined to the inner witness at one end and to the
/// goal clauses at the other.
class Lifter {
 public:
  Lifter(const Map& map, const Remainder& remainder, const Strategy& inner, Sketch& sketch)
      : map_(map),
        remainder_(remainder),
        inner_(inner),
        sketch_(sketch),
        copies_(inner.aig.node_count()),
        functions_(map.formula().prefix.size()) {}

  /// The clauses of the remainder follow from those of the formula.
  void sketch_herbrand(const std::optional<std::vector<std::uint32_t>>& cited) {
    std::vector<ClauseRef> wanted = cited ? std::vector<ClauseRef>() : remainder_.clauses;
    for (const std::uint32_t k : cited.value_or(std::vector<std::uint32_t>()))
      wanted.push_back(remainder_.clauses[k]);
    walk_.emplace(map_, Player::Forall, wanted, sketch_, [&](Var var) {
      return map_.is_universal(var) || !map_.formula().prefix.contains(var) ? sketch_.open()
                                                                            : input_of(Lit(var));
    });
    note_functions();
    prove_matrix(map_.formula(), *walk_, sketch_);
    walk_->run();
    copy_inner_circuit();
    ClauseMap<std::uint8_t> is_wanted(map_.clauses().size());
    for (const ClauseRef clause : wanted) is_wanted[clause] = 1;
    for (const ClauseRef clause : remainder_.clauses)
      inner_goal_.push_back(is_wanted[clause] != 0 ? walk_->current_lemma(clause) : Premise());
  }

  /// If all clauses of the remainder were true, then all of the formula would be, which the goal denies. So
  /// one is false, and that is the inner goal.
  void sketch_skolem() {
    std::vector<ClauseRef> wanted;
    for (std::size_t k = 0; k < map_.formula().matrix.size(); ++k)
      wanted.push_back(static_cast<ClauseRef>(k));
    VarMap<std::uint8_t> remains(map_.variable_count());
    for (const Var var : remainder_.variables) remains[var] = 1;
    walk_.emplace(map_, Player::Exists, wanted, sketch_, [&](Var var) {
      if (map_.is_universal(var)) return input_of(Lit(var));
      return remains[var] != 0 ? sketch_.open() : always_false;
    });
    copy_inner_circuit();
    const std::vector<Signal> selectors = assume_remainder();
    walk_->run();
    note_functions();
    const Premise one_is_false = refute_goal(map_.formula(), *walk_, sketch_);
    sketch_.add_to_lemmas(always_false);
    hints_ = {one_is_false};
    all_true_->cite_upward(hints_);
    inner_goal_.push_back(sketch_.prove(selectors, hints_));
  }

  /// Gives the empty clause.
  Premise replay(const RecordedLemmas& recorded) {
    Premises lemmas(recorded.size());
    std::vector<Signal> clause;
    for (std::size_t i = 0; i < recorded.size(); ++i) {
      if (!recorded.is_needed(i)) continue;
      clause.clear();
      hints_.clear();
      for (const Signal signal : recorded.clause(i)) clause.push_back(copy_of(signal));
      for (const Premise hint : recorded.hints(i)) {
        const std::uint32_t at = hint.position();
        switch (hint.kind()) {
          case Premise::Kind::Goal: hints_.push_back(inner_goal_[at]); break;
          case Premise::Kind::Gate: hints_.push_back(Premise::gate(copies_[Node{at}])); break;
          case Premise::Kind::Link: hints_.push_back(Premise::gate(copy_of(input_of(Lit(Var{at}))))); break;
          default: hints_.push_back(lemmas[at]);
        }
      }
      lemmas[i] = walk_->derive(clause, hints_);
    }
    return lemmas.back();
  }

  const VarMap<Signal>& functions() const { return functions_; }
  const NodeMap<Signal>& copies() const { return copies_; }
  const Premises& inner_goal() const { return inner_goal_; }

 private:
  Signal copy_of(Signal inner) const { return copies_[inner.node()] ^ inner.negative(); }

  void note_functions() {
    for (const Var var : map_.formula().prefix.variables()) functions_[var] = walk_->signal(Lit(var));
  }

  /// The walk must stand at the remainder, where the winner's signals are open.
  void copy_inner_circuit() {
    const Prefix& prefix = remainder_.formula.prefix;
    for (const Var var : prefix.variables())
      copies_[input_of(Lit(var)).node()] = walk_->signal(Lit(remainder_.variables[var]));
    for (const Node gate : inner_.aig.gates()) {
      copies_[gate] = sketch_.open();
      sketch_.define(copies_[gate], copy_of(inner_.aig.operands(gate).left),
                     copy_of(inner_.aig.operands(gate).right));
    }
    for (const Var var : prefix.variables()) {
      if (inner_.has_function(var)) sketch_.define(copy_of(input_of(Lit(var))), copy_of(inner_.signals[var]));
    }
  }

  /// Each inner selector becomes the disjunction of its clause, and the lemmas of the walk assume that all
  /// are true. Gives their negations.
  std::vector<Signal> assume_remainder() {
    const Formula& formula = remainder_.formula;
    std::vector<Conjunction> is_false;
    std::vector<Signal> selectors;
    std::vector<Signal> negated;
    for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
      negated.clear();
      for (const Lit literal : formula.matrix[k]) negated.push_back(~copy_of(input_of(literal)));
      selectors.push_back(~is_false.emplace_back(sketch_, negated).root());
      copies_[input_of(selector(formula, k)).node()] = selectors.back();
      for (std::size_t i = 0; i < negated.size(); ++i) {
        hints_.clear();
        is_false.back().cite_path(i, hints_);
        inner_goal_.push_back(sketch_.prove({selectors.back(), negated[i]}, hints_));
      }
    }
    all_true_.emplace(sketch_, selectors);
    sketch_.add_to_lemmas(~all_true_->root());
    for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
      hints_.clear();
      all_true_->cite_path(k, hints_);
      is_false[k].cite_upward(hints_);
      if (walk_->needs(remainder_.clauses[k])) walk_->prove(remainder_.clauses[k], hints_);
      selectors[k] = ~selectors[k];
    }
    return selectors;
  }

  const Map& map_;
  const Remainder& remainder_;
  const Strategy& inner_;
  Sketch& sketch_;
  std::optional<Walk> walk_;
  /// The signal in the sketch for each node of the inner AIG.
  NodeMap<Signal> copies_;
  VarMap<Signal> functions_;
  Premises inner_goal_;
  std::optional<Conjunction> all_true_;
  Premises hints_;
};

}  // namespace

bool needs_recording(const Map& map, const Witness& inner) {
  return !inner.lemmas || (inner.strategy.winner == Player::Forall && map.ends_within_expansion());
}

Witness lift(const Map& map, const Remainder& remainder, Witness inner, const RecordedLemmas* recorded) {
  assert(inner.strategy.formula == &remainder.formula &&
         (recorded != nullptr || !needs_recording(map, inner)));
  const Player winner = inner.strategy.winner;
  Witness whole{Strategy(map.formula(), winner)};
  auto sketch = std::make_shared<Sketch>(map, whole.strategy.aig.input_count());
  Lifter lifter(map, remainder, inner.strategy, *sketch);
  if (winner == Player::Exists) {
    lifter.sketch_skolem();
  } else {
    lifter.sketch_herbrand(recorded != nullptr ? recorded->cited_goals() : inner.cited_goals);
  }
  std::vector<Signal> signals = lifter.functions();
  if (recorded == nullptr) signals.insert(signals.end(), lifter.copies().begin(), lifter.copies().end());
  Premises roots = recorded != nullptr ? Premises{lifter.replay(*recorded)} : lifter.inner_goal();
  sketch->realise(whole.strategy.aig, signals, roots);
  for (const Var var : map.formula().prefix.variables())
    whole.strategy.signals[var] = sketch->real(lifter.functions()[var]);

  if (recorded != nullptr) {
    whole.lemmas = [sketch, roots](LemmaWriter& writer) { sketch->write(writer, roots); };
    return whole;
  }
  NodeMap<Signal> copies = lifter.copies();
  for (Signal& copy : copies) copy = sketch->real(copy);
  whole.lemmas = [sketch, roots = std::move(roots), embedding = Embedding(std::move(copies)),
                  inner = std::move(inner)](LemmaWriter& writer) {
    LemmaWriter inner_writer(writer, inner.strategy, embedding, sketch->write(writer, roots));
    inner.lemmas(inner_writer);
  };
  return whole;
}

Witness trivial_witness(const Formula& formula) {
  assert(formula.matrix.total() == 0 && formula.matrix.size() <= 1);
  // Either way, the only goal clause is empty.
  return {Strategy(formula, formula.matrix.size() == 0 ? Player::Exists : Player::Forall),
          [](LemmaWriter& writer) {
            writer.offer(writer.goal_clause(0), Signals());
            writer.conclude();
          }};
}

}  // namespace qwitness
