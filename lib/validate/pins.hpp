#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// One way to take a circuit for a strategy: whose it is, and which variable each *pin*, that is, each input
/// and output, stands for. Tools agree on no convention for either. A reading is only a guess, which the
/// structure check of `LegalStrategy` then tests. If the circuit wins under any reading, the answer is right.
struct PinReading {
  /// What tells the variable of a pin.
  enum class Basis : std::uint8_t {
    /// Each pin's entry in the AIGER symbol table names its variable.
    Symbols,
    /// AIGER variable v is the formula's variable v, as QRPcert writes it.
    Numbers,
    /// The pins stand in prefix order, as ours do after ABC has dropped their symbols.
    Positions,
    /// There are no pins, and gate v is the value of variable v. CADET writes this without universals.
    Gates,
  };
  struct Output {
    Var var;
    Signal signal;
  };

  /// The player whose strategy it is: existential for Skolem functions, and universal for Herbrand functions.
  Player winner;
  Basis basis;
  /// One for each input of the netlist.
  std::vector<Var> inputs;
  std::vector<Output> outputs;
};

/// The reading by the symbols or, if there are none, by the numbers. A pin that names no variable is a
/// Rejection.
PinReading read_pins(const Formula& formula, const Netlist& netlist, Player winner);

/// The readings of a circuit from any tool, the likeliest first. There is one at least, or a Rejection. A
/// pin that names several variables is an InputError.
std::vector<PinReading> possible_readings(const Formula& formula, const Netlist& netlist);

/// For a circuit that fails: a sentence on how its pins were matched, if that may be the cause.
std::string doubt_about_pins(const Netlist& netlist, PinReading::Basis basis);

}  // namespace qwitness
