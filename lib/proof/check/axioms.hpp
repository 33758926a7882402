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

/// Checks the axioms of a proof against the formula. Cubes come negated, as clauses. An axiom is one of
/// these:
///
///   - A *goal clause*, that is, one of `goal_clauses`. For a refutation those are the matrix. For a cube
///     proof they are the Tseitin encoding of its negation, whose *selectors* stand for the clauses of a CNF.
///   - A Tseitin clause of a definition that the proof has (see `Game`).
///   - In a cube proof for a CNF, an *initial cube*: a hitting set of the clauses (see `HittingSetChecker`).
///
/// A trace may state an axiom in reduced form. Invariant: what is recorded is the axiom in full, whatever the
/// trace has left out, since the strategy must falsify those literals too.
///
/// The *running clause* is the one that the checker is deriving (see `Rules`), and the `Recorder` notes each
/// step for strategy extraction. The tables for finding axioms are built when the first axiom needs them.
class Axioms {
 public:
  Axioms(const Game& game, Rules& rules, Recorder& recorder, SearchPolicy search)
      : game_(game), rules_(rules), recorder_(recorder), search_(search) {}

  /// Makes the axiom the running clause, or throws a Fault. One that is stated in reduced form is recorded
  /// in full, followed by its reduction.
  void load(Literals stated);

  std::uint64_t sat_calls() const { return sat_calls_; }

 private:
  /// `load_goal_clause` and `load_definition_clause` return false if the running clause is none of theirs.
  bool load_goal_clause();
  bool load_definition_clause();
  void load_initial_cube();
  /// Adds to the running clause what it lacks of `full`, records that as the axiom, and reduces it again.
  void start_from(Inference::Start start, std::size_t source, Literals full);

  const Game& game_;
  Rules& rules_;
  Recorder& recorder_;
  SearchPolicy search_;
  /// The goal clauses of a cube proof.
  Clauses cube_goal_;
  std::optional<ClauseFinder> goal_finder_;
  Clauses definition_clauses_;
  /// For each of `definition_clauses_`, its position in `Game::definitions`.
  std::vector<std::size_t> definition_of_clause_;
  std::optional<ClauseFinder> definition_finder_;
  std::optional<HittingSetChecker> hitting_set_;
  std::vector<Lit> omitted_;
  std::uint64_t sat_calls_ = 0;
};

}  // namespace qwitness
