#include "certify/certify.hpp"

#include <fmt/format.h>

#include <memory>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <variant>

#include "certify/extraction.hpp"
#include "certify/move_witness.hpp"
#include "certify/validation.hpp"
#include "check/checker.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/verdict.hpp"
#include "engine/engine.hpp"
#include "proof/proof.hpp"
#include "proof/system.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

void begin_stage(const CertifyOptions& options, std::string_view stage) {
  if (options.events.on_stage) options.events.on_stage(stage);
}

Validation validate_candidate(const Candidate& candidate, const CertifyOptions& options) {
  begin_stage(options, "validate");
  try {
    Validation validation = validate(candidate.witness, options.validate);
    if (options.events.on_validated) options.events.on_validated(validation.report);
    return validation;
  } catch (const Rejection& rejection) {
    if (!candidate.origin || extraction_is_guaranteed(candidate.origin->check))
      throw std::logic_error(fmt::format("the extracted circuit fails: {}", rejection.what()));
    throw Undecided(
        "no method is known to extract a strategy from a cube proof in {}, and this one fails: {}",
        system_name(candidate.origin->check.rules), rejection.what());
  }
}

}  // namespace

Candidate candidate_from(Proof proof, const CertifyOptions& options) {
  begin_stage(options, "check");
  // The proof is moved into a temporary, which goes before extraction begins.
  CheckResult checked = check_and_keep(Proof(std::move(proof)), options.check);
  if (options.events.on_checked) options.events.on_checked(checked.report);
  return candidate_from(std::move(checked), options);
}

Candidate candidate_from(CheckResult checked, const CertifyOptions& options) {
  begin_stage(options, "extract");
  const Candidate::Origin origin{checked.report, choose_method(checked.proof, options.extract)};
  return {witness_from(std::move(checked.proof), options.extract), origin};
}

Candidate candidate_from(std::unique_ptr<Engine> engine, const CertifyOptions& options) {
  std::optional<Candidate::Origin> origin;
  std::optional<Witness> witness = engine->take_witness([&](Proof proof) {
    Candidate candidate = candidate_from(std::move(proof), options);
    origin = std::move(candidate.origin);
    return std::move(candidate.witness);
  });
  if (!witness) throw std::logic_error("an engine that has answered gives no witness");
  return {std::move(*witness), origin};
}

Candidate candidate_from(const Formula& formula, Literals move, Candidate rest) {
  return {with_first_move(formula, move, std::move(rest.witness)), rest.origin};
}

Certified certify(const Candidate& candidate, const CertifyOptions& options) {
  if (options.validate.validator == Validator::None) throw std::logic_error("certifying needs a validator");
  Validation validation = validate_candidate(candidate, options);
  return {validation.verdict.value(), candidate.witness.strategy.winner, validation.report,
          std::move(validation.circuit), validation.used_gates};
}

Certified certify(Proof proof, const CertifyOptions& options) {
  return certify(candidate_from(std::move(proof), options), options);
}

std::variant<CircuitVerdict, ProofVerdict> settle(const Candidate& candidate, const CertifyOptions& options) {
  if (!candidate.origin || !extraction_is_guaranteed(candidate.origin->check))
    return certify(candidate, options).verdict;
  if (options.validate.open_writers) {
    CertifyOptions only_writing = options;
    only_writing.validate.validator = Validator::None;
    validate_candidate(candidate, only_writing);
  }
  return require_verdict(candidate.origin->check);
}

}  // namespace qwitness
