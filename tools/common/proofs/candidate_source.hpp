#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/io/input.hpp"
#include "pipeline/candidate_finder.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The options and files of a call that validates its witness. That lets it go further than a `ProofSource`:
/// it may preprocess, use every engine, take a map, and take QRAT or a circuit as evidence.
class CandidateSource {
 public:
  CandidateSource(Run& run, ProofSource& proofs) : run_(run), proofs_(proofs) {}

  /// After the tool's own come the options of extraction and preprocessing, then those of the proof source.
  std::vector<OptionGroup> option_groups(OptionGroup own);
  const ExtractOptions& extract_options() const { return extract_; }
  /// Such a call preprocesses, or uses an engine other than QCDCL, only if asked to.
  void validate_only_if_needed() { validates_by_default_ = false; }
  /// Otherwise a circuit is evidence only with a map.
  void take_circuits() { takes_circuits_ = true; }

  void open(const std::vector<std::string>& paths, ProofSource::WithoutFormula policy);
  bool synthesises() const { return proofs_.relation_flags().synthesises; }

  /// These three follow `open`. The first reads the formula.
  Given given();
  CandidateFinder& finder() { return finder_.value(); }
  /// For the formula of the call, or else for that of its proof. The result refers to this object.
  Candidate candidate(const CertifyOptions& options);

 private:
  Option engine_option();
  void refuse_options_of_qcdcl() const;
  void refuse_rules_without_resolution();
  /// Whether an option asks for something that only a resolution proof has.
  bool picks_resolution() const;
  bool preprocesses() const;
  /// Nothing if the selection is to share out the time among all.
  std::optional<EngineKind> engine() const;

  Run& run_;
  ProofSource& proofs_;
  ExtractOptions extract_;
  /// Those of this tool that were given, and that pick a way to extract from a resolution proof.
  std::set<std::string> picking_options_;
  bool validates_by_default_ = true;
  bool takes_circuits_ = false;
  bool names_engine_ = false;
  /// Nothing for `auto`.
  std::optional<EngineKind> named_engine_;
  bool demands_preprocessing_ = false;
  bool forbids_preprocessing_ = false;
  std::optional<std::string> map_path_;
  std::optional<Input> map_file_;
  std::optional<CandidateFinder> finder_;
};

}  // namespace qwitness
