#pragma once

#include "circuit/prenex/nested_circuit.hpp"
#include "formats/io/input.hpp"

namespace qwitness {

/// Reads QCIR-G14 and its dialects: no header, gates in any order, keywords in any case, comments anywhere.
NestedCircuit read_qcir(Input& input);

}  // namespace qwitness
