#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "dependency/dependencies.hpp"
#include "solver/options.hpp"
#include "solver/trail.hpp"
#include "solver/variables.hpp"

namespace qwitness {

/// What the solver takes to depend on what: the prefix order, a scheme, or what it has learned so far
/// (Peitl 2019, chapters 4 and 5). A scheme serves clauses only, since LD-Q(D) on cubes is not known to be
/// sound.
class DependencyPolicy {
 public:
  DependencyPolicy(const Formula& formula, const Variables& variables, const SolverOptions& options);

  /// Whether the unassigned secondary literal keeps the primary one from being propagated.
  bool blocks(Lit secondary, Var primary) {
    if (is_plain_) return variables_.depth(secondary.var()) < variables_.depth(primary);
    if (learns_) return has_learned(secondary.var(), primary);
    return is_irreducible(secondary) || depends(primary, secondary.var());
  }

  /// Outside the set K of the reduction policy.
  bool is_irreducible(Lit secondary) const { return !irreducible_.empty() && irreducible_[secondary] != 0; }
  bool reduces_all() const { return irreducible_.empty(); }
  /// Whether decisions may go by something weaker than the prefix order.
  bool relaxes_prefix() const { return learns_ || scheme_; }
  bool learns() const { return learns_; }
  bool has_scheme(Side side) const { return scheme_ && side == clause_side; }

  /// An unassigned variable that must be decided first.
  std::optional<Var> awaited_by(Var var, const Trail& trail);

  /// As far as the proof system is known to allow. `inner` is primary and `outer` secondary.
  bool depends(Var inner, Var outer);

  /// At a resolution that would merge `outer` left of its pivot: learns the dependency and returns true,
  /// unless rrs shows that there is none.
  bool learn_unless_independent(Var outer, Var pivot);
  void learn(Var outer, Var inner);

 private:
  bool has_learned(Var outer, Var inner) const {
    const std::uint32_t bit = bit_of_[outer];
    const std::vector<std::uint64_t>& bits = learned_bits_[inner];
    return bit / 64 < bits.size() && (bits[bit / 64] >> (bit % 64) & 1) != 0;
  }

  const Variables& variables_;
  bool learns_;
  bool is_plain_;
  std::optional<Dependencies> scheme_;
  LitMap<std::uint8_t> irreducible_;

  VarMap<std::vector<Var>> learned_;
  /// The same as bit sets, over just the variables that something depends on.
  VarMap<std::vector<std::uint64_t>> learned_bits_;
  VarMap<std::uint32_t> bit_of_;
  std::uint32_t bits_used_ = 0;
  /// Of the pivots of dependency conflicts so far.
  std::unordered_map<Var, std::vector<Var>> rrs_dependencies_;
};

}  // namespace qwitness
