#include "proof/qrat/qrat.hpp"

#include <optional>
#include <string>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "formats/io/input.hpp"
#include "formats/steps/qrat_reader.hpp"
#include "preprocess/lift/lift.hpp"
#include "preprocess/map/remainder.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed_qrat(const std::string& bytes) {
  Formula formula;
  Input input = split_off_formula(bytes, formula);
  if (formula.form != Formula::Form::Cnf) return;
  CheckedQrat checked = QratJudge::check(formula, read_qrat(input, formula), QratHints::Keep);
  require_winner(formula, checked.verdict.winner_of(formula));
  // Without a file to blame, a checked step that does not lift is a finding.
  checked.map.set_file("");
  const Remainder remainder(checked.map);
  certify(lift_candidate(checked.map, remainder, {trivial_witness(remainder.formula), std::nullopt}, {}), {});
}
