#include "pipeline/candidate_finder.hpp"

#include <cassert>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

#include "certify/certify.hpp"
#include "certify/solvable_inputs.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "engines/portfolio/configurations.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/steps/qrat_reader.hpp"
#include "formats/trace/proof_reader.hpp"
#include "pipeline/maps/map_stages.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/request.hpp"
#include "pipeline/solving.hpp"
#include "pipeline/stage_reports.hpp"
#include "preprocess/lift/lift.hpp"
#include "preprocess/map/remainder.hpp"
#include "preprocess/preprocess.hpp"
#include "proof/dag/proof.hpp"
#include "proof/qrat/placement.hpp"
#include "proof/qrat/qrat.hpp"
#include "proof/qrat/qrat_proof.hpp"

namespace qwitness {

CandidateFinder::CandidateFinder(Reporter& reporter, const Request& request)
    : reporter_(reporter), request_(request), stages_(request.stage_options(reporter)) {
  if (find_conflict(request)) throw std::logic_error("a front end has not validated its request");
  if (request.map) map_file_ = request.open(*request.map);
}

Candidate CandidateFinder::find(const Formula& formula, const Formula* relation) {
  assert(request_.synthesis == (relation != nullptr));
  if (map_file_) return through_map(formula);
  if (request_.has_evidence()) return from_evidence(relation != nullptr ? *relation : formula);
  Candidate found = solve(formula, relation);
  if (relation == nullptr || found.witness.strategy.formula->is_relation) return found;
  winner_of_relation_ = Player::Exists;
  return recast_for_relation(*relation, std::move(found));
}

Candidate CandidateFinder::through_map(const Formula& formula) {
  const auto* file = std::get_if<Request::File>(&request_.evidence);
  std::optional<Candidate> lifted;
  use_map(reporter_, *map_file_, formula, file != nullptr ? file->input : nullptr, [&](auto loaded) {
    Simplified& simplified = keep(std::move(loaded));
    lifted = lift_through(simplified, request_.has_evidence() ? from_evidence(simplified.remainder.formula)
                                                              : solve_remainder(simplified.remainder));
  });
  return std::move(lifted).value();
}

void CandidateFinder::report_solvable_inputs(const Formula& formula, const Certified& certified) {
  const std::optional<SolvableInputs> inputs =
      winner_of_relation_ == Player::Exists
          ? SolvableInputs::All
          : find_solvable_inputs(formula, certified.certificate(), winner_of_relation_ == Player::Forall);
  reporter_.record("inputs_with_solution", inputs ? ReportValue(std::string(name_of(*inputs))) : nullptr);
  if (inputs) reporter_.say(formatted("inputs    {} have a solution", name_of(*inputs)));
  if (inputs == SolvableInputs::None)
    reporter_.remark(Remark::warning("no input has a solution, so every circuit serves this relation"));
}

Candidate CandidateFinder::solve(const Formula& formula, const Formula* relation) {
  const std::optional<EngineKind> engine = request_.solver.options.engine;
  const Tasks unchanged{.original = formula, .relation = relation};
  if (!request_.preprocess) return from_race(run_solver(reporter_, request_.solver, unchanged, engine));
  Simplified* simplified = nullptr;
  Simplified* unexpanded = nullptr;
  const auto tasks_after = [&](Preprocessed preprocessed) -> std::optional<Tasks> {
    simplified = &keep(report_preprocessed(reporter_, std::move(preprocessed), relation != nullptr));
    if (relation != nullptr && simplified->remainder.winner() == Player::Forall) {
      // Some input has no solution. A refutation gives no functions, so the map is of no use.
      winner_of_relation_ = Player::Forall;
      return Tasks{.original = formula, .relation = relation, .is_refuted = true};
    }
    if (simplified->remainder.winner()) return std::nullopt;
    // QCDCL needs no formula without the open expansions, since its refutations can be lifted through them.
    if (simplified->closed && engine != EngineKind::Qcdcl)
      unexpanded = &keep(simplified->before_open_expansions());
    const auto if_changed = [](const Simplified* some) {
      return some == nullptr || some->map.steps().empty() ? nullptr : &some->remainder.formula;
    };
    return Tasks{formula, if_changed(simplified), unexpanded != nullptr, if_changed(unexpanded), relation};
  };
  RaceResult result = run_solver(reporter_, request_.solver, unchanged, engine, tasks_after);
  preprocessing_ticks_ += result.preprocessing_ticks;
  if (simplified == nullptr) report_unfinished_preprocessing(reporter_, formula, result.preprocessing_ticks);
  if (!result.engine) return lift_through(*simplified, without_search(simplified->remainder));
  const Task solved = result.task;
  Candidate found = from_race(std::move(result));
  if (solved == Task::Preprocessed) return lift_through(*simplified, std::move(found));
  if (solved == Task::Unexpanded) return lift_through(*unexpanded, std::move(found));
  reporter_.record("preprocessing/used", false);
  return found;
}

Candidate CandidateFinder::from_race(RaceResult result) {
  freeing_ = std::move(result.freeing);
  reporter_.record("solver/engine", std::string(name_of(result.kind)));
  if (result.kind != EngineKind::Qcdcl) {
    reporter_.say(formatted("engine    {}", name_of(result.kind)));
    report_no_resolution();
  }
  return take_candidate(std::move(result.engine), stages_);
}

Candidate CandidateFinder::solve_remainder(const Remainder& remainder) {
  if (!remainder.winner()) return from_race(run_solver(reporter_, request_.solver, {remainder.formula}));
  reporter_.begin_stage("solve");
  report_solver(reporter_, request_.solver, {});
  return without_search(remainder);
}

Candidate CandidateFinder::without_search(const Remainder& remainder) {
  reporter_.record("solver/engine", nullptr);
  report_no_resolution();
  return {trivial_witness(remainder.formula), std::nullopt};
}

void CandidateFinder::report_no_resolution() {
  // The report has the same fields whichever way the answer was found.
  for (const char* stage : {"check", "extract"}) reporter_.begin_stage(stage);
  report_no_proof(reporter_);
}

Candidate CandidateFinder::from_evidence(const Formula& formula) {
  if (const auto* proof = std::get_if<const Proof*>(&request_.evidence))
    return check_and_extract(**proof, stages_);
  if (const auto* circuit = std::get_if<const Netlist*>(&request_.evidence)) {
    report_no_proof(reporter_);
    return adopt_circuit(formula, **circuit, stages_);
  }
  const auto [file, kind] = std::get<Request::File>(request_.evidence);
  if (kind == FileKind::Proof) return from_trace(formula, *file);
  if (kind == FileKind::Qrat) return from_qrat(formula, *file);
  report_no_proof(reporter_);
  reporter_.record("proof/file", file->name());
  const Netlist circuit = read_aiger(*file, formula.prefix.size());
  try {
    return adopt_circuit(formula, circuit, stages_);
  } catch (const Rejection& rejection) {
    throw Rejection(rejection.breach, "{}: {}{}", file->name(),
                    map_file_ ? "for the formula that the map leaves, " : "", rejection.what());
  } catch (const InputError& error) {
    throw InputError("{}: {}", file->name(), error.what());
  }
}

Candidate CandidateFinder::from_trace(const Formula& formula, Input& file) {
  reporter_.begin_stage("trim");
  reporter_.record("proof/file", file.name());
  return check_and_extract(
      Trace(std::move(file)).read(formula, {.root = {}, .threads = stages_.validate.threads}), stages_);
}

Candidate CandidateFinder::from_qrat(const Formula& formula, Input& file) {
  const QratProof proof = load_qrat(reporter_, file, formula);
  std::optional<Candidate> lifted;
  try_each_placement(formula, proof, [&](Placement placement) {
    reporter_.begin_stage("check");
    CheckedQrat checked = QratJudge::check(formula, proof, placement, QratHints::Keep);
    report_qrat(reporter_, proof, checked);
    const Simplified& all = keep(std::make_unique<Simplified>(std::move(checked.map)));
    lifted = lift_candidate(all.map, all.remainder, {trivial_witness(all.remainder.formula), std::nullopt},
                            stages_);
  });
  return std::move(lifted).value();
}

Candidate CandidateFinder::lift_through(Simplified& simplified, Candidate rest) {
  reporter_.record("preprocessing/used", true);
  reporter_.begin_stage("lift");
  simplified.prepare_for(rest.witness.strategy.winner);
  return lift_candidate(simplified.map, simplified.remainder, std::move(rest), stages_);
}

QratProof load_qrat(Reporter& reporter, Input& file, const Formula& formula) {
  reporter.begin_stage("read");
  reporter.record("proof/file", file.name());
  return read_qrat(file, formula);
}

}  // namespace qwitness
