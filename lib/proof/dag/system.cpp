#include "proof/dag/system.hpp"

#include <string>

#include "core/formatted.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

std::string system_name(const RulesUsed& rules) {
  const char* with_winner_pivots = rules.merges ? "LQU+" : "QU";
  const char* without = rules.merges ? "LD-Q" : "Q";
  std::string name = rules.winner_pivots ? with_winner_pivots : without;
  if (rules.scheme != Scheme::Trivial)
    name += formatted("({})", rules.scheme == Scheme::Standard ? "std" : scheme_name(rules.scheme));
  if (rules.definitions) name += " with definitions";
  return name;
}

bool is_within_ldq(const RulesUsed& rules) {
  return !rules.winner_pivots && !rules.definitions && rules.scheme == Scheme::Trivial;
}

bool is_reductionless(const RulesUsed& rules) {
  return is_within_ldq(rules) && !rules.early_reductions;
}

std::string fragment_name(const RulesUsed& rules) {
  if (is_reductionless(rules)) return "reductionless";
  return is_within_ldq(rules) && rules.merges && !rules.merged_on_both_sides ? "mLD-Q" : "";
}

bool known_to_be_sound(const RulesUsed& rules, bool cubes) {
  if (rules.scheme == Scheme::Trivial) return true;
  return cubes ? !rules.winner_pivots && !rules.merges : !(rules.winner_pivots && rules.merges);
}

}  // namespace qwitness
