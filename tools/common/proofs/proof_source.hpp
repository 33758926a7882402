#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "core/formula.hpp"
#include "core/search_policy.hpp"
#include "core/verdict.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/proof_reader.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/solver_flags.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// The formula and the proof of a call. The proof comes from a file or else from the embedded solver.
class ProofSource {
 public:
  enum class WithoutFormula : std::uint8_t { Refuse, CheckDerivation };

  explicit ProofSource(Run& run) : run_(run) {}

  /// The options of the checker, then those of the solver, after the tool's own.
  std::vector<OptionGroup> option_groups(OptionGroup own);
  SolverFlags& solver() { return solver_; }
  RelationFlags& relation_flags() { return relation_flags_; }

  /// `evidence` has the kinds of file that the tool takes beside the formula.
  void open(const std::vector<std::string>& paths, WithoutFormula policy,
            const std::vector<FileKind>& evidence = {FileKind::Proof});
  bool has_formula() const { return operands_.formula.has_value(); }
  bool has_proof_file() const { return operands_.evidence.has_value(); }
  FileKind evidence_kind() const { return operands_.evidence_kind; }
  /// For a caller that reads it instead of `load`.
  Input& evidence() { return operands_.evidence.value(); }
  /// The file behind `formula()`, before that is first called.
  Input& formula_file() { return operands_.formula.value(); }
  /// Refuses a method that no proof of the embedded solver suits, unless there is a proof file.
  void require_proof_for(Method method) const;
  /// Whether `--system` or `--scheme` was given.
  bool names_rules() const { return !given_rules_.empty(); }

  /// The name of the proof, or else of the formula. Ask before `load`.
  const std::string& main_file() const {
    return (has_proof_file() ? operands_.evidence : operands_.formula)->name();
  }

  /// Reads or solves. The proof refers to `formula()`.
  Proof load(ReadOptions options = {});
  /// The options of checking speak of resolution.
  void refuse_rules_for_qrat();
  /// The first half of the pipeline, on the proof or else on what the engines find.
  Candidate candidate(const CertifyOptions& options);
  /// The formula that was given, read on first use.
  const Formula& formula();
  /// The same as a relation. From now on, the run ends well only by a verdict on that.
  const Formula& relation();
  /// There must be a proof file.
  StepKind kind_of(StepId step);
  CheckOptions check_options() const;
  /// What the options say of the whole pipeline. Its stages are timed.
  CertifyOptions certify_options(const ExtractOptions& extract, Validator validator) const;

  /// Ends the run: verified, unless there was no formula to verify against.
  template <class Maker>
  [[noreturn]] void succeed(const VerdictBy<Maker>& verdict) {
    if (has_formula()) run_.verified(relation_ ? *relation_ : formula(), verdict);
    run_.derivation_holds();
  }
  [[noreturn]] void succeed(const std::variant<CircuitVerdict, ProofVerdict>& verdict) {
    if (const auto* on_circuit = std::get_if<CircuitVerdict>(&verdict)) succeed(*on_circuit);
    succeed(std::get<ProofVerdict>(verdict));
  }

 private:
  const Trace& trace();

  Run& run_;
  System system_ = System::Auto;
  std::optional<Scheme> scheme_;
  std::set<std::string> given_rules_;
  SearchPolicy search_ = SearchPolicy::Allow;
  SolverFlags solver_;
  RelationFlags relation_flags_;
  Operands operands_;
  std::optional<Formula> formula_;
  std::optional<Formula> relation_;
  std::optional<Trace> trace_;
};

}  // namespace qwitness
