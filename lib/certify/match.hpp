#pragma once

#include <optional>

#include "circuit/netlist.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// A certificate of ours plays against the moves that it is told. Both it and the formula must outlive this.
class Match {
 public:
  Match(const Formula& formula, Player winner, const Netlist& certificate)
      : formula_(formula), winner_(winner), certificate_(certificate), moves_(formula.prefix.size()) {}

  /// A move for the winner, or one that takes back another, is an InputError.
  void add_move(Lit move);
  /// Nothing for a block of the winner.
  std::optional<Var> first_without_move(const Block& block) const;
  /// The true literal of each variable of the prefix. It is final where all blocks before have their moves.
  VarMap<Lit> values() const;

 private:
  const Formula& formula_;
  Player winner_;
  const Netlist& certificate_;
  VarMap<Lit> moves_;
};

}  // namespace qwitness
