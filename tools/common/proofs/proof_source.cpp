#include "tools/common/proofs/proof_source.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "check/options.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "dependency/scheme.hpp"
#include "formats/file_kind.hpp"
#include "formats/trace/proof_reader.hpp"
#include "proof/proof.hpp"
#include "proof/step.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/operands.hpp"

namespace qwitness {

std::vector<OptionGroup> ProofSource::option_groups(OptionGroup own) {
  const auto take_scheme = [this](std::size_t i) {
    scheme_ = i == 0 ? std::nullopt : std::optional(static_cast<Scheme>(i - 1));
  };
  OptionGroup checking{
      "Checking",
      {enum_option("system", "The rules that the proof may use. `auto` allows every sound combination.",
                   {"auto", "q", "qu", "ldq", "mldq", "lqu", "reductionless"}, system_),
       choice_option("scheme",
                     "The strongest dependency scheme that the proof may use. The embedded solver uses one "
                     "only if it is named.",
                     {"auto", "trivial", "standard", "rrs"}, take_scheme),
       no_search_option(search_)}};
  return {std::move(own), std::move(checking), solver_.options()};
}

void ProofSource::open(const std::vector<std::string>& paths, WithoutFormula policy) {
  operands_ = open_operands(run_, paths, FileKind::Proof);
  if (!has_proof_file()) {
    solver_.use_scheme(scheme_.value_or(Scheme::Trivial));
    solver_.keep_within(system_);
    run_.watch_standard_input("the embedded solver is used instead. To check a proof from there, add `-`");
  }
  solver_.require_consistency(true);
  if (has_formula()) return;
  if (policy == WithoutFormula::Refuse) formula();
  if (run_.expects_answer())
    throw InputError("--expect needs the formula: without it no answer is certified");
  if (scheme_.value_or(Scheme::Trivial) != Scheme::Trivial)
    throw InputError("a dependency scheme needs the formula");
  run_.remark(
      "warning: no formula was given, so the axioms were not compared with any formula, and no answer is "
      "certified");
}

const Formula& ProofSource::formula() {
  if (!formula_) formula_ = load_formula(run_, operands_);
  return *formula_;
}

Proof ProofSource::load(ReadOptions options) {
  if (!has_proof_file()) return solver_.solve(run_, formula(), true).proof.value();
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

CheckOptions ProofSource::check_options() const {
  return {.system = system_,
          .scheme = has_formula() ? scheme_.value_or(Scheme::Rrs) : Scheme::Trivial,
          .search = search_};
}

}  // namespace qwitness
