
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/extraction.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/verdict.hpp"
#include "formats/file_kind.hpp"
#include "formats/io/output_file.hpp"
#include "formats/trace/proof_reader.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/stage_reports.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dependency/scheme.hpp"
#include "proof/qrat/qrat.hpp"
#include "proof/qrat/qrat_proof.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/proof_output.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

/// QRPcheck 1.0 lets `-p` and `-P` stand without their value.
std::vector<std::string> with_default_encodings(std::vector<std::string> arguments) {
  for (auto argument = arguments.begin(); argument != arguments.end() && *argument != "--"; ++argument) {
    if (*argument != "-p" && *argument != "-P" && *argument != "--print-proof" &&
        *argument != "--print-proof-only")
      continue;
    const bool has_value = argument + 1 != arguments.end() && (argument[1] == "qrp" || argument[1] == "bqrp");
    if (!has_value) argument = arguments.insert(argument + 1, "qrp");
  }
  return arguments;
}

class CheckTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Proof",
        {text_option("formula", 'f', "FORMULA", "Another way to give the formula.", formula_path_),
         number_option("step", '\0', "ID", "Check the derivation of this step only, and say what it means.",
                       1, limits::id, [this](std::uint64_t id) { step_ = StepId{id}; }),
         print_option("print-proof", 'p',
                      "Write the checked core to standard output; the value may be left out.", checked_core_),
         print_option("print-proof-only", 'P', "The same without checking.", unchecked_core_)}};
    run_.main(with_default_encodings(arguments), source_.option_groups(own),
              [this](const auto& operands) { check_call(operands); });
  }

 private:
  static Option print_option(std::string name, char letter, std::string help,
                             std::optional<QrpEncoding>& target) {
    Option option = choice_option(std::move(name), std::move(help),
                                  {{"qrp", QrpEncoding::Text}, {"bqrp", QrpEncoding::Binary}}, target);
    option.letter = letter;
    return option;
  }

  void check_call(std::vector<std::string> operands) {
    if (formula_path_) operands.push_back(*formula_path_);
    if (step_.has_value() + checked_core_.has_value() + unchecked_core_.has_value() > 1)
      throw InputError("--step, -p and -P exclude each other");
    if ((step_ || unchecked_core_) && run_.expects_answer())
      throw InputError("--step and -P certify no answer, so --expect has no meaning");
    OutputFile* core = checked_core_ || unchecked_core_ ? &run_.create("-") : nullptr;
    source_.open(operands, ProofSource::WithoutFormula::CheckDerivation, {FileKind::Proof, FileKind::Qrat});
    if (source_.request().evidence_kind() == FileKind::Qrat) check_qrat();
    if ((step_ || unchecked_core_) && !source_.has_proof_file())
      throw InputError("--step and -P need a proof");
    if (step_) check_step();

    const Proof proof = source_.load();
    if (unchecked_core_) {
      write_stated_core(proof, *unchecked_core_, *core);
      run_.done();
    }
    run_.begin_stage("check");
    std::optional<CheckResult> kept;
    if (core != nullptr && proof.style != Proof::Style::Binary)
      kept = check_and_keep(proof, source_.request().check_options());
    const CheckReport report = kept ? kept->report : check(proof, source_.request().check_options());
    report_proof(run_, report);
    const ProofVerdict verdict = require_verdict(report);
    if (core != nullptr) {
      run_.begin_stage("write");
      if (kept) {
        write_expanded_core(kept->proof, *checked_core_, *core);
      } else {
        write_stated_core(proof, *checked_core_, *core);
      }
    }
    source_.succeed(verdict);
  }

  [[noreturn]] void check_qrat() {
    if (step_ || checked_core_ || unchecked_core_)
      throw InputError("{}: --step, -p and -P speak of resolution proofs, but this one is QRAT",
                       source_.main_file());
    const Formula& formula = source_.formula();
    const QratProof proof = load_qrat(run_, source_.evidence(), formula);
    run_.begin_stage("check");
    const CheckedQrat checked = QratJudge::check(formula, proof, QratHints::Drop);
    report_qrat(run_, proof, checked);
    source_.succeed(checked.verdict);
  }

  /// QRP does not mark cubes. Where the result line does not speak for the step, a step that fails as a
  /// clause gets a second chance as a cube.
  [[noreturn]] void check_step() {
    const StepKind kind = source_.kind_of(*step_);
    if (kind.is_certain) check_step_for(kind.by_result.value_or(Player::Forall), kind);
    try {
      check_step_for(Player::Forall, kind);
    } catch (const Rejection& as_clause) {
      try {
        if (source_.has_formula()) check_step_for(Player::Exists, kind);
      } catch (const Rejection&) {
        throw Rejection(as_clause);
      }
      throw;
    }
  }

  [[noreturn]] void check_step_for(Player side, const StepKind& kind) {
    const Proof proof = source_.load({.root = step_, .root_side = side});
    run_.begin_stage("check");
    CheckOptions options = source_.request().check_options();
    options.must_be_refutation = false;
    const CheckReport report = check(proof, options);
    report_proof(run_, report);
    require_sound_rules(report);

    if (kind.by_result.value_or(side) != side) {
      run_.remark(Remark::warning("step {} holds as a {}, so it is no part of this trace's proof of {}",
                                  index(*step_), proof.game.constraint_word(),
                                  side == Player::Exists ? "falsity" : "truth"));
    }
    std::string literals;
    for (const Lit literal : report.conclusion) literals += " " + proof.game.stated_name(literal);
    run_.say(formatted("step      {} is the {}{}", index(*step_), proof.game.constraint_word(),
                       literals.empty() ? " without literals" : literals));
    const bool is_merged =
        std::ranges::adjacent_find(report.conclusion, {}, &Lit::var) != report.conclusion.end();
    const bool is_consequence = source_.has_formula() && !proof.game.proves_truth() && !is_merged &&
                                !report.rules.definitions && report.rules.scheme == Scheme::Trivial &&
                                !(report.rules.winner_pivots && report.rules.merges);
    run_.record("logical_consequence", is_consequence);
    if (is_consequence) {
      run_.say(
          "meaning   it is a logical consequence of the formula: every model satisfies it (Van Gelder, "
          "Theorem 24)");
    } else if (is_merged) {
      run_.say(
          "meaning   it has a merged literal, which stands for a function; it may be used only in further "
          "steps");
    } else if (source_.has_formula()) {
      run_.say(
          "meaning   adding it is only known to keep the truth value of the formula (Van Gelder, Example "
          "31)");
    }
    run_.derivation_holds();
  }

  Run run_{{"qrpcheck",
            "check a resolution proof or a QRAT proof of a QBF",
            {"[OPTIONS] FORMULA [PROOF]", "[OPTIONS] PROOF"},
            "Checks Q, QU, LD-Q and LQU+ proofs of false and of true formulas, with or without a dependency "
            "scheme, and every axiom "
            "against the formula. It also checks QRAT refutations and satisfaction proofs. Without a proof, "
            "the embedded solver makes one. Without a formula, only "
            "the derivation is checked.",
            "qrpcheck formula.qdimacs proof.qrp --system ldq"}};
  ProofSource source_{run_};
  std::optional<std::string> formula_path_;
  std::optional<StepId> step_;
  std::optional<QrpEncoding> checked_core_;
  std::optional<QrpEncoding> unchecked_core_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::CheckTool().main(qwitness::arguments_of(argc, argv));
}
