#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "certify/validation.hpp"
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
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/candidate_source.hpp"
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
         validator_option(validator_, "lrat"), certcheck_option(for_certcheck_),
         text_option(
             "first-move", '\0', "FILE",
             "Check a solver's assignment to the outermost block, by certifying the rest of the formula.",
             move_path_)}};
    run_.main(arguments, candidates_.option_groups(own),
              [this](const auto& operands) { certify_call(operands); });
  }

 private:
  void certify_call(const std::vector<std::string>& operands) {
    const CircuitFormat format = circuit_format(output_.value_or("-"));
    candidates_.open(operands, ProofSource::WithoutFormula::Refuse);
    std::optional<Input> move = move_path_ ? std::optional(run_.open(*move_path_)) : std::nullopt;
    OutputFile* file = output_ ? &run_.create(*output_) : nullptr;
    options_ = source_.certify_options(candidates_.extract_options(), validator_);

    const Certified result = move ? certify_move(*move) : reported(candidates_.candidate(options_));
    report_answer(result);
    if (file != nullptr) {
      run_.begin_stage("write");
      write_certificate(result.circuit,
                        {.format = format, .kept_gates = result.used_gates, .for_certcheck = for_certcheck_},
                        *file);
    }
    source_.succeed(result.verdict);
  }

  Certified reported(const Candidate& candidate) {
    Certified result = certify(candidate, options_);
    if (candidate.origin) report_proof(run_, candidate.origin->check);
    report_circuit(run_, candidate, result.circuit, result.used_gates);
    report_validation(run_, candidate, result.validation);
    // With a proof and a move, two passes of the pipeline share one report.
    has_searched_ |= has_searched(candidate, result.validation);
    run_.record("validation/polynomial", !has_searched_);
    return result;
  }

  Certified certify_move(Input& input) {
    if (candidates_.has_evidence()) {
      reported(candidates_.candidate(options_)).verdict.winner_of(source_.formula());
      // The system was asked of the proof that was given, and not of ours.
      options_.check.system = System::Auto;
    }
    const Formula& formula = source_.formula();
    const std::vector<Lit> move = read_moves(input, formula);
    if (move.empty()) throw InputError("{}: there is no assignment in it", input.name());
    const Formula rest = after_move(formula, move);
    Candidate for_rest = candidates_.solve_after_move(rest, options_);
    const Player mover = formula.prefix.blocks().front().player;
    if (for_rest.witness.strategy.winner == mover)
      return reported(candidate_from(formula, move, std::move(for_rest)));
    const Player winner = reported(for_rest).verdict.winner_of(rest);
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
            {"[OPTIONS] FORMULA [PROOF] [-o CERT]", "[OPTIONS] FORMULA [EVIDENCE] --map MAP [-o CERT]"},
            "FORMULA is QDIMACS or QCIR, and PROOF is QRP, QRAT or a trace of Qute or miniQU. They may come "
            "in either order, and be compressed; `-` is standard input. Without a proof, the formula is "
            "preprocessed and solved. The verdict rests on the validated circuit alone.",
            "qbf-certify game.qdimacs game.qrp -o strategy.aig"}};
  ProofSource source_{run_};
  CandidateSource candidates_{run_, source_};
  Validator validator_ = Validator::Lrat;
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
