#include "certify/certify.hpp"
#include "formats/trace/proof_reader.hpp"
#include "tests/fuzz/fuzzing.hpp"

void qwitness::fuzzing::feed(const std::string& bytes) {
  Formula formula;
  const Trace trace(split_off_formula(bytes, formula));
  if (formula.matrix.size() == 0 && formula.prefix.size() == 0) {
    formula = trace.own_formula();
    check(trace.read(formula), {.scheme = Scheme::Trivial});
    return;
  }
  const Proof proof = trace.read(formula);
  if (known_to_be_sound(check(proof).rules, proof.game.proves_truth()))
    require_winner(formula, proof.game.winner());
  require_winner(formula, certify(proof).winner);
}
