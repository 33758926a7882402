#pragma once

#include <memory>

#include "core/prefix.hpp"
#include "engines/circuit_qbf/argument.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// The witness of an argument whose last lemma is the empty clause. It has only what that lemma needs.
Witness witness_of_argument(std::shared_ptr<const Board> board, Player winner, Argument argument);

}  // namespace qwitness
