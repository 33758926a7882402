#include <fmt/format.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "check/checker.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "dependency/scheme.hpp"
#include "formats/io/output_file.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "pipeline/report/reporter.hpp"
#include "portfolio/features.hpp"
#include "portfolio/portfolio.hpp"
#include "proof/system.hpp"
#include "qcdcl/options.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/competition_status.hpp"
#include "tools/common/json_record.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/proof_output.hpp"
#include "tools/common/proofs/solver_flags.hpp"
#include "tools/common/run.hpp"
#include "witness/layout.hpp"

namespace qwitness {
namespace {

class SolverTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const OptionGroup own{
        "Results",
        {text_option("trace", '\0', "PROOF",
                     "Write the proof, trimmed and checked, as QRP; binary if the suffix is .bqrp.",
                     trace_path_),
         flag("qdo", '\0', "Print the winner's assignment to the outermost block, if that is theirs.",
              prints_move_),
         flag("features", '\0', "Print the formula's static features as JSON instead of solving it.",
              prints_features_),
         choice_option("scheme", "The dependency scheme for clauses.",
                       {{"trivial", Scheme::Trivial},
                        {"standard", Scheme::Standard},
                        {"rrs", Scheme::Rrs},
                        {"pure", Scheme::Pure}},
                       scheme_)}};
    run_.set_status_style(
        [this](Status status, std::optional<Player> winner) { return status_line(status, winner); });
    run_.main(arguments, {own, solver_.options()}, [this](const auto& operands) { solve_call(operands); });
  }

 private:
  StatusLine status_line(Status status, std::optional<Player> winner) const {
    if (prints_features_ && status != Status::Error && status != Status::Invalid)
      return {"", status == Status::Done ? 0 : 2};
    return status_.line(status, winner);
  }

  void solve_call(const std::vector<std::string>& paths) {
    const bool wants_proof = trace_path_ || prints_move_;
    if (prints_features_ && (wants_proof || run_.expects_answer()))
      throw InputError("--features solves nothing, so it takes no --trace, --qdo or --expect");
    const Wanted wanted = wants_proof ? Wanted::Proof : Wanted::Answer;
    solver_.use_scheme(scheme_);
    solver_.require_consistency(wanted);
    Operands operands = open_operands(run_, paths, {});
    OutputFile* file = trace_path_ || prints_features_ ? &run_.create(trace_path_.value_or("-")) : nullptr;
    const Formula formula = load_formula(run_, operands);
    status_.describe(formula);
    if (prints_features_) print_features(formula, *file);

    const SolveResult result = solver_.solve(run_, formula, wanted);
    if (wants_proof) {
      run_.begin_stage("check");
      CheckResult checked = check_and_keep(*result.proof);
      run_.say(fmt::format("system    {}", system_name(checked.report.rules)));
      run_.record("system", system_name(checked.report.rules));
      run_.begin_stage("write");
      if (file != nullptr) write_expanded_core(checked.proof, qrp_encoding_by_suffix(*trace_path_), *file);
      if (prints_move_) print_move(formula, std::move(checked));
    }
    run_.done(result.winner);
  }

  void print_move(const Formula& formula, CheckResult checked) {
    const Player winner = checked.report.winner;
    if (formula.prefix.blocks().empty() || formula.prefix.blocks().front().player != winner) return;
    const Netlist certificate = lay_out(candidate_from(std::move(checked), {}).witness.strategy).netlist;
    for (const Lit literal : first_move(formula.prefix, winner, certificate)) {
      run_.say_last(fmt::format("V {} 0", formula.names.name(literal)));
    }
  }

  [[noreturn]] void print_features(const Formula& formula, OutputFile& file) {
    JsonRecord json;
    for (const auto& [name, value] : static_features(formula)) {
      const auto whole = static_cast<std::uint64_t>(value);
      json.set(std::string(name), static_cast<double>(whole) == value ? ReportValue(whole) : value);
    }
    file.write(json.text());
    run_.done();
  }

  Run run_{{"qcdcl",
            "solve a QBF by conflict-driven learning of clauses and cubes",
            {"[OPTIONS] FORMULA [--trace PROOF]"},
            "FORMULA is QDIMACS, QCIR or QAIGER. The answer is printed as in the competitions: `s cnf 1|0|-1 "
            "VARIABLES CLAUSES`. "
            "For an answer that is certified too, use qbf-certify, which takes the same options.",
            "qcdcl formula.qdimacs --learning qpup --trace proof.qrp",
            "10 true; 20 false; 0 undecided; 1 --expect is not met; 2 bad usage, or a file that cannot be "
            "read, parsed or written."}};
  SolverFlags solver_;
  Scheme scheme_ = Scheme::Trivial;
  std::optional<std::string> trace_path_;
  bool prints_move_ = false;
  bool prints_features_ = false;
  CompetitionStatus status_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::SolverTool().main(qwitness::arguments_of(argc, argv));
}
