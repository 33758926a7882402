#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/arena.hpp"
#include "core/literal.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/system.hpp"

namespace qwitness {

enum class InferenceIndex : std::uint32_t {};

constexpr std::uint32_t index(InferenceIndex inference) {
  return static_cast<std::uint32_t>(inference);
}

/// A merged literal of `var`, made by a long-distance resolution. It stands for `in_running` where the pivot
/// literal is false, and else for `in_premise` (Peitl 2019, Definition 18). Those two come from the parents
/// of the `Resolution`, and may be merged themselves. Clauses hold a merged literal as the positive literal
/// of a new variable, numbered after those of the game.
struct Merge {
  Var var;
  Lit pivot;
  Lit in_running;
  Lit in_premise;
};

/// One step of a chain. It resolves the *running clause*, which is the chain's result so far and holds
/// `pivot`, with the conclusion of `premise`, which holds its negation.
struct Resolution {
  InferenceIndex premise;
  Lit pivot;
  /// How many of the inference's merged literals this step makes.
  std::uint32_t merges;
};

/// The unit of a checked proof: a start clause, then a chain of binary resolutions, then one reduction.
/// Either of the last two may be absent. The clauses between the resolutions are most of a trace, and are not
/// kept.
///
/// The *condition* of a reduction is what a full reduction by the prefix order would keep of the clause.
/// Strategy extraction treats each reduction as a full one, or a function might read a variable of its own
/// block.
class Inference {
 public:
  enum class Start : std::uint8_t {
    /// The conclusion of the inference `source`. Only this start is followed by resolutions.
    Premise,
    /// Clause `source` of `goal_clauses`. For a refutation, those are the matrix.
    GoalClause,
    /// A Tseitin clause of definition `source` of the game.
    DefinitionClause,
    /// A negated cube that hits every clause of the matrix.
    InitialCube,
  };

  Start start() const { return start_; }
  bool is_axiom() const { return start_ != Start::Premise; }
  std::size_t source() const { return source_; }
  InferenceIndex first_premise() const { return InferenceIndex{source_}; }
  std::span<const Resolution> resolutions() const { return {resolutions_, resolution_count_}; }
  /// The merged literals that the resolutions make, in their order.
  Literals merged() const;

  /// The clause before the reduction. Its first literals are the conclusion, and the first of those the
  /// condition.
  Literals literals() const { return {literals_, size_}; }
  Literals conclusion() const { return {literals_, conclusion_size_}; }
  bool reduces() const { return conclusion_size_ < size_; }
  /// `reducible` is the rest of the clause. An inference without a reduction has its whole clause as the
  /// condition.
  Literals condition() const { return {literals_, condition_size_}; }
  Literals reducible() const { return literals().subspan(condition_size_); }

 private:
  friend class Recorder;

  // A proof has millions of these, so they hold no spans. The merged literals follow the clause.
  const Lit* literals_ = nullptr;
  const Resolution* resolutions_ = nullptr;
  std::uint32_t resolution_count_ = 0;
  std::uint32_t size_ = 0;
  std::uint32_t conclusion_size_ = 0;
  std::uint32_t condition_size_ = 0;
  std::uint32_t source_ = 0;
  Start start_ = Start::Premise;
};

/// A proof that the checker has accepted, with every pivot, merge and reduction explicit. Only the checker
/// can fill one, so what takes this type cannot be given an unchecked proof.
class CheckedProof {
 public:
  const Game& game() const { return game_; }
  const RulesUsed& rules() const { return rules_; }
  /// Each is an ancestor of the last, which is the root.
  const KeyedVector<InferenceIndex, Inference>& inferences() const { return inferences_; }
  KeyRange<InferenceIndex> indices() const { return {{}, static_cast<InferenceIndex>(inferences_.size())}; }
  const std::vector<Merge>& merges() const { return merges_; }

  bool is_merged(Lit literal) const { return index(literal) >= first_merged_; }
  /// The position of a merged literal in `merges`.
  std::size_t merge_position(Lit merged) const { return index(merged.var()) - game_.size(); }
  const Merge& merge(Lit merged) const { return merges_[merge_position(merged)]; }
  /// The variable whose two literals a merged literal stands for. For any other literal, its own.
  Var variable_of(Lit literal) const { return is_merged(literal) ? merge(literal).var : literal.var(); }

  /// How often the conclusion of each inference is a premise.
  KeyedVector<InferenceIndex, std::uint32_t> count_uses() const;

 private:
  friend class Recorder;
  explicit CheckedProof(Game game) : game_(std::move(game)), first_merged_(2 * game_.size()) {}

  Game game_;
  /// The code of the first merged literal.
  std::size_t first_merged_;
  RulesUsed rules_;
  KeyedVector<InferenceIndex, Inference> inferences_;
  std::vector<Merge> merges_;
  Arena<Lit> literals_;
  Arena<Resolution> resolutions_;
};

/// Visits the literals as a trace states them, so a merged literal as both literals of its variable. `merges`
/// is the `CheckedProof` or the `Recorder` that has named the merged literals.
template <class Merges, class Visit>
void for_each_stated(const Merges& merges, Literals literals, Visit visit) {
  for (const Lit literal : literals) {
    const Lit plain = merges.is_merged(literal) ? Lit(merges.variable_of(literal)) : literal;
    visit(plain);
    if (plain != literal) visit(~plain);
  }
}

}  // namespace qwitness
