#include "tools/common/proofs/candidate_source.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "core/error.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "pipeline/candidate_finder.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/circuit_options.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/proofs/solver_flags.hpp"

namespace qwitness {

std::vector<OptionGroup> CandidateSource::option_groups(OptionGroup own) {
  std::vector<Option> method{method_option(extract_.method)};
  note_when_given(method, picking_options_);
  proofs_.relation_flags().add_options_to(own);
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
  if (named_engine_ == EngineKind::Synthesis && !synthesises())
    throw InputError("--engine synthesis decides no formula, so it needs --synthesis");
  if (extract_.method == Method::Polarity) proofs_.solver().keep_to_plain_qrp();
  if (map_path_) map_file_ = run_.open(*map_path_);
  if (map_path_ || takes_circuits_) {
    proofs_.open(paths, ProofSource::WithoutFormula::Refuse,
                 {FileKind::Proof, FileKind::Qrat, FileKind::Aiger});
  } else {
    proofs_.open(paths, policy, {FileKind::Proof, FileKind::Qrat});
  }
  if (synthesises() && (proofs_.has_proof_file() || map_file_))
    throw InputError(
        "--synthesis takes the formula alone, without a proof, a circuit or a map; strategy-check "
        "--synthesis validates a circuit");
  if (synthesises() && picks_resolution())
    throw InputError(
        "--synthesis may answer without a resolution proof, so it takes no solver variant, --system, "
        "--scheme, --method or --plain-qrp");
  proofs_.require_proof_for(extract_.method);
  proofs_.has_proof_file() ? refuse_rules_without_resolution() : refuse_options_of_qcdcl();
  const auto race = [this](const Tasks& tasks, std::optional<EngineKind> kind) {
    return proofs_.solver().race(run_, tasks, kind);
  };
  finder_.emplace(run_,
                  Solving{preprocesses(), engine(), race, [this] { proofs_.solver().report_no_run(run_); }});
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

void CandidateSource::refuse_rules_without_resolution() {
  if (proofs_.evidence_kind() == FileKind::Qrat) proofs_.refuse_rules_for_qrat();
  if (proofs_.evidence_kind() == FileKind::Aiger && proofs_.names_rules())
    throw InputError("{}: --system and --scheme speak of resolution proofs, but this is a circuit",
                     proofs_.evidence().name());
}

Given CandidateSource::given() {
  Given result{.formula = proofs_.formula(),
               .relation = synthesises() ? &proofs_.relation() : nullptr,
               .map = map_file_ ? &*map_file_ : nullptr};
  if (proofs_.has_proof_file()) result.evidence = Given::File{&proofs_.evidence(), proofs_.evidence_kind()};
  return result;
}

Candidate CandidateSource::candidate(const CertifyOptions& options) {
  return proofs_.has_formula() ? finder().find(given(), options) : proofs_.candidate(options);
}

}  // namespace qwitness
