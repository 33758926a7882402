#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "certify/validation.hpp"
#include "check/options.hpp"
#include "core/cnf.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/moves.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/candidate_source.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/proofs/reports.hpp"
#include "tools/common/run.hpp"
#include "tools/qbf-certify/move_check.hpp"
#include "witness/layout.hpp"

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
             "lrat", '\0', "FILE",
             "With -o: write the circuit's proof for strategy-check too. The evidence may then be a circuit.",
             lrat_path_),
         text_option("first-move", '\0', "FILE",
                     "Check the answer and the first move that a solver has printed, by certifying the rest "
                     "of the formula.",
                     move_path_),
         flag("strict-move", '\0', "Reject a partial move unless it wins whatever the omitted variables are.",
              is_strict_on_moves_)}};
    run_.main(arguments, candidates_.option_groups(own),
              [this](const auto& operands) { certify_call(operands); });
  }

 private:
  void certify_call(const std::vector<std::string>& operands) {
    const CircuitFormat format = circuit_format(output_.value_or("-"));
    if (is_strict_on_moves_ && !move_path_) throw InputError("--strict-move needs --first-move");
    if (candidates_.synthesises() && (move_path_ || for_certcheck_))
      throw InputError("--synthesis excludes --first-move and --for-certcheck");
    if (lrat_path_) prepare_for_lrat(format);
    candidates_.open(operands, ProofSource::WithoutFormula::Refuse);
    std::optional<Input> log = move_path_ ? std::optional(run_.open(*move_path_)) : std::nullopt;
    OutputFile* file = output_ ? &run_.create(*output_) : nullptr;
    if (lrat_path_) lrat_file_ = &run_.create(*lrat_path_);
    options_ = source_.certify_options(candidates_.extract_options(), validator_);

    const Certified result = log ? certify_log(*log) : reported(candidates_.candidate(options_), lrat_file_);
    report_answer(result);
    if (file != nullptr) {
      run_.begin_stage("write");
      // The proof speaks of gates that no output reads.
      const auto kept_gates = lrat_path_ ? std::nullopt : std::optional(result.used_gates);
      write_certificate(result.circuit,
                        {.format = format, .kept_gates = kept_gates, .for_certcheck = for_certcheck_}, *file);
    }
    source_.succeed(result.verdict);
  }

  void prepare_for_lrat(CircuitFormat format) {
    const bool is_aiger = format == CircuitFormat::BinaryAiger || format == CircuitFormat::AsciiAiger;
    if (!output_ || !is_aiger || for_certcheck_)
      throw InputError("--lrat needs -o with an AIGER file, and excludes --for-certcheck");
    candidates_.take_circuits();
  }

  /// `lrat_file` may be null.
  Certified reported(const Candidate& candidate, OutputFile* lrat_file) {
    CertifyOptions options = options_;
    std::optional<LratWriter> lrat;
    if (lrat_file != nullptr) {
      options.validate.open_writers = [&](const Layout&, const Cnf& cnf) {
        return std::vector<LemmaSink*>{&lrat.emplace(cnf.size(), *lrat_file)};
      };
    }
    Certified result = certify(candidate, options);
    if (candidate.origin) report_proof(run_, candidate.origin->check);
    report_circuit(run_, candidate, result.circuit, result.used_gates);
    report_validation(run_, candidate, result.validation);
    // With a move, several passes of the pipeline share one report.
    has_searched_ |= has_searched(candidate, result.validation);
    run_.record("validation/polynomial", !has_searched_);
    return result;
  }

  Certified certify_log(Input& log) {
    MoveCheck check(run_, source_.formula(), log);
    if (!check.has_move()) {
      Certified result = reported(candidates_.candidate(options_), lrat_file_);
      check.compare_claim(result.verdict);
      return result;
    }
    if (candidates_.has_evidence()) {
      check.compare_claim(reported(candidates_.candidate(options_), nullptr).verdict);
      // The system was asked of the proof that was given, and not of ours.
      options_.check.system = System::Auto;
    }
    const MoveCheck::Pipeline pipeline{
        [this](const Formula& rest) { return candidates_.solve(rest, options_); },
        [this](const Candidate& candidate) { return reported(candidate, nullptr); }};
    const auto policy = is_strict_on_moves_ ? MoveCheck::WeakMove::Reject : MoveCheck::WeakMove::Warn;
    return reported(check.complete(pipeline, policy), lrat_file_);
  }

  void report_answer(const Certified& result) {
    if (candidates_.synthesises()) return run_.record("first_move", nullptr);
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
            {"[OPTIONS] FORMULA [PROOF] [-o CERT]", "[OPTIONS] FORMULA [EVIDENCE] --map MAP [-o CERT]",
             "[OPTIONS] FORMULA --synthesis [-o CIRCUIT]"},
            "FORMULA is QDIMACS, QCIR or QAIGER, and PROOF is QRP, QRAT or a trace of Qute or miniQU. They "
            "may come in either order, and be compressed; `-` is standard input. Without a proof, the "
            "formula is preprocessed and solved. The verdict rests on the validated circuit alone.",
            "qbf-certify game.qdimacs game.qrp -o strategy.aig"}};
  ProofSource source_{run_};
  CandidateSource candidates_{run_, source_};
  Validator validator_ = Validator::Lrat;
  CertifyOptions options_;
  std::optional<std::string> output_;
  std::optional<std::string> move_path_;
  std::optional<std::string> lrat_path_;
  OutputFile* lrat_file_ = nullptr;
  bool is_strict_on_moves_ = false;
  bool for_certcheck_ = false;
  bool has_searched_ = false;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::CertifyTool().main(qwitness::arguments_of(argc, argv));
}
