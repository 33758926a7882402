#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "bdd/bdd.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/decision_graph.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The value of the variable at a position of the BDD order.
struct Decision {
  BddPosition position;
  bool value;
};

/// Gates which say how far a play has come in a `DecisionGraph`. A play follows one path from each root. It
/// has *reached* a vertex *by* a position if that path enters the vertex by an edge from above the position.
/// Unlike the vertex's own function, this reads only the variables above the position, so a strategy may ask
/// for it.
///
/// A vertex has a *stage* for each position from which edges enter it: the disjunction of those edges and of
/// the stage before.
///
/// Each stage has a lemma, its *invariant*. If the existential player is to lose the play, all conjuncts are
/// true, and the invariant says that a vertex that is reached is true. If the universal player is to lose, it
/// says that a vertex that is reached is false, or else its root is true.
class ReachSignals {
 public:
  /// For a universal winner, `root_lemmas` has the unit lemma of each root. All references must outlive this.
  ReachSignals(const DecisionGraph& decisions, const std::vector<Var>& order, Player winner,
               std::span<const Hint> root_lemmas, WideAig& graph, BddLemmas& bdds, Derivation& lemmas);

  /// The vertex must be a root, or have an edge from above the position.
  Signal reached(Vertex vertex, BddPosition by) const { return stages_[vertex][stage_by(vertex, by)].signal; }
  Hint invariant(Vertex vertex, BddPosition by) const {
    return stages_[vertex][stage_by(vertex, by)].invariant;
  }

  /// Appends the hints that lead from "the vertex is reached by `from`" and the decisions, which must lie in
  /// between, to "the vertex that they lead to is reached by `to`".
  void cite_path(Vertex vertex, BddPosition from, std::span<const Decision> path, BddPosition to,
                 Hints& hints) const;
  /// The vertex is reached, and its branch for this value is false. Appends the hints that force the other
  /// value. That needs a universal winner.
  void cite_dead_end(Vertex vertex, bool value, Hints& hints) const;

 private:
  struct Stage {
    /// The stage stands for the edges from above this position.
    BddPosition by;
    Signal signal;
    /// The clause (-previous stage, this stage).
    Hint from_previous = {};
    Hint invariant = {};
  };
  /// The hints for (-parent's last stage, -literal, edge) and (-edge, child's stage).
  using EdgeHints = std::array<Hint, 2>;
  struct Edge {
    Vertex child;
    Vertex parent;
    bool value;
    Signal signal;
    Hint invariant;
  };

  std::size_t stage_by(Vertex vertex, BddPosition by) const;
  /// The BDD that the invariants of the vertex say to be true.
  Bdd claim_of(Vertex vertex) const { return decisions_.function(vertex) ^ (winner_ == Player::Exists); }
  /// The edges leave one position, and enter one vertex.
  void add_stage(std::span<const Edge> edges, Signal claim, Signal side, Derivation& lemmas);

  const DecisionGraph& decisions_;
  Player winner_;
  WideAig& graph_;
  KeyedVector<Vertex, std::vector<Stage>> stages_;
  /// By the parent, and the value of its variable.
  KeyedVector<Vertex, std::array<EdgeHints, 2>> edges_;
};

}  // namespace qwitness
