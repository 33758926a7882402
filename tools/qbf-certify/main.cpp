#include <optional>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/remark.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/output_file.hpp"
#include "formats/port_names.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/circuit_options.hpp"
#include "tools/common/proofs/engine_flags.hpp"
#include "tools/common/proofs/proof_source.hpp"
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
        {text_option("output", 'o', "CERT", "Write the validated circuit: .aig, .aag, .v or .blif.", output_),
         validators_option(), certcheck_option(for_certcheck_), plain_names_option(names_),
         text_option(
             "lrat", '\0', "FILE",
             "With -o: write the circuit's proof for strategy-check too. The evidence may then be a circuit.",
             lrat_path_),
         text_option("first-move", '\0', "FILE",
                     "Check the answer and the first move that a solver has printed, by certifying the rest "
                     "of the formula.",
                     request_.solver_log),
         flag("strict-move", '\0', "Reject a partial move unless it wins whatever the omitted variables are.",
              request_.strictness.rejects_weak_move)}};
    run_.main(arguments, engines_.option_groups(own),
              [this](const auto& operands) { certify_call(operands); });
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
    const CircuitFormat format = circuit_format(output_.value_or("-"));
    const bool synthesises = source_.relation_flags().synthesises;
    if (synthesises && for_certcheck_) throw InputError("--synthesis excludes --for-certcheck");
    if (synthesises && validators_.has_verified)
      throw InputError("--synthesis excludes --validator verified, which decides only truth");
    if (lrat_path_ && (!output_ || !is_aiger(format) || for_certcheck_))
      throw InputError("--lrat needs -o with an AIGER file, and excludes --for-certcheck");
    if (lrat_path_ || validators_.has_verified) engines_.take_circuits();
    request_.validator = validators_.own;
    request_.strictness.option = "--strict-move";
    engines_.open(operands, ProofSource::WithoutFormula::Refuse);
    std::optional<VerifiedValidator> verified;
    if (validators_.has_verified) verified.emplace(run_, source_.formula_file());
    Certification certification(run_, request_);
    OutputFile* file = output_ ? &run_.create(*output_) : nullptr;
    const Certified result = certify_or_explain(
        certification, {lrat_path_ ? &run_.create(*lrat_path_) : nullptr, verified ? &*verified : nullptr});
    if (file != nullptr) {
      run_.begin_stage("write");
      // The LRAT proof speaks of gates that no output reads, so with it all gates are written.
      const auto kept_gates = lrat_path_ ? std::nullopt : std::optional(result.used_gates);
      const CertificateForm form{format, kept_gates, for_certcheck_, names_};
      warn_of_troublesome_names(run_, result.circuit, form);
      write_certificate(result.circuit, form, *file);
    }
    source_.succeed(result.verdict);
  }

  /// The rejection of a solver's log rests on a circuit, which its user may expect to find in the output
  /// file.
  Certified certify_or_explain(Certification& certification, ProofReceivers receivers) {
    try {
      return certification.run(source_.formula(), source_.relation(), receivers);
    } catch (const Rejection& rejection) {
      const Rule rule = rejection.breach.rule;
      if (output_ && (rule == Rule::Move || rule == Rule::Claim)) {
        run_.remark(
            Remark::warning("{} is not written, since the log is rejected; without --first-move it gets "
                            "the winner's circuit",
                            *output_));
      }
      throw;
    }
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
  Request& request_ = source_.request();
  EngineFlags engines_{source_};
  Validators validators_;
  std::optional<std::string> output_;
  std::optional<std::string> lrat_path_;
  bool for_certcheck_ = false;
  NameStyle names_ = NameStyle::Faithful;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::CertifyTool().main(qwitness::arguments_of(argc, argv));
}
