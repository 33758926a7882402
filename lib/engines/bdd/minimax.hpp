#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "bdd/bdd.hpp"
#include "circuit/wide_aig.hpp"
#include "core/hash_index.hpp"
#include "core/prefix.hpp"
#include "engines/bdd/decision_graph.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {

/// Decides a conjunction of BDDs whose order is that of the prefix, by minimax search with a transposition
/// table. In the terms of SAT it is DPLL with formula caching (Beame, Impagliazzo, Pitassi and Segerlind
/// 2003).
///
/// A *state* is what an assignment of the upper variables leaves of each conjunct. BDDs are canonical, so two
/// orders of moves that lead to the same board of a game lead to the same state, and an illegal move
/// falsifies a conjunct at once. The conjunction itself is never built: that would have a node for every
/// state, while the search skips the second value of a variable whose owner wins with the first.
///
/// The table knows a state by a fingerprint of 64 bits. If two states ever share one, the answer may be
/// wrong, and its witness then fails validation.
class Minimax {
 public:
  /// Some of the values that win for the owner of a state's top variable: that variable's value, then the
  /// value in the state that follows, and so on within the quantifier level.
  class Decisions {
   public:
    static Decisions from_code(std::uint32_t code) { return Decisions(code); }
    Decisions() = default;

    std::uint32_t code() const { return code_; }
    bool empty() const { return code_ == 1; }
    /// An entry of the table has room for no more.
    bool is_full() const { return code_ >= 1U << 29; }
    void push_front(bool value) { code_ = 2 * code_ + (value ? 1 : 0); }
    bool pop_front() {
      const bool value = code_ % 2 == 1;
      code_ /= 2;
      return value;
    }

   private:
    explicit Decisions(std::uint32_t code) : code_(code) {}

    /// The first value is the lowest bit, and a one stands above the last.
    std::uint32_t code_ = 1;
  };

  /// `order` is that of the BDDs. Work is added to `ticks`, which must outlive this.
  Minimax(const CircuitQbf& qbf, const std::vector<Var>& order, DecisionGraph graph, std::uint64_t& ticks);

  /// Visits a few hundred states.
  void work();
  std::optional<Player> winner() const { return winner_; }
  /// How often a conjunct has become false.
  std::uint64_t conflicts() const { return conflicts_; }
  /// Whether the search, or the proof of its answer, would take too much memory. An engine then gives up.
  bool is_over_budget() const;
  std::uint64_t bytes() const { return table_.bytes() + graph_.bytes() + sizeof(Vertex) * path_size(); }

  const DecisionGraph& graph() const { return graph_; }
  QuantifierLevel level(BddPosition position) const { return variables_[position].level; }
  Player owner(BddPosition position) const { return variables_[position].owner; }

  /// Once there is a winner, this is its strategy. The state has a vertex for each conjunct. It must be one
  /// in which the winner's quantifier level begins, or in which the decisions from an earlier state have run
  /// out.
  Decisions winning_decisions(std::span<const Vertex> state) const;

 private:
  struct Variable {
    QuantifierLevel level;
    Player owner;
    /// The value that has last won for the owner is tried first: phase saving, or the killer heuristic.
    bool phase = false;
    /// Whether the table has a state with this top variable.
    bool has_entries = false;
  };
  struct Frame {
    /// The state, without the conjuncts that are true, and without those that lie wholly below its top
    /// variable. The latter are the graph's roots from `untouched` on.
    std::vector<Vertex> vertices;
    std::size_t untouched = 0;
    BddPosition top = 0;
    /// The value that is being tried, and whether the other one has failed.
    bool value = false;
    bool is_last_value = false;
    std::uint64_t visits_before = 0;
  };
  struct Outcome {
    Player winner;
    Decisions decisions = {};
  };

  /// A bound on the vertices in all states of one path.
  std::uint64_t path_size() const { return variables_.size() * graph_.roots().size(); }
  static std::uint64_t fingerprint(std::span<const Vertex> vertices, std::size_t untouched);
  /// Whether the frame at this depth is the first of its quantifier level.
  bool begins_level(std::size_t depth) const;
  /// Fills the next frame from the current value of the last. Gives the outcome if that needs no search.
  std::optional<Outcome> descend();
  /// The next frame has its vertices, and `top` is the least position among them.
  std::optional<Outcome> enter(BddPosition top);
  /// Takes the outcome of the last frame's current value. Gives that of the frame if no value is left to try.
  std::optional<Outcome> ascend(Outcome outcome);

  std::uint64_t& ticks_;
  DecisionGraph graph_;
  /// By position.
  std::vector<Variable> variables_;
  /// The first `depth_` frames are the current path. The others keep their memory.
  std::vector<Frame> frames_;
  std::size_t depth_ = 0;
  /// From a fingerprint to twice the code of the decisions, plus one if the existential player wins.
  HashIndex table_;
  std::uint64_t visits_ = 0;
  std::uint64_t conflicts_ = 0;
  std::optional<Player> winner_;
};

}  // namespace qwitness
