#include <cstdlib>
#include <memory>
#include <string>

#include "certify/certify.hpp"
#include "core/formula.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/core_scan.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/syntax.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"
#include "tests/fuzz/fuzzing.hpp"
#include "tests/support/scan_comparison.hpp"

void qwitness::fuzzing::feed_trace(const std::string& bytes) {
  Formula formula;
  const std::shared_ptr<const ByteStore> steps = split_off_formula(bytes, formula).into_store();
  const TraceFile file = read_trace_header(steps, "input", &formula.names);
  if (testing::outcome_of_scan(scan_core, file) != testing::outcome_of_scan(scan_core_by_words, file))
    std::abort();
  const Trace trace(Input::from_store(steps, "input"));
  if (formula.matrix.size() == 0 && formula.prefix.size() == 0) {
    formula = trace.own_formula();
    check(trace.read(formula), {.scheme = Scheme::Trivial});
    return;
  }
  const Proof proof = trace.read(formula);
  if (known_to_be_sound(check(proof).rules, proof.game.proves_truth()))
    require_winner(formula, proof.game.winner());
  require_winner(formula, certify(proof).verdict.winner_of(formula));
}
