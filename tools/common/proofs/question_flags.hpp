#pragma once

#include <functional>
#include <string>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "pipeline/request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/run.hpp"

// The questions about the first move, as qbf-certify and qbf-solve take and print them.

namespace qwitness {

/// The options write into the request.
OptionGroup question_options(Run& run, Request& request);

/// The words for one of the conflicts that concern these options.
std::string refusal_of_question(Conflict conflict);

/// Prints each listed move as a `v` line, and has the best move so far printed if the run is stopped.
std::function<void(Literals)> move_printer(Run& run, const Request& request, const Formula& formula);

}  // namespace qwitness
