#include "pipeline/optimised_validation.hpp"

#include <chrono>
#include <cmath>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/file.hpp"
#include "pipeline/optimisation_request.hpp"
#include "pipeline/optimisation_stage.hpp"
#include "pipeline/report/muted_reporter.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"
#include "pipeline/request.hpp"
#include "pipeline/reserve.hpp"
#include "pipeline/stage_reports.hpp"
#include "pipeline/validation_stage.hpp"

namespace qwitness {

std::optional<Certified> optimise_validated(Reporter& reporter, const Request& request,
                                            ValidationStage& validation, const ValidatedCandidate& given,
                                            ValidationStage::Details details) {
  // Writing the files takes less than validating did, which made their content.
  constexpr double seconds_to_end = 0.03;
  const double seconds_to_write = given.seconds_to_validate + seconds_to_end;
  OptimisationStage optimisation(reporter, request);
  const Candidate& optimised =
      optimisation.run(given.candidate, seconds_to_write + given.seconds_to_validate);
  if (&optimised == &given.candidate) return std::nullopt;

  // Memory is taken in large pieces, so the work is stopped well before that limit.
  const Headroom reserve{seconds_to_write, reporter.headroom().megabytes / 2};
  details.is_repeat = true;
  std::optional<Certified> better;
  if (!run_above_reserve(reporter, reserve, [&] { better = validation.run(reporter, optimised, details); })) {
    validation.abandon();
    MutedReporter fields(reporter, MutedReporter::Fields::Recorded);
    report_circuit(fields, given.candidate, given.certified.circuit, given.certified.used_gates);
    reporter.remark(
        Remark::warning("a limit has left no room to validate the optimised circuit, so it is not used"));
    return std::nullopt;
  }
  // What the call says of a first move was judged on the earlier circuit, and is shown from this one.
  const Prefix& prefix = given.candidate.witness.strategy.formula->prefix;
  if (fixes_first_move(request) && first_move(prefix, better->winner, better->circuit) !=
                                       first_move(prefix, given.certified.winner, given.certified.circuit))
    throw std::logic_error("optimising has changed the first move");
  return better;
}

Certified optimise_and_validate(Reporter& reporter, const Request& request, ValidationStage& validation,
                                const Candidate& candidate, const ValidationStage::Details& details) {
  if (!request.optimisation.is_asked()) return validation.run(reporter, candidate, details);
  // Without lemmas, validation is a search, and nothing foretells its time.
  const bool has_foreseeable_end = candidate.witness.lemmas || std::isinf(reporter.headroom().seconds);
  if (request.optimisation.effort != Optimisation::Full && !fixes_first_move(request) &&
      has_foreseeable_end) {
    OptimisationStage optimisation(reporter, request);
    if (optimisation.has_ample_room(candidate))
      return validation.run(reporter, optimisation.run(candidate), details);
  }

  // Each proof waits in a file of its own, until it is known which circuit is handed out.
  ValidationStage::Details spooled = details;
  const auto new_spool = [&] {
    std::shared_ptr<File> spool = details.lrat != nullptr ? nameless_file() : nullptr;
    spooled.lrat = spool.get();
    return spool;
  };
  const std::shared_ptr<File> first_proof = new_spool();
  const Instant start = std::chrono::steady_clock::now();
  Certified first = validation.run(reporter, candidate, spooled);
  const std::shared_ptr<File> second_proof = new_spool();
  std::optional<Certified> second =
      optimise_validated(reporter, request, validation, {candidate, first, seconds_since(start)}, spooled);
  if (details.lrat != nullptr) {
    StoreSource proof(second ? *second_proof : *first_proof, 0);
    copy_bytes(proof, *details.lrat);
  }
  return std::move(second).value_or(std::move(first));
}

}  // namespace qwitness
