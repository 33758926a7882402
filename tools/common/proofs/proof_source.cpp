#include "tools/common/proofs/proof_source.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/remark.hpp"
#include "engines/qcdcl/options.hpp"
#include "formats/file_kind.hpp"
#include "formats/trace/proof_reader.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/rule_words.hpp"

namespace qwitness {

std::vector<OptionGroup> ProofSource::option_groups(OptionGroup own) {
  // In the order of their words.
  static constexpr std::array systems{System::Auto, System::Q,   System::Qu,           System::Ldq,
                                      System::Mldq, System::Lqu, System::Reductionless};
  static constexpr std::array<std::optional<Scheme>, 5> schemes{std::nullopt, Scheme::Trivial,
                                                                Scheme::Standard, Scheme::Rrs, Scheme::Pure};
  OptionGroup checking{
      "Checking",
      {word_option("system", "The rules that the proof may use. `auto` allows every sound combination.",
                   system_words(), [this](std::size_t i) { system_ = systems.at(i); }),
       word_option("scheme",
                   "The strongest dependency scheme that the proof may use. The embedded solver uses one "
                   "only if it is named.",
                   scheme_words(), [this](std::size_t i) { scheme_ = schemes.at(i); })}};
  note_when_given(checking.options, given_rules_);
  checking.options.push_back(no_search_option(search_));
  return {std::move(own), std::move(checking), solver_.options()};
}

void ProofSource::open(const std::vector<std::string>& paths, WithoutFormula policy,
                       const std::vector<FileKind>& evidence) {
  operands_ = open_operands(run_, paths, evidence);
  if (!has_proof_file()) {
    solver_.use_scheme(scheme_.value_or(Scheme::Trivial));
    solver_.keep_within(system_);
    run_.watch_standard_input("the embedded solver is used instead. To check a proof from there, add `-`");
  }
  solver_.require_consistency(Wanted::Proof);
  if (has_formula()) return;
  if (policy == WithoutFormula::Refuse || evidence_kind() != FileKind::Proof) formula();
  if (run_.expects_answer())
    throw InputError("--expect needs the formula: without it no answer is certified");
  if (scheme_.value_or(Scheme::Trivial) != Scheme::Trivial)
    throw InputError("a dependency scheme needs the formula");
  run_.remark(Remark::warning(
      "no formula was given, so the axioms were not compared with any formula, and no answer is "
      "certified"));
}

void ProofSource::require_proof_for(Method method) const {
  if (method != Method::BranchingProgram || has_proof_file() || system_ == System::Reductionless) return;
  throw InputError(
      "--method branching-program needs a reductionless proof; give one, or have the embedded solver try for "
      "one with --system reductionless");
}

const Formula& ProofSource::formula() {
  if (!formula_) formula_ = load_formula(run_, operands_, relation_flags_);
  return *formula_;
}

const Formula& ProofSource::relation() {
  if (!relation_) relation_ = relation_for(run_, formula(), operands_);
  return *relation_;
}

Proof ProofSource::load(ReadOptions options) {
  if (!has_proof_file()) return solver_.solve(run_, formula(), Wanted::Proof).proof.value();
  const Trace& steps = trace();
  options.threads = run_.threads();
  if (!has_formula()) formula_ = steps.own_formula(options);
  return steps.read(*formula_, options);
}

void ProofSource::refuse_rules_for_qrat() {
  if (system_ != System::Auto || scheme_)
    throw InputError("{}: --system and --scheme speak of resolution proofs, but this one is QRAT",
                     evidence().name());
}

Candidate ProofSource::candidate(const CertifyOptions& options) {
  if (has_proof_file()) return check_and_extract(load(), options);
  return take_candidate(solver_.race(run_, {formula()}).engine, options);
}

CertifyOptions ProofSource::certify_options(const ExtractOptions& extract, Validator validator) const {
  return {check_options(),
          extract,
          {.validator = validator, .threads = run_.threads(), .search = search_},
          {.on_stage = [this](std::string_view stage) { run_.begin_stage(stage); }}};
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

CheckOptions ProofSource::check_options() const {
  return {.system = system_,
          .scheme = has_formula() ? scheme_.value_or(Scheme::Pure) : Scheme::Trivial,
          .search = search_,
          .postpones_reductions = system_ == System::Reductionless && !has_proof_file()};
}

}  // namespace qwitness
