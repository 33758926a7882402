#include <fmt/ranges.h>

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "certify/certify.hpp"
#include "certify/first_move.hpp"
#include "circuit/netlist.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "engines/qcdcl/options.hpp"
#include "engines/statistics.hpp"
#include "families/gauge/gauge.hpp"
#include "formats/io/output_file.hpp"
#include "formats/trace/qrp_writer.hpp"
#include "pipeline/solving.hpp"
#include "proof/check/checker.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/system.hpp"
#include "proof/dependency/scheme.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/competition_status.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/proof_output.hpp"
#include "tools/common/proofs/solver_flags.hpp"
#include "tools/common/run.hpp"
#include "tools/qcdcl/inspections.hpp"
#include "witness/layout.hpp"

namespace qwitness {
namespace {

class SolverTool {
 public:
  [[noreturn]] void main(const std::vector<std::string>& arguments) {
    const std::vector<std::pair<std::string, Scheme>> schemes{{"trivial", Scheme::Trivial},
                                                              {"standard", Scheme::Standard},
                                                              {"rrs", Scheme::Rrs},
                                                              {"pure", Scheme::Pure}};
    const OptionGroup own{
        "Results",
        {text_option("trace", '\0', "PROOF",
                     "Write the proof, trimmed and checked, as QRP; binary if the suffix is .bqrp.",
                     trace_path_),
         flag("qdo", '\0', "Print the winner's assignment to the outermost block, if that is theirs.",
              prints_move_),
         choice_option("scheme", "The dependency scheme for clauses.", schemes, scheme_)}};
    OptionGroup inspections{
        "Instead of solving",
        {flag("features", '\0', "Print the formula's static features as JSON.", prints_features_),
         choice_option("list-dependencies", "Print a line `OUTER INNER` for each dependency of this scheme.",
                       schemes, listed_scheme_),
         flag("gauge", '\0', "Print the gauge of an exists-forall-exists CNF.", prints_gauge_)}};
    note_when_given(inspections.options, inspections_);
    inspections.options.push_back(number_option(
        "gauge-limit", '\0', "N",
        formatted("Settle for a lower bound after N calls and conflicts of CaDiCaL; by default {}.",
                  GaugeOptions().work_limit),
        1, UINT64_MAX, [this](std::uint64_t n) { gauge_limit_ = n; }));
    run_.set_status_style(
        [this](Status status, std::optional<Player> winner) { return status_line(status, winner); });
    run_.main(arguments, {own, inspections, solver_.options()},
              [this](const auto& operands) { call(operands); });
  }

 private:
  StatusLine status_line(Status status, std::optional<Player> winner) const {
    if (inspections_.empty() || status == Status::Error || status == Status::Invalid)
      return status_.line(status, winner);
    // At a limit, scripts that call --features expect the exit code 2.
    const int at_limit = prints_features_ ? 2 : 3;
    return {"", status == Status::Done ? 0 : at_limit};
  }

  void call(const std::vector<std::string>& paths) {
    const bool wants_proof = trace_path_ || prints_move_;
    if (inspections_.size() > 1)
      throw InputError("--{} exclude each other", fmt::join(inspections_, " and --"));
    if (!inspections_.empty() && (wants_proof || run_.expects_answer()))
      throw InputError("--{} solves nothing, so it takes no --trace, --qdo or --expect",
                       *inspections_.begin());
    if (gauge_limit_ && !prints_gauge_) throw InputError("--gauge-limit needs --gauge");
    const Wanted wanted = wants_proof ? Wanted::Proof : Wanted::Answer;
    solver_.use_scheme(scheme_);
    solver_.require_consistency(wanted);
    Operands operands = open_operands(run_, paths, {});
    const bool writes_file = trace_path_ || (!inspections_.empty() && !prints_gauge_);
    OutputFile* file = writes_file ? &run_.create(trace_path_.value_or("-")) : nullptr;
    const Formula formula = load_formula(run_, operands);
    status_.describe(formula);
    if (inspections_.empty()) solve_formula(formula, wanted, file);
    if (prints_gauge_) {
      print_gauge(run_, formula, gauge_limit_.value_or(GaugeOptions().work_limit));
    } else if (prints_features_) {
      print_features(formula, *file);
    } else {
      print_dependencies(run_, formula, listed_scheme_, *file);
    }
    run_.done();
  }

  [[noreturn]] void solve_formula(const Formula& formula, Wanted wanted, OutputFile* file) {
    // The dependencies are counted first, since a run that ends at a limit has no time left.
    const auto shares =
        solver_.prints_statistics() ? std::optional(count_dependencies(run_, formula)) : std::nullopt;
    SolverRequest request = solver_.request(run_);
    request.options.wanted = wanted;
    request.on_end = [&, print_counters = request.on_end](const SolverStatistics& statistics) {
      print_counters(statistics);
      if (shares) report_dependency_shares(run_, *shares, statistics);
    };
    const RaceResult result = run_solver(run_, request, {formula});
    const Player winner = result.engine->winner();
    if (wanted == Wanted::Proof) {
      const Proof proof = take_proof(*result.engine).value();
      run_.begin_stage("check");
      CheckResult checked = check_and_keep(proof);
      run_.say(formatted("system    {}", system_name(checked.report.rules)));
      run_.record("system", system_name(checked.report.rules));
      run_.begin_stage("write");
      if (file != nullptr) write_expanded_core(checked.proof, qrp_encoding_by_suffix(*trace_path_), *file);
      if (prints_move_) print_move(formula, std::move(checked));
    }
    run_.done(winner);
  }

  void print_move(const Formula& formula, CheckResult checked) {
    const Player winner = checked.report.winner;
    if (formula.prefix.blocks().empty() || formula.prefix.blocks().front().player != winner) return;
    const Netlist certificate = lay_out(extract_candidate(std::move(checked), {}).witness.strategy).netlist;
    for (const Lit literal : first_move(formula.prefix, winner, certificate)) {
      run_.say_last(formatted("V {} 0", formula.names.name(literal)));
    }
  }

  Run run_{{"qcdcl",
            "solve a QBF by conflict-driven learning of clauses and cubes",
            {"[OPTIONS] FORMULA [--trace PROOF]"},
            "FORMULA is QDIMACS, QCIR or QAIGER. The answer is printed as in the competitions: `s cnf 1|0|-1 "
            "VARIABLES CLAUSES`. "
            "For an answer that is certified too, use qbf-certify, which takes the same options.",
            "qcdcl formula.qdimacs --learning qpup --trace proof.qrp",
            "10 true; 20 false; 0 undecided; 1 --expect is not met; 2 bad usage, or a file that cannot be "
            "read, parsed or written. Instead of solving: 0 done; 3 a limit was hit, but 2 for --features."}};
  SolverFlags solver_;
  Scheme scheme_ = Scheme::Trivial;
  std::optional<std::string> trace_path_;
  bool prints_move_ = false;
  /// The options that were given to do something else than solve.
  std::set<std::string> inspections_;
  bool prints_features_ = false;
  bool prints_gauge_ = false;
  Scheme listed_scheme_ = Scheme::Trivial;
  std::optional<std::uint64_t> gauge_limit_;
  CompetitionStatus status_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  qwitness::SolverTool().main(qwitness::arguments_of(argc, argv));
}
