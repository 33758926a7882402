#include "proof/check/axioms.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/breach.hpp"
#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/search_policy.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/fault.hpp"
#include "proof/check/running_clause.hpp"

namespace qwitness {

void Axioms::load(Literals stated) {
  if (const Lit clash = rules_.clause().assign_stated(stated); clash.exists()) {
    throw Fault(Rule::Axiom, "is an axiom with both literals of variable {}", game_.name(clash.var()));
  }
  // Only a cube proof for a CNF has selectors, and only it has initial cubes. A *plain* variable is one of
  // the prefix that has no definition.
  const bool has_initial_cubes = has_selectors(game_.formula(), game_.winner());
  const auto is_plain = [this](Lit literal) { return game_.is_plain(literal.var()); };
  if (has_initial_cubes && std::ranges::all_of(stated, is_plain)) return load_initial_cube();
  if (load_goal_clause() || load_definition_clause()) return;
  // A defined variable may stand in an initial cube, where it counts as universal. A selector may not.
  const auto is_selector = [this](Lit literal) {
    return !game_.formula().prefix.contains(literal.var()) && literal.var() < game_.first_fresh();
  };
  if (has_initial_cubes && std::ranges::none_of(stated, is_selector)) return load_initial_cube();
  if (game_.proves_truth()) throw Fault(Rule::Axiom, "is an axiom, but no cube of the formula's encoding");
  throw Fault(
      Rule::Axiom,
      "is an axiom, but no clause of the formula; does the proof belong to another formula, such as a "
      "preprocessed one?");
}

bool Axioms::load_goal_clause() {
  const Clauses& goal = game_.proves_truth() ? cube_goal_ : game_.formula().matrix;
  if (!goal_finder_) {
    if (game_.proves_truth()) cube_goal_ = goal_clauses(game_.formula(), game_.winner());
    goal_finder_.emplace(game_, goal);
  }
  const std::optional<std::size_t> found = goal_finder_->find(rules_.clause());
  if (found) start_from(Inference::Start::GoalClause, *found, goal[*found]);
  return found.has_value();
}

bool Axioms::load_definition_clause() {
  if (!definition_finder_) {
    for (std::size_t i = 0; i < game_.definitions().size(); ++i) {
      add_gate_clauses(game_.definitions()[i], definition_clauses_);
      definition_of_clause_.resize(definition_clauses_.size(), i);
    }
    definition_finder_.emplace(game_, definition_clauses_);
  }
  const std::optional<std::size_t> found = definition_finder_->find(rules_.clause());
  if (found) {
    start_from(Inference::Start::DefinitionClause, definition_of_clause_[*found],
               definition_clauses_[*found]);
  }
  return found.has_value();
}

void Axioms::load_initial_cube() {
  if (!hitting_set_) hitting_set_.emplace(game_);
  const std::span<const std::uint32_t> missed = hitting_set_->missed_by(rules_.clause());
  // The literals that the cube needs to hit every clause, or nothing if there are none such.
  std::optional<std::vector<Lit>> completion = std::vector<Lit>();
  if (!hitting_set_->may_be_completed(rules_.clause())) {
    completion.reset();
  } else if (!missed.empty()) {
    if (search_ == SearchPolicy::Forbid) {
      throw SearchNeeded(
          "is an initial cube that misses {} of the formula's clauses, so only a search can complete it, and "
          "that is forbidden",
          missed.size());
    }
    ++sat_calls_;
    completion = hitting_set_->complete(rules_.clause());
  }
  if (!completion) {
    const Formula& formula = game_.formula();
    // About a line of the clause is enough to find it in the file.
    constexpr std::size_t characters_shown = 100;
    std::string example;
    for (const Lit literal : formula.matrix[missed.front()]) {
      if (example.size() < characters_shown)
        example += (example.empty() ? "" : " ") + formula.names.name(literal);
    }
    throw Fault(
        Rule::Axiom,
        "is {}an initial cube that misses {} of the formula's clauses, such as ({}), and existentials "
        "right of its universals cannot complete it; does the proof belong to another formula, such "
        "as a preprocessed one?",
        game_.definitions().empty() ? "" : "no cube of the formula's encoding or the definitions, but ",
        missed.size(), example);
  }
  start_from(Inference::Start::InitialCube, 0, *completion);
}

void Axioms::start_from(Inference::Start start, std::size_t source, Literals full) {
  RunningClause& clause = rules_.clause();
  omitted_.clear();
  for (const Lit literal : full) {
    if (clause.held(literal.var()).exists()) continue;
    clause.insert(literal.var(), literal);
    omitted_.push_back(literal);
  }
  recorder_.start(start, source);
  rules_.reduce(omitted_);
}

}  // namespace qwitness
