#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/formula.hpp"
#include "engines/portfolio/configurations.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/input.hpp"
#include "formats/trace/proof_reader.hpp"
#include "pipeline/request.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/solver_flags.hpp"
#include "tools/common/run.hpp"

namespace qwitness {

/// Turns the options and operands that all tools for proofs share into a `Request`, and has it validated. The
/// proof comes from a file or else from the embedded solver.
class ProofSource {
 public:
  enum class WithoutFormula : std::uint8_t { Refuse, CheckDerivation };

  explicit ProofSource(Run& run) : run_(run) {}

  /// The options of the checker, then those of the solver, after the tool's own.
  std::vector<OptionGroup> option_groups(OptionGroup own);
  /// `--method`, for the tools that extract.
  Option method_option();
  SolverFlags& solver() { return solver_; }
  RelationFlags& relation_flags() { return relation_flags_; }
  /// A tool's own options write into the request. `open` completes it.
  Request& request() { return request_; }
  /// Whether an option that was given asks for something that only a resolution proof has.
  bool demands_resolution() const { return !resolution_options_.empty() || solver_.picks_variant(); }
  bool names_method() const { return resolution_options_.contains("method"); }

  /// Opens the operands, and refuses a request with a conflict. `evidence` has the kinds of file that the
  /// tool takes beside the formula. Only a tool that validates its witness may name an engine other than
  /// QCDCL.
  void open(const std::vector<std::string>& paths, WithoutFormula policy,
            const std::vector<FileKind>& evidence = {FileKind::Proof},
            std::optional<EngineKind> engine = EngineKind::Qcdcl);
  bool has_formula() const { return operands_.formula.has_value(); }
  bool has_proof_file() const { return operands_.evidence.has_value(); }
  /// For a caller that reads the evidence itself, instead of calling `load`.
  Input& evidence() { return operands_.evidence.value(); }
  /// The file behind `formula()`, before that is first called.
  Input& formula_file() { return operands_.formula.value(); }

  /// The name of the proof, or else of the formula. Ask before `load`.
  const std::string& main_file() const {
    return (has_proof_file() ? operands_.evidence : operands_.formula)->name();
  }

  /// Reads or solves. The proof refers to `formula()`.
  Proof load(ReadOptions options = {});
  /// The formula that was given, read on first use.
  const Formula& formula();
  /// With `--synthesis` the formula as a relation, and otherwise null.
  const Formula* relation();
  /// There must be a proof file.
  StepKind kind_of(StepId step);

  /// Ends the run: verified, unless there was no formula to verify against.
  template <class Verdict>
  [[noreturn]] void succeed(const Verdict& verdict) {
    if (has_formula()) run_.verified(request_.synthesis ? *relation() : formula(), verdict);
    run_.derivation_holds();
  }

 private:
  std::string refusal_of(Conflict conflict) const;
  const Trace& trace();

  Run& run_;
  Request request_;
  /// Those of `--system`, `--scheme` and `--method` that were given.
  std::set<std::string> resolution_options_;
  SolverFlags solver_;
  RelationFlags relation_flags_;
  Operands operands_;
  std::optional<Formula> formula_;
  std::optional<Formula> relation_;
  std::optional<Trace> trace_;
};

}  // namespace qwitness
