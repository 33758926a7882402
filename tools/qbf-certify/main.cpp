#include <optional>
#include <string>
#include <vector>

#include "certify/validation.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/remark.hpp"
#include "formats/io/bytes.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/question_request.hpp"
#include "pipeline/request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/certificate_outputs.hpp"
#include "tools/common/proofs/circuit_options.hpp"
#include "tools/common/proofs/engine_flags.hpp"
#include "tools/common/proofs/optimisation_flags.hpp"
#include "tools/common/proofs/play.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/proofs/question_flags.hpp"
#include "tools/common/run.hpp"
#include "tools/qbf-certify/verified_validator.hpp"

namespace qwitness {
namespace {

struct Validators {
  Validator own = Validator::Lrat;
  bool has_verified = false;
};

class CertifyTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Certifying",
        {text_option(
             "output", 'o', "CERT",
             "Write the validated circuit: .aig, .aag, .v or .blif. The evidence may then be a circuit.",
             outputs_.circuit_path),
         validators_option(), certcheck_option(outputs_.form.for_certcheck),
         plain_names_option(outputs_.form.names), play_.option(),
         text_option("lrat", '\0', "FILE", "With -o: write the circuit's proof for strategy-check too.",
                     outputs_.lrat_path),
         text_option("first-move", '\0', "FILE",
                     "Check the answer and the first move that a solver has printed, by certifying the rest "
                     "of the formula.",
                     request_.solver_log),
         flag("strict-move", '\0', "Reject a partial move unless it wins whatever the omitted variables are.",
              request_.strictness.rejects_weak_move)}};
    std::vector<OptionGroup> groups = engines_.option_groups(own);
    groups.insert(groups.begin() + 1, {optimising_.options(), question_options(run_, request_)});
    run_.main(arguments, groups, [this](const auto& operands) { certify_call(operands); });
  }

 private:
  Option validators_option() {
    return choice_option("validator",
                         "Who checks the RUP proof; by default lrat. `verified` is lrat and strategy-verify, "
                         "which is proved in Coq and takes only QDIMACS. The evidence may then be a circuit.",
                         {{"lrat", {Validator::Lrat}},
                          {"cadical", {Validator::Cadical}},
                          {"both", {Validator::Both}},
                          {"verified", {Validator::Lrat, /*has_verified=*/true}}},
                         validators_);
  }

  void certify_call(const std::vector<std::string>& operands) {
    outputs_.require_consistency("-o");
    const bool synthesises = source_.relation_flags().synthesises;
    if (synthesises && outputs_.form.for_certcheck) throw InputError("--synthesis excludes --for-certcheck");
    if (synthesises && validators_.has_verified)
      throw InputError("--synthesis excludes --validator verified, which decides only truth");
    if (play_.is_asked() && request_.question.all_moves)
      throw InputError("--play excludes --all-moves; --assume picks the move to play");
    request_.optimisation = optimising_.request(outputs_.circuit_path && !source_.names_method());
    if (outputs_.circuit_path || request_.optimisation.is_asked() || validators_.has_verified ||
        play_.is_asked() || request_.keep || request_.question.is_asked())
      engines_.take_circuits();
    request_.validator = validators_.own;
    request_.strictness.option = "--strict-move";
    engines_.open(operands, ProofSource::WithoutFormula::Refuse);
    std::optional<VerifiedValidator> verified;
    if (validators_.has_verified) verified.emplace(run_, source_.formula_file());
    Certification certification(run_, request_);
    play_.reserve_input();
    ByteSink* lrat = outputs_.create(request_.keep);
    const Formula& formula = source_.formula();
    play_.read_moves_for(formula, question_for(formula, request_.question).assumptions);
    const Answer answer = certify_or_explain(
        certification, {lrat, verified ? &*verified : nullptr, move_printer(run_, request_, formula)});
    outputs_.write(answer);
    if (play_.is_asked()) {
      run_.begin_stage("play");
      play_.against(answer.certified.winner, answer.certified.circuit, answer.conditions);
    }
    source_.succeed(answer.verdict);
  }

  /// The rejection of a solver's log rests on a circuit, which its user may expect to find in the output
  /// file.
  Answer certify_or_explain(Certification& certification, const Receivers& receivers) {
    try {
      return certification.run(source_.formula(), source_.relation(), receivers);
    } catch (const Rejection& rejection) {
      const Rule rule = rejection.breach.rule;
      if (outputs_.circuit_path && (rule == Rule::Move || rule == Rule::Claim)) {
        run_.remark(
            Remark::warning("{} is not written, since the log is rejected; without --first-move it gets "
                            "the winner's circuit",
                            *outputs_.circuit_path));
      }
      throw;
    }
  }

  Run run_{{"qbf-certify",
            "solve a QBF or check its proof, then extract and validate the winning strategy",
            {"[OPTIONS] FORMULA [PROOF] [-o CERT]", "[OPTIONS] FORMULA CERT -o SMALL",
             "[OPTIONS] FORMULA [EVIDENCE] --map MAP [-o CERT]", "[OPTIONS] FORMULA --synthesis [-o CIRCUIT]",
             "[OPTIONS] FORMULA [EVIDENCE] --play MOVES|-"},
            "FORMULA is QDIMACS, QCIR or QAIGER, and PROOF is QRP, QRAT or a trace of Qute or miniQU. They "
            "may come in either order, and be compressed; `-` is standard input. Without a proof, the "
            "formula is preprocessed and solved. The verdict rests on the validated circuit alone.",
            "qbf-certify game.qdimacs game.qrp -o strategy.aig"}};
  ProofSource source_{run_};
  Request& request_ = source_.request();
  EngineFlags engines_{source_};
  Validators validators_;
  CertificateOutputs outputs_{run_};
  OptimisationFlags optimising_{run_, OptimisationFlags::Default::Fast};
  Play play_{run_, Play::OnMistake::AskAgain};
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::CertifyTool().main(qwitness::arguments_of(argc, argv));
}
