#include "engines/qcdcl/encoding/cube_encoding.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "definitions/gate_detection.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/constraints.hpp"
#include "engines/qcdcl/state/proof_log.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

class Encoder {
 public:
  Encoder(Game game, Variables& variables, ProofLog& log)
      : result_(std::move(game)),
        formula_(result_.game.formula()),
        variables_(variables),
        log_(log),
        ghosts_(result_.game.size()) {}

  CubeEncoding plain() && {
    result_.to_satisfy = formula_.matrix;
    return std::move(result_);
  }

  CubeEncoding circuit() && {
    add_axioms(goal_clauses(formula_, Player::Exists));
    return std::move(result_);
  }

  CubeEncoding with_gates(const std::vector<DetectedGates::ImpliedClause>& implied, GateUse use) && {
    Clauses gate_clauses;
    for (const Gate& gate : result_.game.definitions()) add_gate_clauses(gate, gate_clauses);
    add_axioms(gate_clauses);

    std::vector<bool> is_implied(formula_.matrix.size());
    for (const DetectedGates::ImpliedClause& entry : implied) is_implied[entry.clause] = true;
    const StepId open_goal = log_.enabled() ? derive_open_goal(implied) : unlogged;
    if (use == GateUse::Dual) {
      result_.dual_goal.emplace();
      result_.dual_goal_step = open_goal;
    } else {
      result_.open_goal = open_goal;
    }
    for (std::uint32_t k = 0; k < formula_.matrix.size(); ++k) {
      if (is_implied[k]) continue;
      if (use == GateUse::Dual) {
        add_selector(k);
      } else {
        add_open_clause(k);
      }
    }
    return std::move(result_);
  }

 private:
  /// The literal itself for an undefined variable of the prefix, and otherwise its ghost, made on demand.
  Lit in_solver(Lit literal) {
    if (result_.game.is_plain(literal.var())) return literal;
    Lit& ghost = ghosts_[literal.var()];
    if (!ghost.exists()) ghost = Lit(variables_.add_ghost(result_.game, literal.var()));
    return ghost ^ literal.negative();
  }

  void add_axioms(const Clauses& clauses) {
    for (std::size_t k = 0; k < clauses.size(); ++k) {
      for (const Lit literal : clauses[k]) result_.axioms.push(in_solver(literal));
      result_.axioms.close();
    }
  }

  void add_selector(std::uint32_t k) {
    const Lit satisfied = in_solver(selector(formula_, k));
    for (const Lit literal : formula_.matrix[k]) result_.axioms.add({satisfied, ~in_solver(literal)});
    result_.dual_goal->push_back(~satisfied);
  }

  void add_open_clause(std::uint32_t k) {
    for (const Lit literal : formula_.matrix[k]) result_.to_satisfy.push(in_solver(literal));
    result_.to_satisfy.close();
    result_.open_clauses.push_back(k);
  }

  StepId axiom(std::initializer_list<Lit> literals) {
    return log_.game_axiom(ConstraintType::Cube, {literals.begin(), literals.size()});
  }

  /// Derives the open goal: it resolves the goal with the unit (tk) of each clause k that the gates imply.
  StepId derive_open_goal(const std::vector<DetectedGates::ImpliedClause>& implied) {
    std::vector<Lit> goal;
    for (std::size_t k = 0; k < formula_.matrix.size(); ++k) goal.push_back(~selector(formula_, k));
    std::vector<StepId> chain{log_.game_axiom(ConstraintType::Cube, goal)};
    for (const DetectedGates::ImpliedClause& entry : implied) chain.push_back(derive_selector(entry));
    return log_.chain(ConstraintType::Cube, chain);
  }

  /// Derives the unit (tk) of an implied clause k. First it derives the clause, or the unit that subsumes it,
  /// from the gates. Then it resolves each literal l away with the selector clause (tk, -l).
  StepId derive_selector(const DetectedGates::ImpliedClause& implied) {
    const Literals derived =
        implied.by_head_alone ? Literals(&implied.head, 1) : formula_.matrix[implied.clause];
    std::vector<Lit> first(derived.begin(), derived.end());
    // `head` is the clause's literal of the defined variable. If `rest` is set, it is defined as the OR of
    // the other literals, and the clause is the resolvent of (-rest, the others) and (head, rest).
    if (implied.rest.exists()) std::ranges::replace(first, implied.head, ~implied.rest);
    std::vector<StepId> chain{log_.game_axiom(ConstraintType::Cube, first)};
    if (implied.rest.exists()) chain.push_back(axiom({implied.head, implied.rest}));
    for (const Lit literal : derived) chain.push_back(axiom({selector(formula_, implied.clause), ~literal}));
    return log_.chain(ConstraintType::Cube, chain);
  }

  CubeEncoding result_;
  const Formula& formula_;
  Variables& variables_;
  ProofLog& log_;
  VarMap<Lit> ghosts_;
};

}  // namespace

CubeEncoding encode_cube_side(const Formula& formula, const SolverOptions& options, Variables& variables,
                              ProofLog& log) {
  const bool is_circuit = formula.form == Formula::Form::Circuit;
  DetectedGates gates = is_circuit || options.gates == GateUse::Off ? DetectedGates() : detect_gates(formula);
  if (gates.implied.empty()) gates.definitions.clear();
  Encoder encoder(Game(formula, Player::Exists, std::move(gates.definitions)), variables, log);
  if (!options.cube_learning) return std::move(encoder).plain();
  if (is_circuit) return std::move(encoder).circuit();
  if (gates.implied.empty() && options.gates != GateUse::Dual) return std::move(encoder).plain();
  return std::move(encoder).with_gates(gates.implied, options.gates);
}

}  // namespace qwitness
