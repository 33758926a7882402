#include "tools/common/proofs/candidate_source.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "portfolio/entrants.hpp"
#include "portfolio/portfolio.hpp"
#include "preprocess/lift/lift.hpp"
#include "preprocess/map/remainder.hpp"
#include "qrat/qrat.hpp"
#include "qrat/qrat_proof.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/maps/map_stages.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/proofs/reports.hpp"
#include "tools/common/proofs/solver_flags.hpp"

namespace qwitness {

std::vector<OptionGroup> CandidateSource::option_groups(OptionGroup own) {
  std::vector<Option> method{method_option(extract_.method)};
  note_when_given(method, picking_options_);
  own.options.push_back(synthesis_option(synthesises_));
  own.options.push_back(method.front());
  own.options.push_back(engine_option());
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

Option CandidateSource::engine_option() {
  std::vector<std::string> words{"auto"};
  words.insert(words.end(), engine_names.begin(), engine_names.end());
  return word_option("engine",
                     "Who solves. `auto` shares the time among all. It is the default where preprocessing "
                     "is, and `qcdcl` elsewhere.",
                     std::move(words), [this](std::size_t i) {
                       names_engine_ = true;
                       named_engine_ = i == 0 ? std::nullopt : std::optional(static_cast<EngineKind>(i - 1));
                     });
}

void CandidateSource::refuse_options_of_qcdcl() const {
  if (!names_engine_ || named_engine_ == EngineKind::Qcdcl) return;
  const std::string_view name = named_engine_ ? name_of(*named_engine_) : "auto";
  if (picks_resolution())
    throw InputError(
        "--engine {} may answer without a resolution proof, so it takes no solver variant, --system, "
        "--scheme, --method or --plain-qrp",
        name);
  if (map_path_) throw InputError("--engine {} and --map exclude each other", name);
}

void CandidateSource::open(const std::vector<std::string>& paths, ProofSource::WithoutFormula policy) {
  if (demands_preprocessing_ && forbids_preprocessing_)
    throw InputError("--preprocess and --no-preprocess exclude each other");
  if (demands_preprocessing_ && map_path_) throw InputError("--preprocess and --map exclude each other");
  if (demands_preprocessing_ && proofs_.solver().names_literals())
    throw InputError("--decisions and --reducible name literals, which --preprocess may remove");
  if (named_engine_ == EngineKind::Synthesis && !synthesises_)
    throw InputError("--engine synthesis decides no formula, so it needs --synthesis");
  if (extract_.method == Method::Polarity) proofs_.solver().keep_to_plain_qrp();
  if (map_path_) map_file_ = run_.open(*map_path_);
  if (map_path_ || takes_circuits_) {
    proofs_.open(paths, ProofSource::WithoutFormula::Refuse,
                 {FileKind::Proof, FileKind::Qrat, FileKind::Aiger});
  } else {
    proofs_.open(paths, policy, {FileKind::Proof, FileKind::Qrat});
  }
  if (synthesises_ && has_evidence())
    throw InputError(
        "--synthesis takes the formula alone, without a proof, a circuit or a map; strategy-check "
        "--synthesis validates a circuit");
  if (synthesises_ && picks_resolution())
    throw InputError(
        "--synthesis may answer without a resolution proof, so it takes no solver variant, --system, "
        "--scheme, --method or --plain-qrp");
  if (!proofs_.has_proof_file()) refuse_options_of_qcdcl();
}

bool CandidateSource::picks_resolution() const {
  return !picking_options_.empty() || proofs_.names_rules() || proofs_.solver().picks_variant();
}

bool CandidateSource::preprocesses() const {
  if (forbids_preprocessing_) return false;
  return demands_preprocessing_ ||
         (validates_by_default_ && !picks_resolution() && named_engine_ != EngineKind::Synthesis);
}

std::optional<EngineKind> CandidateSource::engine() const {
  if (names_engine_) return named_engine_;
  if (forbids_preprocessing_ || !validates_by_default_ || picks_resolution()) return EngineKind::Qcdcl;
  return std::nullopt;
}

Candidate CandidateSource::candidate(const CertifyOptions& options) {
  if (!proofs_.has_formula()) return proofs_.candidate(options);
  if (synthesises_) return synthesise(options);
  const Formula& formula = proofs_.formula();
  if (!map_file_) return proofs_.has_proof_file() ? from_evidence(formula, options) : solve(formula, options);
  Simplified& simplified = keep(load_map(run_, *map_file_, formula));
  return lift_through(simplified,
                      proofs_.has_proof_file() ? from_evidence(simplified.remainder.formula, options)
                                               : solve_remainder(simplified.remainder, options),
                      options);
}

Candidate CandidateSource::solve_by_qcdcl(const Formula& formula, const CertifyOptions& options) {
  return from_race(proofs_.solver().race(run_, {formula}), options);
}

Candidate CandidateSource::synthesise(const CertifyOptions& options) {
  const Formula& relation = proofs_.relation();
  Candidate found = solve(proofs_.formula(), &relation, options);
  if (found.witness.strategy.formula == &relation) return found;
  return candidate_from(relation, std::move(found));
}

Candidate CandidateSource::solve(const Formula& formula, const Formula* relation,
                                 const CertifyOptions& options) {
  const Tasks unchanged{.original = formula, .relation = relation};
  if (!preprocesses()) return from_race(proofs_.solver().race(run_, unchanged, engine()), options);
  Simplified& simplified = keep(run_preprocessor(run_, formula, {}));
  if (relation != nullptr && simplified.remainder.winner() == Player::Forall) {
    run_.record("preprocessing/used", false);
    return from_race(proofs_.solver().race(run_, unchanged, EngineKind::Synthesis), options);
  }
  if (simplified.remainder.winner())
    return lift_through(simplified, solve_remainder(simplified.remainder, options), options);
  Simplified& closed = simplified.closed && engine() != EngineKind::Qcdcl
                           ? keep(simplified.before_open_expansions())
                           : simplified;
  const auto task_of = [&](const Simplified& some) -> const Formula& {
    return some.map.steps().empty() ? formula : some.remainder.formula;
  };
  RaceResult result =
      proofs_.solver().race(run_, {formula, task_of(simplified), task_of(closed), relation}, engine());
  const Formula* solved = result.formula;
  Candidate found = from_race(std::move(result), options);
  if (solved != &formula && solved != relation)
    return lift_through(solved == &task_of(closed) ? closed : simplified, std::move(found), options);
  run_.record("preprocessing/used", false);
  return found;
}

Candidate CandidateSource::from_race(RaceResult result, const CertifyOptions& options) {
  run_.record("solver/engine", std::string(name_of(result.kind)));
  if (result.kind != EngineKind::Qcdcl) {
    run_.say(fmt::format("engine    {}", name_of(result.kind)));
    report_no_resolution();
  }
  return candidate_from(std::move(result.engine), options);
}

Candidate CandidateSource::solve_remainder(const Remainder& remainder, const CertifyOptions& options) {
  if (!remainder.winner()) return solve_by_qcdcl(remainder.formula, options);
  run_.begin_stage("solve");
  proofs_.solver().report_no_run(run_);
  run_.record("solver/engine", nullptr);
  report_no_resolution();
  return {trivial_witness(remainder.formula), std::nullopt};
}

void CandidateSource::report_no_resolution() {
  // The report has the same fields whichever way the answer was found.
  for (const char* stage : {"check", "extract"}) run_.begin_stage(stage);
  report_no_proof(run_);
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
    throw Rejection("{}: {}{}", file.name(), map_path_ ? "for the formula that the map leaves, " : "",
                    rejection.what());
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
