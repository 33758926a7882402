#include "tools/common/proofs/proof_source.hpp"

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/extraction.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/remark.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "formats/file_kind.hpp"
#include "formats/trace/proof_reader.hpp"
#include "pipeline/request.hpp"
#include "pipeline/solving.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/question_flags.hpp"
#include "tools/common/rule_words.hpp"

namespace qwitness {

std::vector<OptionGroup> ProofSource::option_groups(OptionGroup own) {
  OptionGroup checking{
      "Checking",
      {word_option("system", "The rules that the proof may use. `auto` allows every sound combination.",
                   system_words(), [this](std::size_t i) { request_.system = requestable_systems.at(i); }),
       word_option("scheme",
                   "The strongest dependency scheme that the proof may use. The embedded solver uses one "
                   "only if it is named.",
                   scheme_words(), [this](std::size_t i) { request_.scheme = requestable_schemes.at(i); })}};
  note_when_given(checking.options, resolution_options_);
  checking.options.push_back(no_search_option(request_.search));
  return {std::move(own), std::move(checking), solver_.options()};
}

Option ProofSource::method_option() {
  std::vector<Option> method{
      choice_option("method",
                    "How to extract. `auto` takes decision lists, unless the proof has scheme steps. "
                    "Branching programs need a reductionless proof.",
                    {{"auto", Method::Auto},
                     {"decision-list", Method::DecisionList},
                     {"polarity", Method::Polarity},
                     {"branching-program", Method::BranchingProgram}},
                    request_.extract.method)};
  note_when_given(method, resolution_options_);
  return method.front();
}

std::string ProofSource::refusal_of(Conflict conflict) const {
  constexpr std::string_view without_resolution =
      "may answer without a resolution proof, so it takes no solver variant, --system, --scheme, --method or "
      "--plain-qrp";
  const std::optional<EngineKind> engine = request_.solver.options.engine;
  const std::string_view engine_name = engine ? name_of(*engine) : "auto";
  switch (conflict) {
    case Conflict::StrictMoveWithoutLog: return "--strict-move needs --first-move";
    case Conflict::SynthesisEngineWithoutSynthesis:
      return "--engine synthesis decides no formula, so it needs --synthesis";
    case Conflict::SynthesisWithLog: return "--synthesis excludes --first-move";
    case Conflict::SynthesisWithProofOrMap:
      return "--synthesis takes the formula alone or, in qbf-certify -o, with a circuit; but no proof or map";
    case Conflict::SynthesisWithResolution: return formatted("--synthesis {}", without_resolution);
    case Conflict::RulesWithoutResolutionProof:
      return formatted("{}: --system and --scheme speak of resolution proofs, but this {}", main_file(),
                       operands_.evidence_kind == FileKind::Qrat ? "one is QRAT" : "is a circuit");
    case Conflict::BranchingProgramWithoutProof:
      return "--method branching-program needs a reductionless proof; give one, or have the embedded solver "
             "try for "
             "one with --system reductionless";
    case Conflict::EngineWithResolution: return formatted("--engine {} {}", engine_name, without_resolution);
    case Conflict::EngineWithMap: return formatted("--engine {} and --map exclude each other", engine_name);
    case Conflict::OptionOfListWithoutList:
    case Conflict::SeveralQuestions:
    case Conflict::QuestionWithoutSolving:
    case Conflict::KeepWithLogOrSynthesis: return refusal_of_question(conflict);
    case Conflict::OptimisationWithCareSets: return "--care-sets excludes --optimise and --optimiser";
    case Conflict::MapWithProofInMemory: break;
  }
  throw std::logic_error("a tool has its evidence in files");
}

void ProofSource::open(const std::vector<std::string>& paths, WithoutFormula policy,
                       const std::vector<FileKind>& evidence, std::optional<EngineKind> engine) {
  operands_ = open_operands(run_, paths, evidence);
  if (has_proof_file()) request_.evidence = Request::File{&*operands_.evidence, operands_.evidence_kind};
  request_.open = [this](const std::string& path) { return run_.open(path); };
  request_.synthesis = relation_flags_.synthesises;
  request_.solver = solver_.request(run_);
  request_.solver.options.engine = engine;
  request_.demands_resolution = demands_resolution();
  request_.threads = run_.threads();
  if (const std::optional<Conflict> conflict = find_conflict(request_))
    throw InputError("{}", refusal_of(*conflict));

  if (request_.extract.method == Method::Polarity) solver_.keep_to_plain_qrp();
  if (!has_proof_file()) {
    solver_.use_scheme(request_.scheme.value_or(Scheme::Trivial));
    solver_.keep_within(request_.system);
    run_.watch_standard_input("the embedded solver is used instead. To check a proof from there, add `-`");
  }
  solver_.require_consistency(Wanted::Proof);
  if (has_formula()) return;
  // Without a formula, `formula` throws the refusal.
  if (policy == WithoutFormula::Refuse || operands_.evidence_kind != FileKind::Proof) formula();
  if (run_.expects_answer())
    throw InputError("--expect needs the formula: without it no answer is certified");
  request_.scheme = request_.scheme.value_or(Scheme::Trivial);
  if (request_.scheme != Scheme::Trivial) throw InputError("a dependency scheme needs the formula");
  run_.remark(Remark::warning(
      "no formula was given, so the axioms were not compared with any formula, and no answer is "
      "certified"));
}

const Formula& ProofSource::formula() {
  if (!formula_) formula_ = load_formula(run_, operands_, relation_flags_);
  return *formula_;
}

const Formula* ProofSource::relation() {
  if (!request_.synthesis) return nullptr;
  if (!relation_) relation_ = relation_for(run_, formula(), operands_);
  return &*relation_;
}

Proof ProofSource::load(ReadOptions options) {
  if (!has_proof_file()) return take_proof(*run_solver(run_, request_.solver, {formula()}).engine).value();
  const Trace& steps = trace();
  options.threads = run_.threads();
  if (!has_formula()) formula_ = steps.own_formula(options);
  return steps.read(*formula_, options);
}

StepKind ProofSource::kind_of(StepId step) {
  const Trace& steps = trace();
  return steps.kind_of(step, has_formula() ? &formula() : nullptr, run_.threads());
}

const Trace& ProofSource::trace() {
  if (has_formula()) formula();
  run_.begin_stage("trim");
  if (!trace_) {
    run_.record("proof/file", operands_.evidence->name());
    trace_.emplace(std::move(*operands_.evidence));
  }
  return *trace_;
}

}  // namespace qwitness
