#include "certify/certify.hpp"

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "certify/extraction.hpp"
#include "certify/foreign_strategy.hpp"
#include "certify/move_witness.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "engines/engine.hpp"
#include "preprocess/lift/lift.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/map/remainder.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/system.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/recording.hpp"
#include "witness/strategy.hpp"
#include "witness/witness.hpp"

namespace qwitness {
namespace {

void begin_stage(const CertifyOptions& options, std::string_view stage) {
  if (options.events.on_stage) options.events.on_stage(stage);
}

/// Words the Rejection that is being handled as a fault of the map in this file. Our own maps have no file.
[[noreturn]] void blame_map(const std::string& file, const Rejection& rejection) {
  if (file.empty()) throw std::logic_error(formatted("preprocessing has gone wrong: {}", rejection.what()));
  try {
    throw;
  } catch (const MapRejection&) {
    throw;
  } catch (const Rejection&) {
    throw Rejection(rejection.breach, "{}: the circuit that is lifted through it fails: {}", file,
                    rejection.what());
  }
}

/// Validates the witness, and turns a failure into the kind of error that fits the candidate's origin.
Validation validate_candidate(const Candidate& candidate, const CertifyOptions& options) {
  begin_stage(options, "validate");
  try {
    Validation validation = validate(candidate.witness, options.validate);
    if (options.events.on_validated) options.events.on_validated(validation.report);
    return validation;
  } catch (const Rejection& rejection) {
    if (candidate.lifting) blame_map(candidate.lifting->file, rejection);
    if (!candidate.origin || extraction_is_guaranteed(candidate.origin->check))
      throw std::logic_error(formatted("the extracted circuit fails: {}", rejection.what()));
    throw Undecided(
        "no method is known to extract a strategy from a cube proof in {}, and this one fails: {}",
        system_name(candidate.origin->check.rules), rejection.what());
  }
}

/// Has CaDiCaL find the lemmas of a witness that has none.
void search_for_lemmas(Candidate& candidate, SearchPolicy search) {
  std::optional<Derivation> found;
  if (search == SearchPolicy::Allow) found = record_lemmas(candidate.witness);
  if (!found) {
    // Validation throws the failure that says why: search is forbidden, or this play beats the circuit.
    validate_candidate(candidate, {.validate = {.search = search}});
    throw std::logic_error("a circuit is validated, though a play was found that beats it");
  }
  candidate.witness = witness_of(std::move(candidate.witness.strategy), std::move(*found));
}

}  // namespace

Candidate check_and_extract(Proof proof, const CertifyOptions& options) {
  begin_stage(options, "check");
  // The proof is moved into a temporary, which goes before extraction begins.
  CheckResult checked = check_and_keep(Proof(std::move(proof)), options.check);
  if (options.events.on_checked) options.events.on_checked(checked.report);
  return extract_candidate(std::move(checked), options);
}

Candidate extract_candidate(CheckResult checked, const CertifyOptions& options) {
  begin_stage(options, "extract");
  const Candidate::Origin origin{checked.report, choose_method(checked.proof, options.extract)};
  return {witness_from(std::move(checked.proof), options.extract), origin};
}

Candidate take_candidate(std::unique_ptr<Engine> engine, const CertifyOptions& options) {
  std::optional<EngineResult> result = engine->take_result();
  if (!result) throw std::logic_error("an engine that has answered gives neither a proof nor a witness");
  engine.reset();
  if (auto* proof = std::get_if<Proof>(&*result)) return check_and_extract(std::move(*proof), options);
  return {std::get<Witness>(std::move(*result)), std::nullopt};
}

Candidate prepend_move(const Formula& formula, Literals move, Candidate rest) {
  return {with_first_move(formula, move, std::move(rest.witness)), rest.origin, rest.lifting};
}

Candidate recast_for_relation(const Formula& relation, Candidate skolem) {
  if (skolem.witness.strategy.winner != Player::Exists)
    throw std::logic_error("a refutation gives no functions");
  // A Skolem witness serves the relation as it is, and the empty move only ties it to that formula.
  return prepend_move(relation, {}, std::move(skolem));
}

Candidate lift_candidate(const Map& map, const Remainder& remainder, Candidate rest,
                         const CertifyOptions& options) {
  begin_stage(options, "lift");
  Candidate::Lifting lifting{map.file(), !rest.witness.lemmas || (rest.lifting && rest.lifting->searched)};
  if (!rest.witness.lemmas) search_for_lemmas(rest, options.validate.search);
  try {
    return {lift(map, remainder, std::move(rest.witness)), std::move(rest.origin), std::move(lifting)};
  } catch (const Rejection& rejection) {
    blame_map(map.file(), rejection);
  }
}

Candidate adopt_circuit(const Formula& formula, const Netlist& circuit, const CertifyOptions& options) {
  begin_stage(options, "check");
  return {{winning_strategy(formula, circuit, options.validate.search)}, std::nullopt};
}

Certified certify(const Candidate& candidate, const CertifyOptions& options) {
  if (options.validate.validator == Validator::None) throw std::logic_error("certifying needs a validator");
  Validation validation = validate_candidate(candidate, options);
  return {validation.verdict.value(), candidate.witness.strategy.winner, validation.report,
          std::move(validation.circuit), validation.used_gates};
}

Certified certify(Proof proof, const CertifyOptions& options) {
  return certify(check_and_extract(std::move(proof), options), options);
}

std::variant<CircuitVerdict, ProofVerdict> settle(const Candidate& candidate, const CertifyOptions& options) {
  if (candidate.lifting || candidate.optimised || candidate.witness.strategy.formula->is_relation ||
      !candidate.origin || !extraction_is_guaranteed(candidate.origin->check))
    return certify(candidate, options).verdict;
  if (options.validate.open_writers) {
    CertifyOptions only_writing = options;
    only_writing.validate.validator = Validator::None;
    validate_candidate(candidate, only_writing);
  }
  return require_verdict(candidate.origin->check);
}

}  // namespace qwitness
