#pragma once

#include "core/formula.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/validation_stage.hpp"

namespace qwitness {

/// Answers the request's question about the first move: a `MoveFinder` finds witnesses, `validation` turns
/// them into verdicts, and a `MoveJudge` puts those together. Each move is reported as soon as it is
/// validated, so a call that is stopped has told all that it knows.
Answer answer_question(Reporter& reporter, const Request& request, const Formula& formula,
                       ValidationStage& validation, const Receivers& receivers);

}  // namespace qwitness
