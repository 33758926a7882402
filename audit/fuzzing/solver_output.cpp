#include "audit/fuzzing/solver_output.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "audit/checks/pairing.hpp"
#include "audit/common/entry.hpp"
#include "audit/fuzzing/solver_command.hpp"
#include "audit/fuzzing/solver_run.hpp"
#include "core/error.hpp"
#include "core/prefix.hpp"
#include "formats/io/bytes.hpp"
#include "formats/io/input.hpp"
#include "formats/io/scanner.hpp"
#include "formats/solver_log.hpp"

namespace qwitness::audit {
namespace {

bool has_line_with(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) {
    return text.starts_with(start) || text.find("\n" + std::string(start)) != std::string_view::npos;
  });
}

bool has_only_comments(const std::string& log) {
  Input input = Input::from_memory(log, "stdout");
  return Scanner(input, input.name()).skip_space_and_comments() == Scanner::end;
}

void read_log(const std::string& path, SolverOutput& output) {
  Input file = Input::open(path);
  std::string log = text_of(file);
  output.has_header = has_line_with(log, {"p qrp ", "p bqrp ", "aag ", "aig "});
  if (output.is_evidence) {
    Input whole = Input::from_memory(std::move(log), path);
    StringSink plain;
    copy_answer_and_move(whole, plain);
    log = std::move(plain.text);
  }
  Input input = Input::from_memory(log, path);
  const LogOutline outline = skim_solver_log(input);
  output.by_log = outline.winner;
  output.gave_up |= outline.gave_up;
  if (!output.claim() && !output.gave_up && !has_only_comments(log))
    output.unread_answer = outline.unread_line;
  if (log == "0\n")
    throw InputError("stdout is just `0`, which may be a QRAT proof; write that to {{proof}}");
  // The lines of a proof or a formula would be taken for a move, and the solver be blamed for that.
  if (output.has_header && !output.is_evidence)
    throw InputError(
        "stdout has a proof or a circuit behind other lines; write it to {{proof}} or {{certificate}}");
  if (!outline.has_values) return;
  if (has_line_with(log, {"p cnf "}))
    throw InputError("stdout has a formula; a preprocessor must write to {{output}}");
  if (!outline.winner && output.by_exit_code)
    log += output.by_exit_code == Player::Exists ? "\nSAT\n" : "\nUNSAT\n";
  output.log_with_move = std::move(log);
}

}  // namespace

SolverOutput read_solver_output(const SolverRun& run) {
  SolverOutput output;
  if (run.end().exit_code == 10) output.by_exit_code = Player::Exists;
  if (run.end().exit_code == 20) output.by_exit_code = Player::Forall;
  output.gave_up = run.end().exit_code == exit_code_of_giving_up;
  if (!run.has_written(RunFile::Stdout)) return output;
  const std::string path = run.path_of(RunFile::Stdout);
  output.is_evidence = role_by_content(path, {path, "", FileRole::Log}) != FileRole::Unknown;
  try {
    read_log(path, output);
  } catch (const InputError& error) {
    output.why_unread = error.what();
  }
  return output;
}

}  // namespace qwitness::audit
