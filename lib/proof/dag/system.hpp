#pragma once

#include <string>

#include "proof/dependency/scheme.hpp"

namespace qwitness {

/// The rules that a proof uses beyond Q-resolution. Pivots of the reduced quantifier give QU, merges give
/// long-distance resolution (LD-Q), and both give LQU+. With a dependency scheme D, these are Q(D) and so on.
struct RulesUsed {
  /// Universal pivots in a clause proof, existential ones in a cube proof.
  bool winner_pivots = false;
  /// Some resolution is long-distance.
  bool merges = false;
  Scheme scheme = Scheme::Trivial;
  /// The proof has Tseitin clauses of definitions among its axioms (see `Game`).
  bool definitions = false;
  /// Both premises of some step have merged literals left of its pivot, which mLD-Q forbids.
  bool merged_on_both_sides = false;
  /// Some reduction does not give the empty constraint, which reductionless Q-resolution forbids.
  bool early_reductions = false;
};

/// The weakest system that holds the proof, such as "LD-Q(rrs)".
std::string system_name(const RulesUsed& rules);

/// Whether the proof is in LD-Q without a scheme or definitions. Each proof in Q is.
bool is_within_ldq(const RulesUsed& rules);
bool is_reductionless(const RulesUsed& rules);

/// The smallest fragment of LD-Q that holds the proof; empty if there is none or it says nothing new.
std::string fragment_name(const RulesUsed& rules);

/// With a scheme, LQU+ is not known to be sound on clauses, and only Q is on cubes.
bool known_to_be_sound(const RulesUsed& rules, bool cubes);

}  // namespace qwitness
