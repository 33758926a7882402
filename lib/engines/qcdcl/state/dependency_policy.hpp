#pragma once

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

/// What the solver takes to depend on what. The fewer dependencies, the sooner a constraint propagates, and
/// the freer the order of decisions. There are three choices (Peitl 2019, chapters 4 and 5):
///
///   - By the prefix order, a variable depends on all of the other player's that are left of it.
///   - A scheme (see `Dependencies`) drops those that the matrix shows to be needless. It serves clauses
///     only, since LD-Q(D) on cubes is not known to be sound.
///   - With learning, nothing depends on anything at first. When conflict analysis meets a resolution that
///     the rules forbid, the dependency that would have prevented it is learned.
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
  /// A literal of K as the constraints store it. Those of a cube are negated.
  Lit stored(Lit reducible) const {
    return reducible ^ (variables_.owner(reducible.var()) == Player::Exists);
  }
  /// K grows by a stored literal until `withdraw_reductions`. Only the `Propagator` can keep up with that.
  void allow_reduction(Lit of_winner);
  void withdraw_reductions();
  bool reduces_all() const { return irreducible_.empty(); }
  /// Whether decisions may go by something weaker than the prefix order.
  bool relaxes_prefix() const { return learns_ || scheme_; }
  bool learns() const { return learns_; }
  bool has_scheme(ConstraintType type) const { return scheme_ && type == ConstraintType::Clause; }

  /// An unassigned variable that must be decided first.
  std::optional<Var> awaited_by(Var var, const Trail& trail);

  /// False only where the proof system allows to ignore the prefix order. `inner` is the opponent's, and
  /// `outer` the winner's.
  bool depends(Var inner, Var outer);

  /// At a resolution that would merge `outer` left of its pivot: learns the dependency and returns true,
  /// unless the scheme shows that there is none.
  bool learn_unless_independent(Var outer, Var pivot);
  void learn(Var outer, Var inner);
  /// How many of the learned dependencies are between variables of the prefix.
  std::uint64_t learned_in_prefix() const { return learned_in_prefix_; }

 private:
  bool has_learned(Var outer, Var inner) const {
    const std::uint32_t bit = bit_of_[outer];
    const std::vector<std::uint64_t>& bits = learned_bits_[inner];
    return bit / 64 < bits.size() && (bits[bit / 64] >> (bit % 64) & 1) != 0;
  }

  const Variables& variables_;
  bool learns_;
  bool is_standard_;
  std::optional<Dependencies> scheme_;
  LitMap<std::uint8_t> irreducible_;
  /// In K for the current trail only.
  std::vector<Lit> allowed_;

  VarMap<std::vector<Var>> learned_;
  /// The same as bit sets, over just the variables that something depends on.
  VarMap<std::vector<std::uint64_t>> learned_bits_;
  VarMap<std::uint32_t> bit_of_;
  std::uint32_t bits_used_ = 0;
  std::uint64_t learned_in_prefix_ = 0;
  /// Of the pivots of dependency conflicts so far.
  std::unordered_map<Var, std::vector<Var>> rrs_dependencies_;
};

}  // namespace qwitness
