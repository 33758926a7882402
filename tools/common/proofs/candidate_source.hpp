#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "core/formula.hpp"
#include "formats/io/input.hpp"
#include "preprocess/map/remainder.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/maps/map_stages.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The witness of a call that validates it. That lets it go further than a `ProofSource`: it may preprocess,
/// take a map, and take QRAT or a circuit as evidence.
class CandidateSource {
 public:
  CandidateSource(Run& run, ProofSource& proofs) : run_(run), proofs_(proofs) {}

  /// After the tool's own come the options of extraction and preprocessing, then those of the proof source.
  std::vector<OptionGroup> option_groups(OptionGroup own);
  const ExtractOptions& extract_options() const { return extract_; }
  /// For a call that validates only what it must: it preprocesses only if asked to.
  void keep_from_preprocessing() { picking_options_.insert("no-validate"); }

  void open(const std::vector<std::string>& paths, ProofSource::WithoutFormula policy);
  bool has_evidence() const { return proofs_.has_proof_file() || map_file_; }

  /// For the formula of the call. The result refers to this object.
  Candidate candidate(const CertifyOptions& options);
  /// For what `after_move` has left of it, which must outlive the result.
  Candidate solve_after_move(const Formula& rest, const CertifyOptions& options);

 private:
  bool preprocesses() const;
  Candidate solve(const Formula& formula, const CertifyOptions& options);
  Candidate solve_as_it_is(const Formula& formula, const CertifyOptions& options);
  Candidate from_evidence(const Formula& formula, const CertifyOptions& options);
  Candidate from_qrat(const Formula& formula, const CertifyOptions& options);
  Candidate solve_remainder(const Remainder& remainder, const CertifyOptions& options);
  Candidate lift_through(Simplified& simplified, Candidate rest, const CertifyOptions& options);
  Simplified& keep(std::unique_ptr<Simplified> simplified) {
    return *maps_.emplace_back(std::move(simplified));
  }

  Run& run_;
  ProofSource& proofs_;
  ExtractOptions extract_;
  /// Those of this tool that were given, and that turn the default of preprocessing off.
  std::set<std::string> picking_options_;
  bool demands_preprocessing_ = false;
  bool forbids_preprocessing_ = false;
  std::optional<std::string> map_path_;
  std::optional<Input> map_file_;
  std::vector<std::unique_ptr<Simplified>> maps_;
};

}  // namespace qwitness
