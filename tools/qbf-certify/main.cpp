#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/remark.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/port_names.hpp"
#include "pipeline/certification.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/candidate_source.hpp"
#include "tools/common/proofs/circuit_options.hpp"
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
                     move_path_),
         flag("strict-move", '\0', "Reject a partial move unless it wins whatever the omitted variables are.",
              is_strict_on_moves_)}};
    run_.main(arguments, candidates_.option_groups(own),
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
    if (is_strict_on_moves_ && !move_path_) throw InputError("--strict-move needs --first-move");
    if (candidates_.synthesises() && (move_path_ || for_certcheck_))
      throw InputError("--synthesis excludes --first-move and --for-certcheck");
    if (candidates_.synthesises() && validators_.has_verified)
      throw InputError("--synthesis excludes --validator verified, which decides only truth");
    if (lrat_path_) prepare_for_lrat(format);
    if (validators_.has_verified) candidates_.take_circuits();
    candidates_.open(operands, ProofSource::WithoutFormula::Refuse);
    std::optional<VerifiedValidator> verified;
    if (validators_.has_verified) verified.emplace(run_, source_);
    std::optional<Input> log = move_path_ ? std::optional(run_.open(*move_path_)) : std::nullopt;
    OutputFile* file = output_ ? &run_.create(*output_) : nullptr;
    const CertificationOptions options{
        .stages = source_.certify_options(candidates_.extract_options(), validators_.own),
        .log = log ? &*log : nullptr,
        .strictness = {is_strict_on_moves_, "--strict-move"},
        .lrat = lrat_path_ ? &run_.create(*lrat_path_) : nullptr,
        .second_judge = verified ? &*verified : nullptr};
    const Certified result = certify_or_explain(options);
    if (file != nullptr) {
      run_.begin_stage("write");
      // The proof speaks of gates that no output reads.
      const auto kept_gates = lrat_path_ ? std::nullopt : std::optional(result.used_gates);
      const CertificateForm form{format, kept_gates, for_certcheck_, names_};
      warn_of_troublesome_names(run_, result.circuit, form);
      write_certificate(result.circuit, form, *file);
    }
    source_.succeed(result.verdict);
  }

  /// The rejection of a solver's log rests on a circuit, which its user may expect to find in the output
  /// file.
  Certified certify_or_explain(const CertificationOptions& options) {
    try {
      return run_certification(run_, candidates_.finder(), candidates_.given(), options);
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

  void prepare_for_lrat(CircuitFormat format) {
    if (!output_ || !is_aiger(format) || for_certcheck_)
      throw InputError("--lrat needs -o with an AIGER file, and excludes --for-certcheck");
    candidates_.take_circuits();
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
  Validators validators_;
  std::optional<std::string> output_;
  std::optional<std::string> move_path_;
  std::optional<std::string> lrat_path_;
  bool is_strict_on_moves_ = false;
  bool for_certcheck_ = false;
  NameStyle names_ = NameStyle::Faithful;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::CertifyTool().main(qwitness::arguments_of(argc, argv));
}
