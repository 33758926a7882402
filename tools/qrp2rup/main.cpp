#include <optional>
#include <string>
#include <vector>

#include "certify/certify.hpp"
#include "certify/validation.hpp"
#include "core/cnf.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/lemma_sink.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/dimacs_writer.hpp"
#include "formats/io/codec.hpp"
#include "formats/io/destination.hpp"
#include "formats/io/output_file.hpp"
#include "pipeline/candidate_finder.hpp"
#include "pipeline/optimisation_stage.hpp"
#include "pipeline/request.hpp"
#include "pipeline/stage_reports.hpp"
#include "proof/check/checker.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/proofs/engine_flags.hpp"
#include "tools/common/proofs/optimisation_flags.hpp"
#include "tools/common/proofs/proof_source.hpp"
#include "tools/common/run.hpp"
#include "witness/layout.hpp"
#include "witness/strategy.hpp"

namespace qwitness {
namespace {

class RupTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    request_.validator = Validator::Cadical;
    const OptionGroup own{
        "Output",
        {text_option(
             "output", 'o', "STEM",
             "Write STEM.aig, .cnf, .rup and .lrat. A suffix such as .gz on STEM compresses all four. By "
             "default STEM is "
             "the proof's name, or else the formula's, and STEM.cert gets the circuit's clauses alone.",
             stem_),
         flag("no-validate", '\0', "Only write the files.", skips_validation_),
         choice_option(
             "validator", "Who checks the RUP proof; by default cadical.",
             {{"lrat", Validator::Lrat}, {"cadical", Validator::Cadical}, {"both", Validator::Both}},
             request_.validator),
         flag("core", '\0', "For callers of the older qrp2rup; only the core is ever used.", ignored_)}};
    std::vector<OptionGroup> groups = engines_.option_groups(own);
    groups.insert(groups.begin() + 1, optimising_.options());
    run_.main(arguments, groups, [this](const auto& operands) { convert_call(operands); });
  }

 private:
  void convert_call(const std::vector<std::string>& operands) {
    if (skips_validation_) engines_.validate_only_if_needed();
    request_.optimisation = optimising_.request(/*hands_out_circuit=*/true);
    engines_.open(operands, ProofSource::WithoutFormula::CheckDerivation);
    CandidateFinder finder(run_, request_);
    OutputFile& circuit_file = create(".aig");
    OutputFile& cnf_file = create(".cnf");
    OutputFile& rup_file = create(".rup");
    OutputFile& lrat_file = create(".lrat");
    OutputFile* clauses_file = stem_ ? nullptr : &create(".cert");

    CertifyOptions& options = finder.stages();
    options.events.on_checked = [&](const CheckReport& report) { report_proof(run_, report); };
    const Candidate found = source_.has_formula() ? finder.find(source_.formula(), source_.relation())
                                                  : check_and_extract(source_.load(), options);
    OptimisationStage optimisation(run_, request_);
    const Candidate& candidate = optimisation.run_if_there_is_room(found);
    const Strategy& strategy = candidate.witness.strategy;

    std::optional<RupWriter> rup;
    std::optional<LratWriter> lrat;
    options.validate.open_writers = [&](const Layout& layout, const Cnf& cnf) {
      report_circuit(run_, candidate, layout.netlist, layout.used_gates);
      run_.begin_stage("write");
      write_certificate(layout.netlist, {}, circuit_file);
      write_dimacs(cnf, cnf_file);
      if (clauses_file != nullptr)
        write_dimacs(cnf, *clauses_file, count_goal_clauses(*strategy.formula, strategy.winner));
      run_.begin_stage("validate");
      return std::vector<LemmaSink*>{&rup.emplace(cnf, rup_file), &lrat.emplace(cnf.size(), lrat_file)};
    };
    options.events.on_validated = [&](const ValidationReport& report) {
      report_validation(run_, candidate, report);
    };
    if (skips_validation_) source_.succeed(settle(candidate, options));
    const Certified certified = certify(candidate, options);
    if (request_.synthesis) finder.report_solvable_inputs(source_.formula(), certified);
    source_.succeed(certified.verdict);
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
  Request& request_ = source_.request();
  EngineFlags engines_{source_};
  OptimisationFlags optimising_{run_, OptimisationFlags::Default::None};
  std::optional<std::string> stem_;
  bool skips_validation_ = false;
  bool ignored_ = false;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::RupTool().main(qwitness::arguments_of(argc, argv));
}
