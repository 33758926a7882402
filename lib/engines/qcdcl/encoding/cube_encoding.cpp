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
#include "engines/qcdcl/encoding/gate_detection.hpp"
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

  CubeEncoding with_gates(const std::vector<DetectedGates::Settled>& settled, GateUse use) && {
    Clauses gate_clauses;
    for (const Gate& gate : result_.game.definitions()) add_gate_clauses(gate, gate_clauses);
    add_axioms(gate_clauses);

    std::vector<bool> is_settled(formula_.matrix.size());
    for (const DetectedGates::Settled& entry : settled) is_settled[entry.clause] = true;
    const StepId open_goal = log_.enabled() ? derive_open_goal(settled) : unlogged;
    if (use == GateUse::Dual) {
      result_.dual_goal.emplace();
      result_.dual_goal_step = open_goal;
    } else {
      result_.open_goal = open_goal;
    }
    for (std::uint32_t k = 0; k < formula_.matrix.size(); ++k) {
      if (is_settled[k]) continue;
      if (use == GateUse::Dual) {
        add_selector(k);
      } else {
        add_open_clause(k);
      }
    }
    return std::move(result_);
  }

 private:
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

  /// Resolves the selectors of the settled clauses out of the opponent's goal.
  StepId derive_open_goal(const std::vector<DetectedGates::Settled>& settled) {
    std::vector<Lit> goal;
    for (std::size_t k = 0; k < formula_.matrix.size(); ++k) goal.push_back(~selector(formula_, k));
    std::vector<StepId> chain{log_.game_axiom(ConstraintType::Cube, goal)};
    for (const DetectedGates::Settled& entry : settled) chain.push_back(derive_selector(entry));
    return log_.chain(ConstraintType::Cube, chain);
  }

  /// Derives that a settled clause is true: first the clause from the definitions, then its selector from
  /// each of its literals.
  StepId derive_selector(const DetectedGates::Settled& settled) {
    const Literals implied =
        settled.by_head_alone ? Literals(&settled.head, 1) : formula_.matrix[settled.clause];
    std::vector<Lit> first(implied.begin(), implied.end());
    if (settled.rest.exists()) std::ranges::replace(first, settled.head, ~settled.rest);
    std::vector<StepId> chain{log_.game_axiom(ConstraintType::Cube, first)};
    if (settled.rest.exists()) chain.push_back(axiom({settled.head, settled.rest}));
    for (const Lit literal : implied) chain.push_back(axiom({selector(formula_, settled.clause), ~literal}));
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
  if (gates.settled.empty()) gates.definitions.clear();
  Encoder encoder(Game(formula, Player::Exists, std::move(gates.definitions)), variables, log);
  if (!options.cube_learning) return std::move(encoder).plain();
  if (is_circuit) return std::move(encoder).circuit();
  if (gates.settled.empty() && options.gates != GateUse::Dual) return std::move(encoder).plain();
  return std::move(encoder).with_gates(gates.settled, options.gates);
}

}  // namespace qwitness
