#include <unistd.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "certify/first_move.hpp"
#include "circuit/netlist.hpp"
#include "circuit/signal.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "engines/portfolio/portfolio.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/circuit_writer.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/output_file.hpp"
#include "formats/moves.hpp"
#include "pipeline/answer.hpp"
#include "pipeline/certification.hpp"
#include "pipeline/evidence_folder.hpp"
#include "pipeline/request.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/competition_status.hpp"
#include "tools/common/operands.hpp"
#include "tools/common/proofs/certificate_outputs.hpp"
#include "tools/common/proofs/optimisation_flags.hpp"
#include "tools/common/proofs/question_flags.hpp"
#include "tools/common/run.hpp"
#include "tools/qbf-solve/dialect.hpp"
#include "tools/qbf-solve/foreign_flags.hpp"
#include "tools/qbf-solve/links.hpp"

namespace qwitness {
namespace {

/// The folder of `QWITNESS_KEEP`, which many calls may share. Each names its files by the time of the call,
/// so that they sort in order, and by a random number, since calls on several machines may coincide.
std::optional<KeepRequest> folder_from_environment() {
  const char* folder = std::getenv("QWITNESS_KEEP");
  if (folder == nullptr || *folder == '\0') return std::nullopt;
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  return KeepRequest{folder,
                     formatted("{}-{:08x}-", now / std::chrono::microseconds(1), std::random_device()())};
}

/// As QuAbS has it: the last output is the constant truth value, which the comment repeats. A circuit that
/// wins only under assumptions keeps the comment that says so.
Netlist with_result_output(const Answer& answer, const Formula& formula) {
  Netlist circuit = answer.certified.certificate();
  const bool is_true = answer.certified.winner == Player::Exists;
  if (!formula.names.find("result"))
    circuit.outputs.push_back({is_true ? always_true : always_false, "result"});
  if (answer.conditions.empty()) circuit.comment = is_true ? "SAT\n" : "UNSAT\n";
  return circuit;
}

class SolveTool {
 public:
  [[noreturn]] void main(const std::string& program, const std::vector<std::string>& arguments) {
    const std::optional<Dialect> by_link = dialect_of_program(program);
    const std::optional<Dialect> by_option = dialect_in_arguments(arguments);
    dialect_ = by_option.value_or(by_link.value_or(Dialect::Depqbf));
    is_by_link_ = by_link == dialect_;
    run_.set_status_style(
        [this](Status status, std::optional<Player> winner) { return output(status, winner); });
    run_.stand_in_for_solver(
        {.translate = [this](
                          const auto& given,
                          const auto& takes_value) { return translate_flags(dialect_, given, takes_value); },
         .has_version_on_standard_error = dialect_ == Dialect::Depqbf && (by_link || by_option)});
    run_.main(arguments, {own_options(), optimising_.options(), question_options(run_, request_)},
              [this](const auto& operands) { call(operands); });
  }

 private:
  OptionGroup own_options() {
    SolveOptions& solving = request_.solver.options;
    return {
        "Solving",
        {word_option(
             "dialect",
             "Whose output to print, and whose flags to take. The default is the solver that this program "
             "is named after, and else depqbf.",
             {dialect_names.begin(), dialect_names.end()}, [](std::size_t) { /* `main` has read it. */ }),
         flag("qdo", '\0', "Print the winner's assignment to the outermost block, if that is theirs.",
              is_move_wanted_),
         flag("partial-assignment", '\0', "The same as --qdo.", is_move_wanted_),
         text_option("certificate", '\0', "FILE", "Write the validated circuit: .aig, .aag, .v or .blif.",
                     outputs_.circuit_path),
         text_option("lrat", '\0', "FILE",
                     "With --certificate: write the circuit's proof for strategy-check too.",
                     outputs_.lrat_path),
         flag("circuit-only", '\0', "Print the circuit in ASCII AIGER and nothing else, as `quabs -c` does.",
              prints_circuit_),
         number_option("seed", '\0', "N", "Shuffle the first order of decisions.", 0, UINT64_MAX,
                       [&solving](std::uint64_t seed) { solving.seed = seed; }),
         number_option("conflict-limit", '\0', "N", "Give up after N conflicts of each engine.", 1,
                       UINT64_MAX, [&solving](std::uint64_t n) { solving.conflict_limit = n; }),
         text_option("make-links", '\0', "DIR",
                     "Solve nothing, but make links to this program that are named after the solvers.",
                     link_folder_)}};
  }

  /// A caller could take any line for an answer, so an error leaves standard output empty.
  StatusLine output(Status status, std::optional<Player> winner) const {
    StatusLine line = status_.line(status, winner);
    if (status == Status::Error || status == Status::Invalid || link_folder_) return {"", line.exit_code};
    SolverAnswer answer{winner, std::move(line.text), is_move_wanted_, {}, is_by_link_};
    // Without a winner, this may be the watchdog's thread, which must not read the move.
    if (winner) answer.move = move_;
    return {prints_circuit_ ? "" : answer_text(dialect_, answer), line.exit_code};
  }

  void call(std::vector<std::string> paths) {
    if (link_folder_) make_links(paths);
    if (paths.empty() && isatty(STDIN_FILENO) == 0) paths.emplace_back("-");
    outputs_.require_consistency("--certificate");
    request_.solver.options.engine = std::nullopt;
    request_.solver.options.threads = run_.threads(1);
    request_.threads = run_.threads();
    request_.optimisation = optimising_.request(outputs_.circuit_path || prints_circuit_);
    if (!request_.keep) request_.keep = folder_from_environment();
    if (const std::optional<Conflict> conflict = find_conflict(request_))
      throw InputError("{}", refusal_of_question(*conflict));
    Operands operands = open_operands(run_, paths, {});
    Certification certification(run_, request_);
    OutputFile* standard_output = prints_circuit_ ? &run_.create("-") : nullptr;
    ByteSink* lrat = outputs_.create(request_.keep);
    const Formula formula = load_formula(run_, operands);
    status_.describe(formula);

    const Answer answer =
        certification.run(formula, nullptr, {.lrat = lrat, .on_move = move_printer(run_, request_, formula)});
    const Player winner = answer.answer_to(formula).value();
    outputs_.write(answer);
    if (standard_output != nullptr) {
      write_certificate(with_result_output(answer, formula), {.format = CircuitFormat::AsciiAiger},
                        *standard_output);
    }
    if (!answer.is_complete)
      run_.remark(Remark::warning("the list ends at --max-moves, so there may be more moves"));
    const bool prints_move = is_move_wanted_ || always_prints_move(dialect_) || request_.question.optimises();
    if (prints_move && !request_.question.all_moves)
      move_ = move_names(formula, first_move(formula.prefix, winner, answer.certified.circuit));
    run_.verified(formula, answer.verdict);
  }

  [[noreturn]] void make_links(const std::vector<std::string>& paths) {
    if (!paths.empty() || request_.question.is_asked() || outputs_.circuit_path || run_.expects_answer())
      throw InputError(
          "--make-links solves nothing, so it takes no formula, question, --certificate or --expect");
    for (const std::string& link : make_solver_links(*link_folder_)) run_.say_always(link);
    run_.done();
  }

  Run run_{{"qbf-solve",
            "solve a QBF, and print the answer as another solver would, once it is validated",
            {"[OPTIONS] [FORMULA]", "--make-links DIR"},
            "FORMULA is QDIMACS, QCIR or QAIGER, and by default standard input. Flags that only tune DepQBF, "
            "CAQE, "
            "RAReQS, QuAbS or QFUN are ignored. If the environment variable QWITNESS_KEEP names a folder, "
            "each call "
            "leaves its formula, circuit and proof there.",
            "qbf-solve --qdo game.qdimacs --certificate strategy.aig",
            "10 true; 20 false; 0 unknown, at a limit or a signal; 1 --expect is not met; 2 bad usage, or a "
            "file that "
            "cannot be read, parsed or written."}};
  Request request_;
  Dialect dialect_ = Dialect::Depqbf;
  bool is_by_link_ = false;
  bool is_move_wanted_ = false;
  bool prints_circuit_ = false;
  std::optional<std::string> link_folder_;
  CertificateOutputs outputs_{run_};
  OptimisationFlags optimising_{run_, OptimisationFlags::Default::Fast};
  CompetitionStatus status_;
  std::vector<std::string> move_;
};

}  // namespace
}  // namespace qwitness

int main(int argc, char** argv) {
  if (argc < 1) return 2;
  qwitness::SolveTool().main(argv[0], qwitness::arguments_of(argc, argv));
}
