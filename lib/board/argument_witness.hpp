#pragma once

#include <memory>

#include "board/argument.hpp"
#include "board/board.hpp"
#include "core/prefix.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// The witness of an argument whose last lemma is the empty clause. It has only what that lemma needs.
Witness witness_of_argument(std::shared_ptr<const Board> board, Player winner, Argument argument);

}  // namespace qwitness
