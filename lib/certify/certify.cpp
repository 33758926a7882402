#include "certify/certify.hpp"

#include <stdexcept>
#include <string_view>
#include <utility>

#include "certify/extraction.hpp"
#include "certify/first_move.hpp"
#include "certify/move_lemmas.hpp"
#include "certify/validation.hpp"
#include "check/checked_proof.hpp"
#include "check/checker.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "proof/proof.hpp"
#include "strategy/strategy.hpp"
#include "validate/judge.hpp"

namespace qwitness {
namespace {

/// `validate_layout` may change the circuit, but only before it has it validated.
template <class ValidateLayout>
Certified run_chain(const Proof& proof, const CertifyOptions& options, ValidateLayout validate_layout) {
  if (options.validate.validator == Validator::None) throw std::logic_error("certifying needs a validator");
  const auto begin = [&](std::string_view stage) {
    if (options.on_stage) options.on_stage(stage);
  };
  begin("check");
  const CheckResult checked = check_and_keep(proof, options.check);
  begin("extract");
  const Extraction extraction(checked.proof, options.extract);
  Layout layout = lay_out_for_validation(checked.proof, extraction);
  begin("validate");
  const ValidationReport validation = validate_layout(checked.proof, extraction, layout);
  return {validation.verdict.value(), proof.game.winner(), checked.report, extraction.method(), validation,
          std::move(layout.netlist),  layout.used_gates};
}

}  // namespace

Certified certify(const Proof& proof, const CertifyOptions& options) {
  return run_chain(proof, options,
                   [&](const CheckedProof& checked, const Extraction& extraction, const Layout& layout) {
                     return validate(checked, candidate_of(checked, extraction, layout), options.validate);
                   });
}

Certified certify_with_move(const Formula& formula, Literals move, const Proof& proof,
                            const CertifyOptions& options) {
  return run_chain(proof, options,
                   [&](const CheckedProof& checked, const Extraction& extraction, Layout& layout) {
                     impose_move(move, layout.netlist);
                     const Candidate for_rest = candidate_of(checked, extraction, layout);
                     Candidate for_whole{formula, layout.netlist, for_rest.winner, {}};
                     if (for_rest.lemmas) {
                       for_whole.lemmas = [&](LemmaSink& sink) {
                         MoveLemmas lifted(formula, for_rest.winner, move,
                                           Judge(formula, layout.netlist, for_rest.winner).cnf(), sink);
                         for_rest.lemmas(lifted);
                       };
                     }
                     return validate(checked, for_whole, options.validate);
                   });
}

}  // namespace qwitness
