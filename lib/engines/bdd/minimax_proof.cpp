#include "engines/bdd/minimax_proof.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/flat_lists.hpp"
#include "core/hash_index.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "engines/bdd/bdd_lemmas.hpp"
#include "engines/bdd/bdd_program.hpp"
#include "engines/bdd/bucket_elimination.hpp"
#include "engines/bdd/decision_graph.hpp"
#include "engines/bdd/elimination_proof.hpp"
#include "engines/bdd/minimax.hpp"
#include "engines/bdd/reach_signals.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {
namespace {

/// A depth-first search through the states that the winner's strategy allows. A state has a vertex for each
/// conjunct. Its *core* is the conjuncts that its lemma speaks of: all for an existential winner, and for a
/// universal one those that become false in some play from there.
class MinimaxProver {
 public:
  /// `not_all_true` acts as the clause that some root is false. Only an existential winner has that.
  MinimaxProver(const Minimax& search, const std::vector<Var>& order, const ReachSignals& reach,
                Hints not_all_true, WideAig& graph, ReductionProof& proof)
      : search_(search),
        decisions_(search.graph()),
        order_(order),
        reach_(reach),
        not_all_true_(std::move(not_all_true)),
        graph_(graph),
        proof_(proof),
        frames_(order.size() + 1) {
    for (auto position = static_cast<BddPosition>(order.size()); position-- > 0;)
      start_of_level_[search.level(position)] = position;
    // Core i is conjunct i alone, and the next one is all conjuncts.
    core_.resize(decisions_.roots().size());
    std::iota(core_.begin(), core_.end(), 0U);
    for (const std::uint32_t conjunct : core_) cores_.add({conjunct});
    cores_.add(core_);
  }

  Hint prove() && {
    frames_.front().state = decisions_.roots();
    std::optional<Proved> proved = enter(0);
    while (!proved || depth_ > 0) proved = proved ? ascend(*proved) : descend();
    // The play has reached all roots, so their literals are false.
    return proved->lemma;
  }

 private:
  /// The lemma that the play does not reach, by this position, the vertices that the core has in some state.
  struct Proved {
    Hint lemma;
    BddPosition by;
    std::uint32_t core;
    /// Whether the core is one conjunct that is false.
    bool is_dead_end = false;
  };
  struct Frame {
    std::vector<Vertex> state;
    BddPosition top = 0;
    std::uint64_t fingerprint = 0;
    /// To the next frame: the winner's whole move, or one decision of the loser.
    std::vector<Decision> path;
    /// Of the loser's first value, which is false.
    std::optional<Proved> first;
  };

  Signal literal_of(Decision decision) const {
    return input_of(Lit(order_[decision.position], !decision.value));
  }
  bool is_winners(BddPosition position) const { return search_.owner(position) == search_.winner(); }

  /// Gives the top of the state that results. That is the position of a constant if the game is over.
  BddPosition decide(std::vector<Vertex>& state, Decision decision) const {
    BddPosition top = position_of_constants;
    bool is_false = false;
    for (Vertex& vertex : state) {
      vertex = decisions_.branch(vertex, decision.position, decision.value);
      top = std::min(top, decisions_.position(vertex));
      is_false |= decisions_.position(vertex) == DecisionGraph::position_of_false;
    }
    return is_false ? DecisionGraph::position_of_false : top;
  }

  /// Goes on from the last frame, by the winner's move or by the loser's next value.
  std::optional<Proved> descend() {
    stopping_point();
    Frame& frame = frames_[depth_ - 1];
    std::vector<Vertex>& next = frames_[depth_].state = frame.state;
    frame.path.clear();
    if (!is_winners(frame.top))
      decide(next, frame.path.emplace_back(Decision{frame.top, frame.first.has_value()}));
    Minimax::Decisions values;
    for (BddPosition top = frame.top;
         top < order_.size() && is_winners(top) && search_.level(top) == search_.level(frame.top);) {
      if (values.empty()) values = search_.winning_decisions(next);
      top = decide(next, frame.path.emplace_back(Decision{top, values.pop_front()}));
    }
    return enter(frame.path.back().position + 1);
  }

  /// The next frame has its state, which is reached by this position. Gives its lemma, if that takes no
  /// search.
  std::optional<Proved> enter(BddPosition by) {
    Frame& frame = frames_[depth_];
    frame.top = DecisionGraph::position_of_true;
    frame.fingerprint = 0;
    for (std::uint32_t conjunct = 0; conjunct < frame.state.size(); ++conjunct) {
      const Vertex vertex = frame.state[conjunct];
      if (decisions_.position(vertex) == DecisionGraph::position_of_false)
        return Proved{reach_.invariant(vertex, by), by, conjunct, /*is_dead_end=*/true};
      frame.top = std::min(frame.top, decisions_.position(vertex));
      frame.fingerprint += mix(index(vertex));
    }
    if (frame.top == DecisionGraph::position_of_true) return prove_all_true(frame.state, by);
    const std::uint32_t known = by_fingerprint_.find(frame.fingerprint);
    if (known != HashIndex::missing) return proved_[known];
    frame.first.reset();
    ++depth_;
    return std::nullopt;
  }

  Proved prove_all_true(std::span<const Vertex> state, BddPosition by) {
    const auto all = static_cast<std::uint32_t>(state.size());
    Hint& lemma = all_true_by_[by];
    if (!lemma.exists()) {
      hints_.clear();
      for (const Vertex vertex : state) hints_.push_back(reach_.invariant(vertex, by));
      append(hints_, not_all_true_);
      lemma = proof_.lemmas.add(not_reached(state, all, by), hints_);
    }
    return {lemma, by, all};
  }

  /// Takes the lemma of the state after the last frame. Gives that of the frame if it needs no other.
  std::optional<Proved> ascend(Proved next) {
    Frame& frame = frames_[depth_ - 1];
    const auto is_changed = [&](std::uint32_t conjunct) {
      return decisions_.position(frame.state[conjunct]) <= frame.path.back().position;
    };
    // If the decisions have left the core as it was, its lemma serves here too. That is backjumping.
    if (std::ranges::any_of(cores_[next.core], is_changed)) {
      if (!is_winners(frame.top) && !frame.first) {
        frame.first = next;
        return std::nullopt;
      }
      next = is_winners(frame.top) ? reduce(frame, next) : split(frame, {*frame.first, next});
    }
    by_fingerprint_.insert(frame.fingerprint, static_cast<std::uint32_t>(proved_.size()));
    --depth_;
    return proved_.emplace_back(next);
  }

  std::vector<Signal>& not_reached(std::span<const Vertex> state, std::uint32_t core, BddPosition by) {
    clause_.clear();
    for (const std::uint32_t conjunct : cores_[core]) {
      const Signal reached = reach_.reached(state[conjunct], by);
      if (reached != always_true) clause_.push_back(~reached);
    }
    return clause_;
  }

  /// Leads from the frame's state, which is reached by `from`, along the path to the lemma of the next state.
  void cite_next(const Frame& frame, BddPosition from, std::span<const Decision> path, const Proved& next) {
    for (const std::uint32_t conjunct : cores_[next.core])
      reach_.cite_path(frame.state[conjunct], from, path, next.by, hints_);
    hints_.push_back(next.lemma);
  }

  Proved reduce(const Frame& frame, const Proved& next) {
    const QuantifierLevel level = search_.level(frame.top);
    const BddPosition by = start_of_level_.at(level);
    for (Signal& signal : not_reached(frame.state, next.core, by)) signal = ~signal;
    const Signal condition = graph_.create_and(clause_);
    proof_.begin_reduction(level, condition);
    hints_ = {clause_.size() > 1 ? binary_clauses(graph_, condition) : Hint::none()};
    for (const Decision decision : frame.path)
      hints_.push_back(proof_.assign(literal_of(decision), always_true));
    cite_next(frame, by, frame.path, next);
    hints_ = {proof_.end_reduction(hints_), long_clause(graph_, condition)};
    return {proof_.lemmas.add(not_reached(frame.state, next.core, by), hints_), by, next.core};
  }

  /// `branches` are by the value of the top variable.
  Proved split(const Frame& frame, const std::array<Proved, 2>& branches) {
    // The value that is ruled out first needs no lemma of its own if it falsifies a conjunct.
    const bool first_value = !branches[0].is_dead_end;
    const Proved& first = branches[first_value ? 1 : 0];
    hints_.clear();
    if (first.is_dead_end) {
      reach_.cite_dead_end(frame.state[first.core], first_value, hints_);
    } else {
      const Decision decision{frame.top, first_value};
      cite_next(frame, frame.top, std::array{decision}, first);
      not_reached(frame.state, first.core, frame.top).push_back(~literal_of(decision));
      hints_ = {proof_.lemmas.add(clause_, hints_)};
    }
    cite_next(frame, frame.top, std::array{Decision{frame.top, !first_value}}, branches[first_value ? 0 : 1]);
    const std::uint32_t core = unite(branches[0].core, branches[1].core);
    return {proof_.lemmas.add(not_reached(frame.state, core, frame.top), hints_), frame.top, core};
  }

  std::uint32_t unite(std::uint32_t a, std::uint32_t b) {
    if (a == b) return a;
    core_.clear();
    std::ranges::set_union(cores_[a], cores_[b], std::back_inserter(core_));
    if (core_.size() == cores_[a].size()) return a;
    if (core_.size() == cores_[b].size()) return b;
    cores_.add(core_);
    return static_cast<std::uint32_t>(cores_.size() - 1);
  }

  const Minimax& search_;
  const DecisionGraph& decisions_;
  const std::vector<Var>& order_;
  const ReachSignals& reach_;
  Hints not_all_true_;
  WideAig& graph_;
  ReductionProof& proof_;
  std::map<QuantifierLevel, BddPosition> start_of_level_;
  /// The first `depth_` frames are the current path. The others keep their memory.
  std::vector<Frame> frames_;
  std::size_t depth_ = 0;
  /// Each is sorted.
  FlatLists<std::uint32_t> cores_;
  std::vector<Proved> proved_;
  HashIndex by_fingerprint_;
  std::map<BddPosition, Hint> all_true_by_;
  /// Scratch space.
  std::vector<std::uint32_t> core_;
  std::vector<Signal> clause_;
  Hints hints_;
};

}  // namespace

Hint prove_minimax(CircuitQbf& qbf, BucketElimination& elimination, const Minimax& search, BddLemmas& bdds,
                   ReductionProof& proof) {
  const Player winner = search.winner().value();
  Hints not_all_true;
  Hints root_lemmas;
  if (winner == Player::Exists) {
    not_all_true = prove_remainder_false(qbf, elimination, bdds, proof);
  } else {
    const std::vector<BddTerm> remainder = elimination.remainder();
    const Hints units = prove_remainder_true(qbf, elimination, bdds, proof);
    std::map<Bdd, Hint> by_function;
    for (std::size_t i = 0; i < units.size(); ++i)
      by_function[elimination.program()[remainder[i]]] = units[i];
    for (const Vertex root : search.graph().roots())
      root_lemmas.push_back(by_function.at(search.graph().function(root)));
  }
  const std::vector<Var>& order = elimination.program().manager().order();
  const ReachSignals reach(search.graph(), order, winner, root_lemmas, qbf.graph(), bdds, proof.lemmas);
  return MinimaxProver(search, order, reach, std::move(not_all_true), qbf.graph(), proof).prove();
}

}  // namespace qwitness
