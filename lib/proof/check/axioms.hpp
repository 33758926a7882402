#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/literal.hpp"
#include "core/search_policy.hpp"
#include "proof/check/checked_proof.hpp"
#include "proof/check/clause_finder.hpp"
#include "proof/check/hitting_set.hpp"
#include "proof/check/recorder.hpp"
#include "proof/check/rules.hpp"
#include "proof/dag/game.hpp"

namespace qwitness {

/// Checks axioms against the formula. Each index is built when the first axiom needs it.
///
/// An axiom is a goal clause, a clause of a definition or, for the existential winner of a CNF, an initial
/// cube. Invariant: what is recorded is one of those in full, whatever the trace has left out.
class Axioms {
 public:
  Axioms(const Game& game, Rules& rules, Recorder& recorder, SearchPolicy search)
      : game_(game), rules_(rules), recorder_(recorder), search_(search) {}

  /// Makes the axiom the running clause, or throws a Fault. One that is stated in reduced form is recorded
  /// in full, followed by its reduction.
  void load(Literals stated);

  std::uint64_t sat_calls() const { return sat_calls_; }

 private:
  bool load_goal_clause();
  bool load_definition_clause();
  void load_initial_cube();
  /// `full` adds nothing to the running clause but literals that can be reduced.
  void start_from(Inference::Start start, std::size_t source, Literals full);

  const Game& game_;
  Rules& rules_;
  Recorder& recorder_;
  SearchPolicy search_;
  Clauses cube_goal_;
  std::optional<ClauseFinder> goal_finder_;
  Clauses definition_clauses_;
  std::vector<std::size_t> definition_of_clause_;
  std::optional<ClauseFinder> definition_finder_;
  std::optional<HittingSetChecker> hitting_set_;
  std::vector<Lit> omitted_;
  std::uint64_t sat_calls_ = 0;
};

}  // namespace qwitness
