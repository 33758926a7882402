#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// Tells whether unit propagation over the clauses that it was given refutes some false literals, and by
/// which hints. It watches two literals of each clause.
///
/// What follows without assumptions stays on the trail. If a clause that it rests on is removed, the trail is
/// made anew before the next question.
class Implications {
 public:
  /// The map must have all its variables.
  explicit Implications(const Map& map);

  void add(ClauseRef clause);
  void remove(ClauseRef clause);
  bool is_present(ClauseRef clause) const { return is_present_[clause] != 0; }

  /// If the clause is implied, this appends its hints. It may repeat a literal, or be a tautology.
  bool implies(Literals clause, std::vector<ClauseRef>& hints);

 private:
  struct Watch {
    ClauseRef clause;
    /// While this literal is true, the clause need not be read.
    Lit shortcut;
  };
  struct Assignment {
    ClauseRef reason = ClauseRef::None;
    std::uint32_t position = 0;
  };

  bool is_false(Lit literal) const { return is_true_[~literal] != 0; }
  void assign(Lit literal, ClauseRef reason);
  void backtrack(std::size_t size);
  void use_unit(ClauseRef clause, Lit literal);
  void settle();
  ClauseRef propagate();
  /// Finds the clause another watch, and is then true.
  bool rewatch(ClauseRef clause, Lit falsified);
  void explain(ClauseRef conflict, std::vector<ClauseRef>& hints);

  const Map& map_;
  ClauseMap<std::uint8_t> is_present_;
  ClauseMap<std::array<Lit, 2>> watched_;
  LitMap<std::vector<Watch>> watches_;
  /// Those of less than two literals.
  std::vector<ClauseRef> short_clauses_;
  LitMap<std::uint8_t> is_true_;
  VarMap<Assignment> assignments_;
  std::vector<Lit> trail_;
  std::size_t propagated_ = 0;
  /// A clause that is false without assumptions.
  ClauseRef conflict_ = ClauseRef::None;
  bool is_stale_ = true;
  VarMap<std::uint8_t> is_seen_;
  std::vector<Var> seen_;
};

}  // namespace qwitness
