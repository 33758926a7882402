#include "tools/common/proofs/candidate_source.hpp"

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "portfolio/portfolio.hpp"
#include "preprocess/lift/lift.hpp"
#include "preprocess/map/remainder.hpp"
#include "qrat/qrat.hpp"
#include "qrat/qrat_proof.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/maps/map_stages.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/proofs/reports.hpp"
#include "tools/common/proofs/solver_flags.hpp"

namespace qwitness {

std::vector<OptionGroup> CandidateSource::option_groups(OptionGroup own) {
  std::vector<Option> method{method_option(extract_.method)};
  note_when_given(method, picking_options_);
  own.options.push_back(method.front());
  std::vector<OptionGroup> groups = proofs_.option_groups(std::move(own));
  groups.insert(
      groups.begin() + 1,
      {"Preprocessing (the default, unless an option picks a solver variant, a system, a scheme or a method)",
       {flag("preprocess", '\0', "Preprocess before solving, even with such an option.",
             demands_preprocessing_),
        flag("no-preprocess", '\0', "Solve the formula as it is.", forbids_preprocessing_),
        text_option(
            "map", '\0', "MAP",
            "The proof, or else an AIGER certificate, is for the formula that this map leaves. It comes from "
            "qbf-preprocess, or is an unfinished QRAT proof.",
            map_path_)}});
  return groups;
}

void CandidateSource::open(const std::vector<std::string>& paths, ProofSource::WithoutFormula policy) {
  if (demands_preprocessing_ && forbids_preprocessing_)
    throw InputError("--preprocess and --no-preprocess exclude each other");
  if (demands_preprocessing_ && map_path_) throw InputError("--preprocess and --map exclude each other");
  if (demands_preprocessing_ && proofs_.solver().names_literals())
    throw InputError("--decisions and --reducible name literals, which --preprocess may remove");
  if (extract_.method == Method::Polarity) proofs_.solver().keep_to_plain_qrp();
  if (!map_path_) return proofs_.open(paths, policy, {FileKind::Proof, FileKind::Qrat});
  map_file_ = run_.open(*map_path_);
  proofs_.open(paths, ProofSource::WithoutFormula::Refuse,
               {FileKind::Proof, FileKind::Qrat, FileKind::Aiger});
}

bool CandidateSource::preprocesses() const {
  if (forbids_preprocessing_) return false;
  return demands_preprocessing_ ||
         (picking_options_.empty() && !proofs_.names_rules() && !proofs_.solver().picks_variant());
}

Candidate CandidateSource::candidate(const CertifyOptions& options) {
  if (!proofs_.has_formula()) return proofs_.candidate(options);
  const Formula& formula = proofs_.formula();
  if (!map_file_) return proofs_.has_proof_file() ? from_evidence(formula, options) : solve(formula, options);
  Simplified& simplified = keep(load_map(run_, *map_file_, formula));
  return lift_through(simplified,
                      proofs_.has_proof_file() ? from_evidence(simplified.remainder.formula, options)
                                               : solve_remainder(simplified.remainder, options),
                      options);
}

Candidate CandidateSource::solve_after_move(const Formula& rest, const CertifyOptions& options) {
  // A move changes the clauses of a circuit's gates, and lifting needs those as they were.
  return rest.form == Formula::Form::Cnf ? solve(rest, options) : solve_as_it_is(rest, options);
}

Candidate CandidateSource::solve_as_it_is(const Formula& formula, const CertifyOptions& options) {
  return candidate_from(proofs_.solver().race(run_, formula).engine, options);
}

Candidate CandidateSource::solve(const Formula& formula, const CertifyOptions& options) {
  if (!preprocesses()) return solve_as_it_is(formula, options);
  Simplified& simplified = keep(run_preprocessor(run_, formula, {}));
  const Remainder& remainder = simplified.remainder;
  if (remainder.winner()) return lift_through(simplified, solve_remainder(remainder, options), options);
  RaceResult result =
      proofs_.solver().race(run_, formula, simplified.map.steps().empty() ? nullptr : &remainder.formula);
  Candidate found = candidate_from(std::move(result.engine), options);
  if (result.has_solved_simplified) return lift_through(simplified, std::move(found), options);
  run_.record("preprocessing/used", false);
  return found;
}

Candidate CandidateSource::solve_remainder(const Remainder& remainder, const CertifyOptions& options) {
  if (!remainder.winner()) return solve_as_it_is(remainder.formula, options);
  // The report has the same fields whether or not an engine was needed.
  for (const char* stage : {"solve", "check", "extract"}) run_.begin_stage(stage);
  proofs_.solver().report_no_run(run_);
  report_no_proof(run_);
  return {trivial_witness(remainder.formula), std::nullopt};
}

Candidate CandidateSource::from_evidence(const Formula& formula, const CertifyOptions& options) {
  if (proofs_.evidence_kind() == FileKind::Proof) return candidate_from(proofs_.load_for(formula), options);
  if (proofs_.evidence_kind() == FileKind::Qrat) return from_qrat(formula, options);
  Input& file = proofs_.evidence();
  if (proofs_.names_rules())
    throw InputError("{}: --system and --scheme speak of resolution proofs, but this is a circuit",
                     file.name());
  report_no_proof(run_);
  run_.record("proof/file", file.name());
  const Netlist circuit = read_aiger(file, formula.prefix.size());
  try {
    return candidate_from(formula, circuit, options);
  } catch (const Rejection& rejection) {
    throw Rejection("{}: for the formula that the map leaves, {}", file.name(), rejection.what());
  }
}

Candidate CandidateSource::from_qrat(const Formula& formula, const CertifyOptions& options) {
  const QratProof proof = proofs_.load_qrat(formula);
  run_.begin_stage("check");
  CheckedQrat checked = QratJudge::check(formula, proof);
  report_qrat(run_, proof, checked.verdict.winner_of(formula));
  const Simplified& all = keep(std::make_unique<Simplified>(std::move(checked.map)));
  return candidate_from(all.map, all.remainder, {trivial_witness(all.remainder.formula), std::nullopt},
                        options);
}

Candidate CandidateSource::lift_through(Simplified& simplified, Candidate rest,
                                        const CertifyOptions& options) {
  run_.record("preprocessing/used", true);
  run_.begin_stage("lift");
  simplified.prepare_for(rest.witness.strategy.winner);
  return candidate_from(simplified.map, simplified.remainder, std::move(rest), options);
}

}  // namespace qwitness
