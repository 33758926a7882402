#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "engines/qcdcl/state/trail.hpp"
#include "engines/qcdcl/state/variables.hpp"
#include "proof/dependency/dependencies.hpp"

namespace qwitness {

/// Which variables the solver takes to depend on which. The fewer dependencies, the sooner a constraint
/// propagates, and the freer the order of decisions. There are three choices (Peitl 2019, chapters 4 and 5):
///
///   - By the prefix order, a variable depends on all of the other quantifier that are left of it.
///   - A dependency scheme (see `Dependencies`) drops those that the matrix shows to be spurious. It serves
///     clauses only, since LD-Q(D) on cubes is not known to be sound.
///   - With dependency learning, nothing depends on anything at first. A *dependency conflict* is a
///     resolution in conflict analysis that would merge a variable left of the pivot. The pivot then learns
///     to depend on that variable. If there is a scheme too, it is computed just for those pivots, and may
///     allow the merge.
///
/// The class also holds the reduction policy, since that too decides whether a clause is unit: propagation
/// may reduce only the literals of a set K, which is everything under ALL-RED and empty under NO-RED (Böhm
/// 2025, Def. 8.1).
///
/// The *opponent's* variables are the existential ones in a clause and the universal ones in a cube, and the
/// *winner's* are the others.
///
/// Invariant: `depends` misses no real dependency, since proofs rest on it. `blocks` may, since it only
/// guides the search.
class DependencyPolicy {
 public:
  DependencyPolicy(const Formula& formula, const Variables& variables, const SolverOptions& options);

  /// Whether the winner's literal, while it is unassigned, keeps a constraint from propagating the opponent's
  /// variable. If not, it could be reduced once that variable was gone.
  bool blocks(Lit of_winner, Var of_opponent) {
    if (is_standard_) return variables_.depth(of_winner.var()) < variables_.depth(of_opponent);
    if (learns_) return has_learned(of_winner.var(), of_opponent);
    return is_irreducible(of_winner) || depends(of_opponent, of_winner.var());
  }

  /// Whether the reduction policy forbids propagation to reduce the literal: it lies outside the set K.
  bool is_irreducible(Lit of_winner) const { return !irreducible_.empty() && irreducible_[of_winner] != 0; }
  /// A literal of K as the constraints store it. Cubes, in which existential literals are reduced, are stored
  /// negated.
  Lit stored(Lit reducible) const {
    return reducible ^ (variables_.owner(reducible.var()) == Player::Exists);
  }
  /// Adds a stored literal to K, until `withdraw_reductions`. Watches must then move, so only the
  /// `Propagator` may call this.
  void allow_reduction(Lit of_winner);
  void withdraw_reductions();
  bool reduces_all() const { return irreducible_.empty(); }
  /// Whether decisions may go by something weaker than the prefix order.
  bool relaxes_prefix() const { return learns_ || scheme_; }
  bool learns() const { return learns_; }
  bool has_scheme(ConstraintType type) const { return scheme_ && type == ConstraintType::Clause; }

  /// An unassigned variable on which `var` depends, and which must therefore be assigned before `var` is
  /// decided.
  std::optional<Var> awaited_by(Var var, const Trail& trail);

  /// False only where the proof system allows to ignore the prefix order. `inner` is the opponent's, and
  /// `outer` the winner's.
  bool depends(Var inner, Var outer);

  /// Handles a dependency conflict: learns that the pivot depends on `outer` and returns true, unless the
  /// scheme shows that it does not.
  bool learn_unless_independent(Var outer, Var pivot);
  void learn(Var outer, Var inner);
  /// How many of the learned dependencies are between variables of the prefix, as opposed to gates.
  std::uint64_t learned_in_prefix() const { return learned_in_prefix_; }
  /// The memory of the learned dependencies.
  std::uint64_t learned_bytes() const {
    return sizeof(BitPositions) * learned_bits_.size() + sizeof(std::uint64_t) * learned_words_;
  }

 private:
  /// Lies beyond every bit set, so `has_learned` needs no test for it.
  static constexpr std::uint32_t no_bit = UINT32_MAX;

  /// A set of bit positions. It is a bit set as far as that stays short, and a sorted list beyond. Bit sets
  /// alone would be quadratic in the gates of a circuit, each of which depends on a few others.
  struct BitPositions {
    bool contains(std::uint32_t bit) const {
      if (bit / 64 < words.size()) return (words[bit / 64] >> (bit % 64) & 1) != 0;
      return !beyond.empty() && bit <= beyond.back() && std::ranges::binary_search(beyond, bit);
    }
    /// `members` is the size of the set afterwards.
    void insert(std::uint32_t bit, std::size_t members);

    std::vector<std::uint64_t> words;
    std::vector<std::uint32_t> beyond;
  };

  bool has_learned(Var outer, Var inner) const { return learned_bits_[inner].contains(bit_of_[outer]); }

  const Variables& variables_;
  bool learns_;
  /// The prefix order with ALL-RED, for which `blocks` only compares quantifier depths.
  bool is_standard_;
  std::optional<Dependencies> scheme_;
  /// 1 for the literals outside K. The table is empty under ALL-RED.
  LitMap<std::uint8_t> irreducible_;
  /// The literals that are in K for the current trail only.
  std::vector<Lit> allowed_;

  /// For each variable, those that it has learned to depend on.
  VarMap<std::vector<Var>> learned_;
  /// The sets of `learned_` by bit positions, for a quick test. To keep them short, a variable gets its
  /// bit position, `bit_of_`, only once something depends on it. Until then that is `no_bit`.
  VarMap<BitPositions> learned_bits_;
  VarMap<std::uint32_t> bit_of_;
  std::uint32_t bits_used_ = 0;
  std::uint64_t learned_words_ = 0;
  std::uint64_t learned_in_prefix_ = 0;
  /// For each pivot of a dependency conflict so far, the sorted variables that it depends on by the reflexive
  /// resolution-path scheme.
  std::unordered_map<Var, std::vector<Var>> rrs_dependencies_;
};

}  // namespace qwitness
