#include <unistd.h>

#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/verdict.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/moves.hpp"
#include "formats/port_names.hpp"
#include "pipeline/optimisation_stage.hpp"
#include "pipeline/request.hpp"
#include "pipeline/stage_reports.hpp"
#include "proof/check/checker.hpp"
#include "proof/check/options.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/circuit_options.hpp"
#include "tools/common/proofs/optimisation_flags.hpp"
#include "tools/common/proofs/play.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/run.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

class ExtractTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Extraction",
        {text_option("output", 'o', "CERT",
                     "Where to write: .aig, .aag, .v or .blif. By default, binary AIGER on standard output.",
                     output_),
         source_.method_option(), certcheck_option(for_certcheck_), plain_names_option(names_),
         text_option("extract", 'e', "VARS", "Keep only the functions of these variables, such as 4,7.",
                     only_),
         flag("care-sets", '\0', "Add an output care:VAR that tells where the function of VAR matters.",
              request_.extract.care_sets),
         play_.option(), flag("aiger-ascii", '\0', "Write ASCII AIGER, whatever the suffix.", ascii_),
         flag("simplify", '\0', "For callers of QRPcert; circuits are always simplified.", ignored_)}};
    std::vector<OptionGroup> groups = source_.option_groups(own);
    groups.insert(groups.begin() + 1, optimising_.options());
    run_.main(arguments, groups, [this](const auto& operands) { extract_call(operands); });
  }

 private:
  void extract_call(std::vector<std::string> operands) {
    if (operands.empty() && isatty(STDIN_FILENO) == 0) operands.emplace_back("-");
    if (!output_ && !play_.is_asked()) output_ = "-";
    if (output_ == "-" && !ascii_ && isatty(STDOUT_FILENO) != 0)
      throw InputError("binary AIGER is not written to a terminal; use -o CERT");
    OutputFile* file = output_ ? &run_.create(*output_) : nullptr;
    request_.optimisation = optimising_.request(/*hands_out_circuit=*/true);
    source_.open(operands, ProofSource::WithoutFormula::CheckDerivation);
    if (request_.extract.care_sets && !source_.has_proof_file()) {
      source_.solver().use_scheme(Scheme::Trivial);
      source_.solver().try_to_keep_within(System::Ldq);
    }
    play_.reserve_input();

    CertifyOptions options = request_.stage_options(run_);
    options.events.on_checked = [&](const CheckReport& report) { report_proof(run_, report); };
    // A mistake in the call is told before the long stages begin.
    if (source_.has_formula()) play_.read_moves_for(source_.formula());
    Proof proof = source_.load();
    if (!source_.has_formula()) play_.read_moves_for(proof.game.formula());
    const std::vector<Var> only = chosen_variables(proof.game.formula(), proof.game.winner());
    const Candidate extracted = check_and_extract(std::move(proof), options);
    OptimisationStage optimisation(run_, request_);
    const Candidate& candidate = optimisation.run_if_there_is_room(extracted);
    const Strategy& strategy = candidate.witness.strategy;
    const Layout layout = lay_out(strategy, {.only = only});
    const std::optional<Netlist> before =
        candidate.optimised ? std::optional(lay_out(extracted.witness.strategy, {.only = only}).netlist)
                            : std::nullopt;
    report_circuit(run_, candidate, layout.netlist, layout.used_gates, before ? &*before : nullptr);
    options.events.on_validated = [&](const ValidationReport& report) {
      report_validation(run_, candidate, report);
    };
    const std::variant<CircuitVerdict, ProofVerdict> verdict = settle(candidate, options);
    if (play_.is_asked()) play_.against(strategy.winner, lay_out(strategy).netlist);
    if (file != nullptr) write(layout.netlist, *file);
    source_.succeed(verdict);
  }

  /// Callers of QRPcert name their files as they like, give no formula, and pass the circuit to certcheck.
  void write(const Netlist& netlist, OutputFile& file) {
    run_.begin_stage("write");
    const CircuitFormat format =
        ascii_ ? CircuitFormat::AsciiAiger
               : circuit_format_by_suffix(*output_).value_or(CircuitFormat::BinaryAiger);
    const CertificateForm form{
        .format = format, .for_certcheck = for_certcheck_ || !source_.has_formula(), .names = names_};
    warn_of_troublesome_names(run_, netlist, form);
    write_certificate(netlist, form, file);
  }

  std::vector<Var> chosen_variables(const Formula& formula, Player winner) const {
    std::vector<Var> variables;
    if (!only_) return variables;
    Input list = Input::from_memory(*only_, "-e");
    for (const Lit literal : read_moves(list, formula)) {
      if (literal.negative() || formula.prefix.player(literal.var()) != winner) {
        throw InputError("-e: {} is no variable of the winner, the {} player", formula.names.name(literal),
                         adjective(winner));
      }
      variables.push_back(literal.var());
    }
    if (variables.empty()) throw InputError("-e names no variable");
    return variables;
  }

  Run run_{{"strategy-extract",
            "check a QBF proof and write its Skolem or Herbrand circuit",
            {"[OPTIONS] FORMULA [PROOF] -o CERT", "[OPTIONS] [PROOF]"},
            "The inputs of the circuit are the opponent's variables, and its outputs the winner's. The proof "
            "is checked; to validate the "
            "circuit too, use qbf-certify. Without a proof, the embedded solver makes one. Without a "
            "formula, only the derivation is checked.",
            "strategy-extract synthesis.qdimacs -e 5,6 -o controller.v"}};
  ProofSource source_{run_};
  Request& request_ = source_.request();
  OptimisationFlags optimising_{run_, OptimisationFlags::Default::None};
  std::optional<std::string> output_;
  std::optional<std::string> only_;
  Play play_{run_, Play::OnMistake::AskAgainOnTerminal};
  bool ascii_ = false;
  bool for_certcheck_ = false;
  NameStyle names_ = NameStyle::Faithful;
  bool ignored_ = false;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::ExtractTool().main(qwitness::arguments_of(argc, argv));
}
