#pragma once

#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "validate/pins.hpp"

namespace qwitness {

/// A circuit that is known to be a legal strategy, though not yet a winning one. The *winner* is the player
/// whose strategy it claims to be, and the *opponent* is the other.
///
/// The *validation CNF* says that some play beats the circuit. That it is unsatisfiable proves nothing by
/// itself: it is so too for a "circuit" that contradicts itself or reads later moves (Peitl 2019, 6.6). So
/// the constructor throws a Rejection unless
///
///   - each node is defined once, as a positive literal within the AIGER header's bound, and without a cycle;
///   - inputs are distinct variables of the opponent, and outputs distinct variables of the winner;
///   - each output reads only inputs left of its variable.
class LegalStrategy {
 public:
  /// An AND gate. The nodes are renumbered: 0 is false, then come the inputs, then the gates in file order.
  struct Gate {
    Signal left;
    Signal right;
  };
  struct Output {
    Var var;
    Signal function;
  };

  /// `pins` names the winner, and the variable of each input and output.
  LegalStrategy(const Formula& formula, const Netlist& netlist, const PinReading& pins);

  Player winner() const { return winner_; }
  const std::vector<Var>& inputs() const { return inputs_; }
  const std::vector<Gate>& gates() const { return gates_; }
  const std::vector<Output>& outputs() const { return outputs_; }

 private:
  /// Checks that no gate lies on a cycle, and that each output reads only inputs left of its variable.
  void check_reads(const Formula& formula, const Netlist& netlist) const;

  Player winner_;
  std::vector<Var> inputs_;
  std::vector<Gate> gates_;
  std::vector<Output> outputs_;
};

}  // namespace qwitness
