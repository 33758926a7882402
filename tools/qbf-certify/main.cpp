#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certify/certify.hpp"
#include "certify/extraction.hpp"
#include "certify/first_move.hpp"
#include "check/options.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/moves.hpp"
#include "proof/proof.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/proofs/reports.hpp"
#include "tools/common/run.hpp"

namespace qwitness {
namespace {

class CertifyTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Certifying",
        {text_option("output", 'o', "CERT", "Write the validated circuit: .aig, .aag, .v or .blif.", output_),
         validator_option(options_.validate.validator, "lrat"), method_option(options_.extract.method),
         certcheck_option(for_certcheck_),
         text_option(
             "first-move", '\0', "FILE",
             "Check a solver's assignment to the outermost block, by certifying the rest of the formula.",
             move_path_)}};
    run_.main(arguments, source_.option_groups(own),
              [this](const auto& operands) { certify_call(operands); });
  }

 private:
  void certify_call(const std::vector<std::string>& operands) {
    const CircuitFormat format = circuit_format(output_.value_or("-"));
    if (options_.extract.method == Method::Polarity) source_.solver().keep_to_plain_qrp();
    source_.open(operands, ProofSource::WithoutFormula::Refuse);
    std::optional<Input> move = move_path_ ? std::optional(run_.open(*move_path_)) : std::nullopt;
    OutputFile* file = output_ ? &run_.create(*output_) : nullptr;
    options_.check = source_.check_options();
    options_.validate.threads = run_.threads();
    options_.validate.search = source_.search();
    options_.on_stage = [this](std::string_view stage) { run_.begin_stage(stage); };

    const Certified result = move ? certify_move(*move) : reported(source_.load());
    report_answer(result);
    if (file != nullptr) {
      run_.begin_stage("write");
      write_certificate(result.circuit,
                        {.format = format, .kept_gates = result.used_gates, .for_certcheck = for_certcheck_},
                        *file);
    }
    source_.succeed(result.verdict);
  }

  Certified reported(const Proof& proof) { return reported(proof, certify(proof, options_)); }

  Certified reported(const Proof& proof, Certified result) {
    report_proof(run_, proof, result.check);
    report_circuit(run_, result.circuit, result.used_gates, result.winner, result.method);
    report_validation(run_, result.validation, options_.validate.validator, result.check);
    // With a proof and a move, two chains share one report.
    has_searched_ |= has_searched(result.check, result.validation);
    if (has_searched_) run_.record("validation/polynomial", false);
    return result;
  }

  Certified certify_move(Input& input) {
    if (source_.has_proof_file()) {
      reported(source_.load()).verdict.winner_of(source_.formula());
      // The system was asked of the proof that was given, and not of ours.
      options_.check.system = System::Auto;
    }
    const Formula& formula = source_.formula();
    const std::vector<Lit> move = read_moves(input, formula);
    if (move.empty()) throw InputError("{}: there is no assignment in it", input.name());
    const Formula rest = after_move(formula, move);
    const Proof proof = source_.solver().solve(run_, rest, true).proof.value();
    const Player mover = formula.prefix.blocks().front().player;
    if (proof.game.winner() == mover)
      return reported(proof, certify_with_move(formula, move, proof, options_));
    const Player winner = reported(proof).verdict.winner_of(rest);
    throw Rejection("{}: the {} player's move loses: after it, the formula is certified to be {}",
                    input.name(), adjective(mover), winner == Player::Exists ? "true" : "false");
  }

  void report_answer(const Certified& result) {
    const Formula& formula = source_.formula();
    const Player winner = result.verdict.winner_of(formula);
    run_.say(fmt::format("answer    {}", winner == Player::Exists ? "true" : "false"));
    const std::vector<Lit> move = first_move(formula.prefix, winner, result.circuit);
    if (move.empty()) return run_.record("first_move", nullptr);
    run_.say("first move " + moves_text(formula, move));
    std::vector<std::string> names;
    names.reserve(move.size());
    for (const Lit literal : move) names.push_back(formula.names.name(literal));
    run_.record("first_move", names);
  }

  Run run_{{"qbf-certify",
            "solve a QBF or check its proof, then extract and validate the winning strategy",
            {"[OPTIONS] FORMULA [PROOF] [-o CERT]"},
            "FORMULA is QDIMACS or QCIR, and PROOF is QRP or a trace of Qute or miniQU. They may come in "
            "either order, "
            "and be compressed; "
            "`-` is standard input. Without a proof, the embedded solver makes one. The verdict rests on the "
            "validated circuit alone.",
            "qbf-certify game.qdimacs game.qrp -o strategy.aig"}};
  ProofSource source_{run_};
  CertifyOptions options_;
  std::optional<std::string> output_;
  std::optional<std::string> move_path_;
  bool for_certcheck_ = false;
  bool has_searched_ = false;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::CertifyTool().main(qwitness::arguments_of(argc, argv));
}
