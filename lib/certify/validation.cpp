#include "certify/validation.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "certify/extraction.hpp"
#include "certify/lemma_sinks.hpp"
#include "check/checked_proof.hpp"
#include "core/error.hpp"
#include "core/lemma_sink.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "proof/system.hpp"
#include "rup/linear_proof.hpp"
#include "rup/searched_proof.hpp"
#include "strategy/decision_lists.hpp"
#include "strategy/strategy.hpp"
#include "validate/judge.hpp"

namespace qwitness {
namespace {

/// Below this many inferences and clauses, a thread costs more than it gains.
constexpr std::size_t worth_a_thread = 2000;

/// Brings the lemmas of a candidate to the judges and the writers that the options name.
class Hearing {
 public:
  Hearing(const Candidate& candidate, const ValidateOptions& options, bool in_background)
      : candidate_(candidate), options_(options), in_background_(in_background) {}

  ValidationReport run() && {
    if (candidate_.lemmas) {
      hear(candidate_.lemmas);
    } else {
      search();
    }
    return report_;
  }

 private:
  Judge judge() const { return {candidate_.formula, candidate_.circuit, candidate_.winner}; }

  void search() {
    if (options_.search == SearchPolicy::Forbid)
      throw Undecided(
          "a polarity circuit has no RUP proof, so only a search can validate it, and that is forbidden");
    report_.searched = true;
    if (options_.writers.empty()) {
      report_.verdict = judge().by_search();
      return;
    }
    hear([&](LemmaSink& sink) {
      // Where there is no refutation, the judge's own search names the play that beats the circuit.
      if (!write_searched_proof(judge().cnf(), sink)) judge().by_search();
    });
  }

  void hear(const LemmaSource& lemmas) {
    const auto send = [&](std::vector<LemmaSink*> checkers) {
      checkers.insert(checkers.begin(), options_.writers.begin(), options_.writers.end());
      LemmaFanOut all(std::move(checkers));
      lemmas(all);
      all.finish();
      if (!all.saw_empty_clause()) throw Rejection("its RUP proof does not end in the empty clause");
      report_.lemmas = all.lemmas();
      report_.hints = all.hints();
    };
    switch (options_.validator) {
      case Validator::None: send({}); break;
      case Validator::Lrat: report_.verdict = by_lrat([&](LemmaSink& lrat) { send({&lrat}); }); break;
      case Validator::Cadical:
        report_.verdict = by_cadical([&](LemmaSink& cadical) { send({&cadical}); });
        break;
      case Validator::Both:
        report_.verdict = by_lrat([&](LemmaSink& lrat) {
          by_cadical([&](LemmaSink& cadical) { send({&lrat, &cadical}); });
        });
        break;
    }
  }

  CircuitVerdict by_cadical(const LemmaSource& lemmas) const {
    return judge().by_cadical(lemmas, options_.threads);
  }

  /// In the background, the judge works on one thread while the lemmas are made on this one.
  CircuitVerdict by_lrat(const LemmaSource& lemmas) const {
    if (!in_background_) return judge().by_lrat(lemmas);
    std::optional<CircuitVerdict> verdict;
    BackgroundSink relay([&](const LemmaSource& relayed) { verdict = judge().by_lrat(relayed); });
    lemmas(relay);
    return verdict.value();
  }

  const Candidate& candidate_;
  const ValidateOptions& options_;
  bool in_background_;
  ValidationReport report_;
};

}  // namespace

Layout lay_out_for_validation(const CheckedProof& proof, const Extraction& extraction) {
  return lay_out(proof.game().formula(), extraction.strategy(),
                 {.helper_gates = extraction.lists() != nullptr, .only = {}});
}

Candidate candidate_of(const CheckedProof& proof, const Extraction& extraction, const Layout& layout) {
  Candidate candidate{proof.game().formula(), layout.netlist, proof.game().winner(), {}};
  if (const DecisionLists* lists = extraction.lists())
    candidate.lemmas = [&proof, lists, &layout](LemmaSink& sink) {
      write_linear_proof(proof, *lists, layout, sink);
    };
  return candidate;
}

ValidationReport validate(const CheckedProof& proof, const Candidate& candidate,
                          const ValidateOptions& options) {
  const bool in_background =
      options.threads > 1 && proof.inferences().size() + candidate.formula.matrix.size() >= worth_a_thread;
  try {
    return Hearing(candidate, options, in_background).run();
  } catch (const Rejection& rejection) {
    if (extraction_is_guaranteed(proof))
      throw std::logic_error(fmt::format("the extracted circuit fails: {}", rejection.what()));
    throw Undecided(
        "no method is known to extract a strategy from a cube proof in {}, and this one fails: {}",
        system_name(proof.rules()), rejection.what());
  }
}

}  // namespace qwitness
