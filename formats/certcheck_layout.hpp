#pragma once

#include "circuit/netlist.hpp"
#include "formats/circuit_writer.hpp"

namespace qwitness {

/// The same functions in the form that QBFcert's certcheck needs, at the price of a gate per output: it takes
/// an output's gate for the variable itself, so each output must have one of its own, not negated. In ASCII
/// it ignores the symbols, so there the pins also get the numbers of their variables, if they have such.
Netlist lay_out_for_certcheck(Netlist netlist, CircuitFormat format);

}  // namespace qwitness
