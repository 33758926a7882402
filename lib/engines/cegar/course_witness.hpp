#pragma once

#include <memory>

#include "core/prefix.hpp"
#include "engines/cegar/course.hpp"
#include "engines/circuit_qbf/board.hpp"
#include "witness/witness.hpp"

namespace qwitness {

/// The witness of a run that has ended. Only the refinements that the answer needs are proved, and become
/// entries of the winner's lists.
Witness witness_of_course(std::shared_ptr<Board> board, Course course, Player winner);

}  // namespace qwitness
