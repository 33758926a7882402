#include "certify/validation.hpp"

#include <optional>
#include <utility>
#include <vector>

#include "certify/lemma_sinks.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/lemma_sink.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "validate/cadical/cadical_judge.hpp"
#include "validate/judge.hpp"
#include "witness/layout.hpp"
#include "witness/searched_proof.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

/// Sends the RUP proof of a circuit to the checkers and the writers that the options name.
class RupCheck {
 public:
  RupCheck(const Judge& judge, const ValidateOptions& options, std::vector<LemmaSink*> writers,
           Validation& result)
      : judge_(judge), options_(options), writers_(std::move(writers)), result_(result) {}

  /// For a circuit without lemmas. CaDiCaL refutes the validation CNF, and gives a proof if writers want one.
  void search() {
    if (options_.search == SearchPolicy::Forbid)
      throw Undecided(
          "the circuit has no RUP proof (that of a cube proof with a scheme never has one), so only a search "
          "can validate it, and that is forbidden");
    result_.report.searched = true;
    if (writers_.empty()) {
      result_.verdict = CadicalJudge::by_search(judge_);
      return;
    }
    check_lemmas([&](LemmaSink& sink) {
      // Where there is no refutation, the judge's own search names the play that beats the circuit.
      if (!write_searched_proof(judge_.cnf(), sink)) CadicalJudge::by_search(judge_);
    });
  }

  void check_lemmas(const LemmaSource& lemmas) {
    // Runs the proof once, into the writers and these checkers. A judge lends its checker only for the time
    // of a callback, so the calls below nest.
    const auto send = [&](std::vector<LemmaSink*> checkers) {
      checkers.insert(checkers.begin(), writers_.begin(), writers_.end());
      LemmaFanOut all(std::move(checkers));
      lemmas(all);
      all.finish();
      if (!all.saw_empty_clause())
        throw Rejection({Rule::Lemma}, "its RUP proof does not end in the empty clause");
      result_.report.lemmas = all.lemmas();
      result_.report.hints = all.hints();
    };
    switch (options_.validator) {
      case Validator::None: send({}); break;
      case Validator::Lrat: result_.verdict = by_lrat([&](LemmaSink& lrat) { send({&lrat}); }); break;
      case Validator::Cadical:
        result_.verdict = by_cadical([&](LemmaSink& cadical) { send({&cadical}); });
        break;
      case Validator::Both:
        result_.verdict = by_lrat([&](LemmaSink& lrat) {
          by_cadical([&](LemmaSink& cadical) { send({&lrat, &cadical}); });
        });
        break;
    }
  }

 private:
  CircuitVerdict by_cadical(const LemmaSource& lemmas) const {
    return CadicalJudge::by_windows(judge_, lemmas, options_.threads);
  }

  /// With a second thread, the judge checks the lemmas there while they are made on this thread.
  CircuitVerdict by_lrat(const LemmaSource& lemmas) const {
    if (options_.threads <= 1) return judge_.by_lrat(lemmas);
    std::optional<CircuitVerdict> verdict;
    BackgroundSink relay([&](const LemmaSource& relayed) { verdict = judge_.by_lrat(relayed); });
    lemmas(relay);
    return verdict.value();
  }

  const Judge& judge_;
  const ValidateOptions& options_;
  std::vector<LemmaSink*> writers_;
  Validation& result_;
};

}  // namespace

Validation validate(const Witness& witness, const ValidateOptions& options) {
  Layout layout = lay_out(witness.strategy, {.helper_gates = witness.lemmas != nullptr});
  const Judge judge(*witness.strategy.formula, layout.netlist, witness.strategy.winner);
  Validation result;
  result.report.validator = options.validator;
  RupCheck rup_check(
      judge, options,
      options.open_writers ? options.open_writers(layout, judge.cnf()) : std::vector<LemmaSink*>(), result);
  if (witness.lemmas) {
    rup_check.check_lemmas(
        [&](LemmaSink& sink) { write_lemmas(witness, std::move(layout.places), judge.cnf(), sink); });
  } else {
    rup_check.search();
  }
  result.circuit = std::move(layout.netlist);
  result.used_gates = layout.used_gates;
  return result;
}

}  // namespace qwitness
