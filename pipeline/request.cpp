#include "pipeline/request.hpp"

#include <optional>
#include <string_view>
#include <variant>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/file_kind.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/report/reporter.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dependency/scheme.hpp"

namespace qwitness {

FileKind Request::evidence_kind() const {
  if (const auto* file = std::get_if<File>(&evidence)) return file->kind;
  if (std::holds_alternative<std::monostate>(evidence)) return FileKind::Empty;
  return std::holds_alternative<const Proof*>(evidence) ? FileKind::Proof : FileKind::Aiger;
}

CheckOptions Request::check_options() const {
  return {.system = system,
          .scheme = scheme.value_or(Scheme::Pure),
          .search = search,
          .postpones_reductions = system == System::Reductionless && !has_evidence()};
}

CertifyOptions Request::stage_options(Reporter& reporter) const {
  return {check_options(),
          extract,
          {.validator = validator, .threads = threads, .search = search},
          {.on_stage = [&reporter](std::string_view stage) { reporter.begin_stage(stage); }}};
}

std::optional<Conflict> find_conflict(const Request& request) {
  using enum Conflict;
  const FileKind evidence = request.evidence_kind();
  const std::optional<EngineKind> engine = request.solver.options.engine;
  if (request.strictness.rejects_weak_move && !request.solver_log) return StrictMoveWithoutLog;
  if (request.map && std::holds_alternative<const Proof*>(request.evidence)) return MapWithProofInMemory;
  if (engine == EngineKind::Synthesis && !request.synthesis) return SynthesisEngineWithoutSynthesis;
  const QuestionRequest& question = request.question;
  if ((question.show || question.max_moves) && !question.all_moves) return OptionOfListWithoutList;
  if ((question.least && question.greatest) || (question.all_moves && question.optimises()))
    return SeveralQuestions;
  const bool is_about_truth = !request.solver_log && !request.synthesis;
  if (question.is_asked() && (!is_about_truth || request.has_evidence() || request.map))
    return QuestionWithoutSolving;
  if (request.keep && !is_about_truth) return KeepWithLogOrSynthesis;
  if (request.optimisation.is_asked() && request.extract.care_sets) return OptimisationWithCareSets;
  if (request.synthesis) {
    if (request.solver_log) return SynthesisWithLog;
    if (request.map || evidence == FileKind::Proof || evidence == FileKind::Qrat)
      return SynthesisWithProofOrMap;
    if (request.demands_resolution) return SynthesisWithResolution;
  }
  const bool gets_resolution_proof =
      request.has_evidence() ? evidence == FileKind::Proof : request.demands_resolution;
  if (request.narrows_rules() && !gets_resolution_proof) return RulesWithoutResolutionProof;
  // Evidence is checked whatever is asked of the solver.
  if (request.has_evidence()) return std::nullopt;
  if (request.extract.method == Method::BranchingProgram && request.system != System::Reductionless)
    return BranchingProgramWithoutProof;
  if (request.insists_on_engine && engine != EngineKind::Qcdcl) {
    if (request.demands_resolution) return EngineWithResolution;
    if (request.map) return EngineWithMap;
  }
  return std::nullopt;
}

}  // namespace qwitness
