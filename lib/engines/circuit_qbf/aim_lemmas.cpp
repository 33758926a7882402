#include "engines/circuit_qbf/aim_lemmas.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <vector>

#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/definitions.hpp"
#include "definitions/local_refutation.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "engines/circuit_qbf/conjuncts.hpp"
#include "engines/circuit_qbf/wide_aig.hpp"
#include "sat/hinted_proof.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

/// Proves clauses over the signals of a board from those of the formula, or the other way round.
class MatrixJoint {
 public:
  MatrixJoint(Board& board, Argument& argument)
      : board_(board),
        formula_(board.formula()),
        argument_(argument),
        links_(2 * goal_variables(formula_, Player::Forall)),
        refuter_(links_.size() / 2) {}

  /// For goal clauses that hold the definitions: a literal implies its signal. Of a one-sided definition only
  /// the head does, and no other clause has its negation.
  void link_definitions() {
    for (const ClauseDefinition& definition : board_.definitions()) {
      link_head(definition);
      if (!definition.is_one_sided) link_negated_head(definition);
    }
  }

  /// Afterwards, the unit lemma of a goal clause. That of a circuit's output may be negated.
  Hint prove_clause(std::size_t clause, Signal signal) {
    hints_.clear();
    cite_downward(~signal, formula_.matrix[clause].size());
    cite_goal(clause);
    return argument_.prove({signal}, hints_);
  }

  /// For the goal clauses of a Skolem function: were the matrix true, each selector would be.
  Hint refute_selectors() {
    const Signal matrix = board_.aim(Player::Exists);
    Hints all;
    for (Signal layer = matrix; board_.graph().is_gate(layer); layer = board_.graph().layer_before(layer))
      all.push_back(argument_.spread(layer));
    for (std::size_t k = 0; k < formula_.matrix.size(); ++k) all.push_back(prove_selector(k));
    all.push_back(Hint::goal(formula_.matrix.total()));
    return argument_.prove({~matrix}, all);
  }

 private:
  /// These carry values through the layers of a conjunction of so many operands.
  void cite_downward(Signal conjunction, std::size_t operands) {
    const WideAig& graph = board_.graph();
    for (Signal layer = conjunction; operands-- > 1 && graph.is_gate(layer);
         layer = graph.layer_before(layer))
      hints_.push_back(argument_.spread(layer));
  }
  void cite_upward(Signal conjunction, std::size_t operands) {
    const auto first = std::ssize(hints_);
    cite_downward(conjunction, operands);
    std::reverse(hints_.begin() + first, hints_.end());
    for (Hint& hint : std::span(hints_).subspan(static_cast<std::size_t>(first)))
      hint.kind = Hint::Kind::Gather;
  }
  /// The clause (-conjunction, operand).
  Hint implication(Signal conjunction, Signal operand) {
    const WideAig& graph = board_.graph();
    Hints path;
    for (Signal layer = conjunction; layer != operand && graph.is_gate(layer);) {
      const bool is_here = argument_.operand(layer, operand).kind != Hint::Kind::None;
      const Signal next = is_here ? operand : graph.layer_before(layer);
      path.push_back(argument_.operand(layer, next));
      layer = next;
    }
    return path.size() == 1 ? path.front() : argument_.prove({~conjunction, operand}, path);
  }

  void cite_goal(std::size_t clause) {
    for (const Lit literal : formula_.matrix[clause])
      hints_.insert(hints_.end(), {links_[literal], links_[~literal]});
    hints_.push_back(Hint::goal(clause));
  }

  std::size_t rest_size(std::size_t clause) const { return formula_.matrix[clause].size() - 1; }

  void link_head(const ClauseDefinition& definition) {
    const Lit head = definition.head;
    Hints rests;
    for (const std::uint32_t k : definition.allowing) {
      const Signal rest = board_.disjunction(k, head.var());
      hints_.clear();
      cite_downward(~rest, rest_size(k));
      cite_goal(k);
      rests.push_back(argument_.prove({~input_of(head), rest}, hints_));
    }
    hints_ = rests;
    cite_upward(board_.signal(head), rests.size());
    links_[head] = argument_.prove({~input_of(head), board_.signal(head)}, hints_);
  }

  /// Were the head allowed but false, all rests would be true, which a small search refutes.
  void link_negated_head(const ClauseDefinition& definition) {
    const Lit head = definition.head;
    const std::optional<HintedProof> proof = refuter_.refute(rests_of(definition, formula_.matrix));
    if (!proof) throw std::logic_error("a definition does not define its variable");
    Hints steps;
    for (std::size_t step = 0; step < proof->size(); ++step) {
      hints_.clear();
      if (step < definition.allowing.size()) {
        const std::uint32_t k = definition.allowing[step];
        const Signal rest = board_.disjunction(k, head.var());
        hints_.push_back(implication(board_.signal(head), rest));
        cite_upward(~rest, rest_size(k));
      } else if (proof->is_given(step)) {
        cite_goal(definition.forcing[step - definition.allowing.size()]);
      }
      for (const std::uint32_t hint : proof->hints[step]) hints_.push_back(steps[hint]);
      std::vector<Signal> clause{input_of(head), ~board_.signal(head)};
      for (const Lit literal : proof->clauses[step]) clause.push_back(board_.signal(literal));
      steps.push_back(argument_.prove(clause, hints_));
    }
    links_[~head] = steps.back();
  }

  /// A false selector makes all literals of its clause false. Then so is its disjunction, if it has one in
  /// the matrix. Any other clause is true by its definition.
  Hint prove_selector(std::size_t clause) {
    hints_.clear();
    for (std::size_t i = 0; i < formula_.matrix[clause].size(); ++i)
      hints_.push_back(Hint::goal(formula_.matrix.start(clause) + i));
    const auto [definition, is_allowing] = board_.role(clause);
    Signal open = always_true;
    if (definition == nullptr) {
      open = board_.disjunction(clause);
      cite_upward(~open, formula_.matrix[clause].size());
    } else if (is_allowing) {
      const Signal rest = board_.disjunction(clause, definition->head.var());
      hints_.push_back(implication(board_.signal(definition->head), rest));
      cite_upward(~rest, rest_size(clause));
    } else {
      cite_blocked(clause, *definition);
    }
    return argument_.prove({input_of(selector(formula_, clause)), ~open}, hints_);
  }

  void cite_blocked(std::size_t clause, const ClauseDefinition& definition) {
    std::vector<Lit> sorted(formula_.matrix[clause].begin(), formula_.matrix[clause].end());
    std::erase(sorted, definition.head);
    std::ranges::sort(sorted);
    for (const std::uint32_t k : definition.allowing) {
      const Lit clash = *std::ranges::find_if(formula_.matrix[k],
                                              [&](Lit l) { return std::ranges::binary_search(sorted, ~l); });
      if (rest_size(k) > 1)
        hints_.push_back(implication(~board_.disjunction(k, definition.head.var()), ~board_.signal(clash)));
    }
    cite_upward(board_.signal(definition.head), definition.allowing.size());
  }

  Board& board_;
  const Formula& formula_;
  Argument& argument_;
  LitMap<Hint> links_;
  LocalRefuter refuter_;
  Hints hints_;
};

}  // namespace

AimLemmas::AimLemmas(Board& board, Player winner, Argument& argument) {
  const Formula& formula = board.formula();
  const Signal aim = board.aim(opponent_of(winner));
  const Conjuncts conjuncts(board.graph(), std::array{aim}, 1);
  MatrixJoint joint(board, argument);
  if (has_selectors(formula, winner)) {
    units_[index(aim)] = joint.refute_selectors();
  } else if (formula.form == Formula::Form::Circuit) {
    joint.link_definitions();
    units_[index(aim)] = joint.prove_clause(formula.matrix.size() - 1, aim);
  } else {
    joint.link_definitions();
    // Each clause gets a lemma of its own, so that a refutation cites only the goal clauses that it needs.
    Hints all;
    for (std::size_t k = 0; k < formula.matrix.size(); ++k) {
      if (board.role(k).definition != nullptr) continue;
      const Signal clause = board.disjunction(k);
      units_[index(clause)] = all.emplace_back(joint.prove_clause(k, clause));
    }
    for (const Signal gate : conjuncts.gates) all.push_back(argument.gather(gate));
    units_.emplace(index(aim), argument.prove({aim}, all));
  }
  for (std::size_t position = conjuncts.gates.size(); position-- > 0;) {
    const Signal gate = conjuncts.gates[position];
    for (const Signal operand : board.graph().operands(gate)) {
      if (!units_.contains(index(operand)))
        units_[index(operand)] =
            argument.prove({operand}, std::array{(*this)[gate], argument.operand(gate, operand)});
    }
  }
}

Hint AimLemmas::operator[](Signal conjunct) const {
  return units_.at(index(conjunct));
}

}  // namespace qwitness
