#include <fmt/format.h>

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "certify/extraction.hpp"
#include "certify/validation.hpp"
#include "check/checker.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/output_file.hpp"
#include "proof/proof.hpp"
#include "strategy/strategy.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/proofs/reports.hpp"
#include "tools/common/run.hpp"
#include "validate/encoding.hpp"
#include "validate/judge.hpp"

namespace qwitness {
namespace {

class RupTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Output",
        {text_option(
             "output", 'o', "STEM",
             "Write STEM.aig, .cnf, .rup and .lrat. A suffix such as .gz on STEM compresses all four. By "
             "default STEM is "
             "the proof's name, or else the formula's, and STEM.cert gets the circuit's clauses alone.",
             stem_),
         flag("no-validate", '\0', "Only write the files.", skips_validation_),
         validator_option(validator_, "cadical"), method_option(options_.method),
         flag("core", '\0', "For callers of the older qrp2rup; only the core is ever used.", ignored_)}};
    run_.main(arguments, source_.option_groups(own),
              [this](const auto& operands) { convert_call(operands); });
  }

 private:
  void convert_call(const std::vector<std::string>& operands) {
    if (options_.method == Method::Polarity) source_.solver().keep_to_plain_qrp();
    source_.open(operands, ProofSource::WithoutFormula::CheckDerivation);
    OutputFile& circuit_file = create(".aig");
    OutputFile& cnf_file = create(".cnf");
    OutputFile& rup_file = create(".rup");
    OutputFile& lrat_file = create(".lrat");
    OutputFile* clauses_file = stem_ ? nullptr : &create(".cert");

    const Proof proof = source_.load();
    const Formula& formula = proof.game.formula();
    const Player winner = proof.game.winner();
    run_.begin_stage("check");
    const CheckResult checked = check_and_keep(proof, source_.check_options());
    report_proof(run_, proof, checked.report);
    run_.begin_stage("extract");
    const Extraction extraction(checked.proof, options_);
    const Layout layout = lay_out_for_validation(checked.proof, extraction);
    report_circuit(run_, layout.netlist, layout.used_gates, winner, extraction.method());

    run_.begin_stage("write");
    const Cnf cnf = cnf_of(formula, layout.netlist, winner);
    write_certificate(layout.netlist, {}, circuit_file);
    write_dimacs(cnf.variables, cnf.clauses, cnf_file);
    if (clauses_file != nullptr)
      write_dimacs(cnf.variables, cnf.clauses, *clauses_file, count_goal_clauses(formula, winner));

    run_.begin_stage("validate");
    RupWriter rup(cnf.clauses, rup_file);
    LratWriter lrat(cnf.clauses.size(), lrat_file);
    // Where theory does not promise that the circuit wins, only its validation can give a verdict.
    const bool validates = !skips_validation_ || !extraction_is_guaranteed(checked.proof);
    const Validator validator = validates ? validator_ : Validator::None;
    const ValidationReport report = validate(checked.proof, candidate_of(checked.proof, extraction, layout),
                                             {validator, run_.threads(), {&rup, &lrat}, source_.search()});
    report_validation(run_, report, validator, checked.report);
    if (validates) source_.succeed(report.verdict.value());
    source_.succeed(require_verdict(checked.report, proof.game));
  }

  static Cnf cnf_of(const Formula& formula, const Netlist& circuit, Player winner) {
    try {
      return Judge(formula, circuit, winner).cnf();
    } catch (const Rejection& rejection) {
      throw std::logic_error(fmt::format("the extracted circuit is no legal strategy: {}", rejection.what()));
    }
  }

  /// Appending a suffix to such a name would make a file called `-.aig`, or one in /dev.
  static bool names_a_stream(const std::string& name) {
    return name == "<stdin>" || name == "/dev/null" ||
           destination_of(name).kind == Destination::Kind::Descriptor;
  }

  OutputFile& create(const std::string& suffix) {
    if (!stem_) {
      if (names_a_stream(source_.main_file()))
        throw InputError("input from a pipe has no name to take; use -o STEM");
      return run_.create(source_.main_file() + suffix);
    }
    const std::string bare(without_compression_suffix(*stem_));
    if (names_a_stream(bare)) {
      throw InputError(
          "-o {}: four files are written, which cannot share one stream; give the stem of their names",
          *stem_);
    }
    return run_.create(bare + suffix + stem_->substr(bare.size()));
  }

  Run run_{{"qrp2rup",
            "turn a QBF proof into a circuit, its validation CNF, and RUP and LRAT proofs of that",
            {"[OPTIONS] FORMULA [PROOF] [-o STEM]", "[OPTIONS] PROOF"},
            "The CNF is unsatisfiable exactly if the circuit wins. drat-trim can check STEM.rup against it, "
            "and any LRAT checker STEM.lrat; "
            "strategy-check --proof also checks that the CNF is that of the formula and the circuit. Without "
            "a proof, the embedded solver "
            "makes one. Without a formula, only the derivation is checked.",
            "qrp2rup formula.qdimacs proof.qrp -o out && drat-trim out.cnf out.rup -U"}};
  ProofSource source_{run_};
  ExtractOptions options_;
  std::optional<std::string> stem_;
  Validator validator_ = Validator::Cadical;
  bool skips_validation_ = false;
  bool ignored_ = false;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::RupTool().main(qwitness::arguments_of(argc, argv));
}
