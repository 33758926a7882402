#include "core/error.hpp"
#include "formats/aiger_reader.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/lrat_reader.hpp"
#include "tools/common/operands.hpp"
#include "validate/certificate.hpp"

namespace qwitness {
namespace {

class StrategyCheckTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Validation",
        {text_option(
             "proof", '\0', "LRAT",
             "Check this proof of the validation formula, as qrp2rup writes it, instead of searching.",
             proof_path_),
         text_option("cnf", '\0', "FILE", "Write the validation formula, whatever the verdict will be.",
                     cnf_path_)}};
    run_.main(arguments, {own}, [this](const auto& operands) { check_call(operands); });
  }

 private:
  void check_call(const std::vector<std::string>& paths) {
    Operands operands = open_operands(run_, paths, FileKind::Aiger);
    if (!operands.evidence) throw InputError("no certificate was given; see --help");
    std::optional<Input> proof = proof_path_ ? std::optional(run_.open(*proof_path_)) : std::nullopt;
    if (cnf_path_) run_.claim_output(*cnf_path_);

    const Formula formula = load_formula(run_, operands);
    const Netlist netlist = read_aiger(*operands.evidence, formula.prefix.size());
    run_.say(fmt::format("circuit   {} inputs, {} outputs, {} gates", netlist.inputs.size(),
                         netlist.outputs.size(), netlist.gates.size()));
    run_.record("circuit/inputs", netlist.inputs.size());
    run_.record("circuit/outputs", netlist.outputs.size());
    run_.record("circuit/gates", netlist.gates.size());

    run_.begin_stage("validate");
    CertificateOptions options;
    if (proof) options.proof = [&](LemmaSink& checker) { read_lrat(*proof, checker); };
    if (cnf_path_) options.on_cnf = [&](const Cnf& cnf) { write_cnf(cnf); };
    const Player winner = validate_named(formula, netlist, options, operands.evidence->name());
    run_.say(fmt::format("validated as a {} certificate, by {}", strategy_name(winner),
                         proof ? "its LRAT proof" : "CaDiCaL search"));
    run_.record("circuit/kind", std::string(strategy_name(winner)));
    run_.record("validation/validator", std::string(proof ? "lrat" : "search"));
    run_.verified(winner);
  }

  static Player validate_named(const Formula& formula, const Netlist& netlist,
                               const CertificateOptions& options, const std::string& name) {
    try {
      return validate_certificate(formula, netlist, options);
    } catch (const Rejection& rejection) {
      throw Rejection("{}: {}", name, rejection.what());
    }
  }

  void write_cnf(const Cnf& cnf) const {
    OutputFile file(*cnf_path_);
    write_dimacs(cnf.variables, cnf.clauses, file);
    file.commit();
  }

  Run run_{{"strategy-check",
            "validate a Skolem or Herbrand circuit from any tool",
            {"[OPTIONS] FORMULA CERT [--proof LRAT]"},
            "CERT is ASCII or binary AIGER. Its pins are matched with variables by their symbols or, if it "
            "has none, by their numbers, as "
            "QRPcert writes them. A wrong circuit is answered with the play that beats it, or the later "
            "input that an output reads.",
            "strategy-check formula.qdimacs out.aig --proof out.lrat"}};
  std::optional<std::string> proof_path_;
  std::optional<std::string> cnf_path_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::StrategyCheckTool().main(qwitness::arguments_of(argc, argv));
}
