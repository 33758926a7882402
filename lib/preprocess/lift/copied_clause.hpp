#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "preprocess/lift/sketch.hpp"

namespace qwitness {

/// One level of a `CopiedClause`: a move for an expanded universal, and gates that compare it with the play.
struct LevelMove {
  Signal move;
  /// The universal is true though the move is false, and the other way round.
  Signal above;
  Signal below;
  /// Neither of these.
  Signal agrees;
  /// The play agrees with the moves of this level and all earlier ones.
  Signal followed;
};

/// A clause over copies of variables, and the moves by which the universal player makes it hold.
///
/// Its lemma: if the play follows the moves, then one of the literals is true and was copied under the moves
/// that were played. Without moves it is an ordinary clause, which holds in every play.
struct CopiedClause {
  struct Literal {
    Signal name;
    /// The variable that was copied has this value, and the play is the one of the copy.
    Signal is_met;

    bool operator==(const Literal&) const = default;
  };

  std::vector<Literal> literals;
  std::vector<LevelMove> levels;
  Premise lemma;

  bool is_ordinary() const { return levels.empty(); }
  Signal followed() const { return levels.empty() ? always_true : levels.back().followed; }
  void append_level(Sketch& sketch, Signal universal, Signal move);
  /// Carries the truth of `followed` down to each level, or up from them.
  void cite_downward(Premises& hints) const;
  void cite_upward(Premises& hints) const;
  /// Makes `lemma`. With a `side` signal, it makes a weaker lemma that has that too.
  Premise prove(Sketch& sketch, const Premises& hints, Signal side = always_false) const;
};

/// The variables and the open expansions of an `Unfolding`. Each open expansion is a *level*, in the order of
/// their making, so from the innermost universal outward. A variable that is right of an expanded universal
/// but was not copied counts as the copy for false.
class Copies {
 public:
  explicit Copies(Sketch& sketch) : sketch_(sketch) {}

  std::size_t depth() const { return levels_.size(); }
  Signal universal(std::size_t level) const { return levels_[level].universal; }
  void add_level(Signal universal, std::uint32_t block) { levels_.push_back({universal, block}); }
  void close_levels();

  /// Signals that are not placed count as left of every level.
  void place(Signal variable, std::uint32_t block) { variable_at(variable.node()).block = block; }
  bool is_right_of(Signal literal, std::size_t level) const;
  bool is_inner(Signal literal) const { return depth() > 0 && is_right_of(literal, depth() - 1); }

  /// Makes the copy for the truth of the last level's universal, or finds it.
  Signal copy(Signal literal);
  /// The literal of the variable that all its copies stand for.
  Signal real(Signal literal) const;
  /// For each level, whether the copy is the one for true.
  std::vector<bool> moves_of(Signal literal) const;

  /// Adds levels up to `depth`. The move of the last is `value`, and that of any other is false.
  CopiedClause deepen(const CopiedClause& clause, std::size_t depth, bool value);
  /// Cites the gates between the literal's `is_met`, and its real value and the universals, from the first.
  void cite_meeting(Signal literal, Premises& hints);

 private:
  struct Level {
    Signal universal;
    std::uint32_t block;
  };
  struct Variable {
    std::uint32_t block = 0;
    /// For a copy: what it was made of, and by which expansion, counting the closed ones too.
    Node source = {};
    std::size_t expansion = 0;
    Node latest_copy = {};
  };

  Variable& variable_at(Node node);
  bool is_copy(Node node) const {
    return index(node) < variables_.size() && variables_[node].source != Node{};
  }

  Sketch& sketch_;
  std::vector<Level> levels_;
  std::size_t closed_ = 0;
  NodeMap<Variable> variables_;
};

}  // namespace qwitness
