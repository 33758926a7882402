#include "audit/fuzzing/fault_folder.hpp"

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#include "audit/fuzzing/fault.hpp"
#include "audit/fuzzing/finding.hpp"
#include "audit/fuzzing/reference.hpp"
#include "audit/fuzzing/reports.hpp"
#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/solver_output.hpp"
#include "audit/fuzzing/trial.hpp"
#include "certify/first_move.hpp"
#include "certify/match.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "formats/certificate/certificate_file.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/moves.hpp"
#include "formats/qcir_writer.hpp"
#include "formats/qdimacs_writer.hpp"
#include "formats/verbatim/verbatim_file.hpp"
#include "pipeline/supervision.hpp"

namespace qwitness::audit {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view first_stem = "first";
constexpr std::string_view small_stem = "small";

void write_text(const fs::path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

std::string formula_name(const Trial& trial, std::string_view stem) {
  return formatted("{}{}", stem, usual_suffix(trial.specimen.format));
}

void write_trial(const fs::path& folder, const Trial& trial, std::string_view stem) {
  write_text(folder / formula_name(trial, stem), trial.specimen.text);
  for (const RunFile file : written_files) {
    if (trial.run->has_written(file))
      fs::copy_file(trial.run->path_of(file), folder / formatted("{}.{}", stem, name_of(file)));
  }
}

/// The script goes to the folder in which the solver ran, since its command may have relative paths. A copy
/// on another machine stays where it is called.
void write_script(const Fault& fault, const SolverCommand& command, std::string_view stem) {
  const std::string line = command.shell_line([&](RunFile file) {
    const std::string name = file == RunFile::Formula
                                 ? formula_name(fault.first, stem)
                                 : "repeated-" + fs::path(fault.first.run->path_of(file)).filename().string();
    return formatted("\"$here/{}\"", name);
  });
  // The command may put the paths into a script of its own, where they must be plain.
  const std::string_view plain_link =
      "case $here in *[!A-Za-z0-9/._-]*)\n"
      "  link=$(mktemp -d)/kept && ln -s \"$here\" \"$link\" && here=$link || exit\nesac\n";
  const fs::path script = fs::path(fault.folder) / "repeat.sh";
  write_text(script,
             formatted("#!/bin/sh\n# Runs the solver on {}.\nhere=$(cd -- \"$(dirname -- \"$0\")\" && pwd)\n"
                       "{}cd {} 2>/dev/null\nexec {}\n",
                       formula_name(fault.first, stem), command.embeds_paths() ? plain_link : "",
                       shell_quoted(fs::current_path().string()), line));
  fs::permissions(script, fs::perms::owner_exec | fs::perms::group_exec | fs::perms::others_exec,
                  fs::perm_options::add);
}

void write_description(const Fault& fault, const TrialSetup& setup, std::string_view stem) {
  write_script(fault, setup.command, stem);
  write_text(fs::path(fault.folder) / "fault.txt",
             formatted("qbf-fuzz fault, version 1\n\n{}\n\nrepeat.sh runs the solver again. In the solver's "
                       "folder, this judges that too, and exits with 1 for as long as the fault remains:\n\n"
                       "qbf-fuzz --formulas {} --no-shrink{} -- {}\n",
                       describe_fault(fault),
                       shell_quoted((fs::path(fault.folder) / formula_name(fault.first, stem)).string()),
                       setup.flags, setup.command.shell_line()));
}

void write_solution(const fs::path& stem, const Solution& solution) {
  OutputFile circuit(stem.string() + ".aig");
  write_certificate(solution.circuit, {}, circuit);
  write_text(stem.string() + ".lrat", solution.lrat);
  circuit.commit();
}

/// The opponent's first values after the move. The mover's variables before them that the move omits are
/// false.
std::string describe_reply(const Formula& formula, const MoveJudgement& judgement) {
  const Solution& refutation = judgement.refutation.value();
  const auto is_in_move = [&](Lit literal) { return std::ranges::binary_search(judgement.move, literal); };
  Match match(judgement.rest, refutation.winner, refutation.circuit);
  std::vector<Lit> omitted;
  std::vector<Lit> reply;
  for (const Block& block : judgement.rest.prefix.blocks()) {
    if (block.player == refutation.winner) {
      reply = match.answer(block);
      break;
    }
    for (const Var var : block.variables) {
      match.add_move(Lit(var, !is_in_move(Lit(var))));
      if (!is_in_move(Lit(var)) && !is_in_move(~Lit(var))) omitted.push_back(~Lit(var));
    }
  }
  std::erase_if(reply, [&](Lit literal) { return is_in_move(literal) || is_in_move(~literal); });
  // For a weak move, the opponent has been given the variables that the move omits.
  const bool is_weak = judgement.rest.prefix.player(Var{0}) != formula.prefix.player(Var{0});
  const char* heading = is_weak ? "It loses with these values for the omitted variables and for the opponent:"
                                : "The reply that beats it:";
  return formatted("c The solver's move: {}\n{}c {}\nV {}0\n", moves_text(formula, judgement.move),
                   omitted.empty() ? "" : formatted("c Completed by: {}\n", moves_text(formula, omitted)),
                   reply.empty() ? "It loses without any reply." : heading,
                   reply.empty() ? "" : moves_text(formula, reply) + " ");
}

void write_reply(const fs::path& folder, const Formula& formula, const Trial& trial,
                 const TrialSetup& setup) {
  Input log = read_solver_output(*trial.run).move_input();
  const MoveJudgement judgement = judge_move(formula, log, setup.referee.rejects_weak_move, LratProof::Keep);
  if (judgement.kind != MoveJudgement::Kind::Loses) return;
  // With its usual suffix, this file would pass for a formula on which the solver has failed.
  OutputFile rest(folder / "reply.formula");
  formula.form == Formula::Form::Circuit ? write_qcir(judgement.rest, rest)
                                         : write_qdimacs(judgement.rest, rest);
  rest.commit();
  write_solution(folder / "reply", judgement.refutation.value());
  write_text(folder / "reply.move", describe_reply(formula, judgement));
}

void write_our_evidence(const Fault& fault, const TrialSetup& setup) {
  const fs::path folder = fault.folder;
  const Formula formula = setup.read(fault.small().specimen);
  if (fault.symptom().kind == FaultKind::LosingMove) write_reply(folder, formula, fault.small(), setup);
  const Solution solution = solve_and_validate(formula, LratProof::Keep);
  write_solution(folder / small_stem, solution);
  const std::vector<Lit> move = first_move(formula.prefix, solution.winner, solution.circuit);
  if (move.empty()) return;
  write_text(folder / "winning.move",
             formatted("{}\nV {} 0\n", solution.winner == Player::Exists ? "SAT" : "UNSAT",
                       moves_text(formula, move)));
}

}  // namespace

void prepare_keeping(const fs::path& root) {
  std::error_code error;
  fs::create_directories(root, error);
  if (error) throw InputError("{}: cannot make this folder: {}", root.string(), error.message());
  const OutputFile trial(root / "fault.txt");
}

void keep_first(Fault& fault, const fs::path& root, const TrialSetup& setup) {
  for (std::size_t number = 1; fault.folder.empty(); ++number) {
    const fs::path folder = root / formatted("{}-{}", name_of(fault.symptom().kind), number);
    if (!fs::exists(fs::symlink_status(folder)) && fs::create_directory(folder)) fault.folder = folder;
  }
  write_trial(fault.folder, fault.first, first_stem);
  write_description(fault, setup, first_stem);
}

void keep_small(const Fault& fault, const TrialSetup& setup) {
  write_trial(fault.folder, fault.small(), small_stem);
  write_description(fault, setup, small_stem);
  supervise(setup.referee.limits, [&] { write_our_evidence(fault, setup); });
}

}  // namespace qwitness::audit
