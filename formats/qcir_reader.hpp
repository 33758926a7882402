#pragma once

#include "formats/io/input.hpp"
#include "prenex/nested_circuit.hpp"

namespace qwitness {

/// Reads QCIR-G14 and its dialects: no header, gates in any order, keywords in any case, comments anywhere.
NestedCircuit read_qcir(Input& input);

}  // namespace qwitness
