#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "core/formula.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/verdict.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "formats/qdimacs_reader.hpp"
#include "pipeline/report/call_report.hpp"
#include "pipeline/report/reporter.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/file_claims.hpp"
#include "tools/common/standard_input.hpp"
#include "tools/common/watchdog.hpp"

namespace qwitness {

enum class Status : std::uint8_t { Verified, DerivationOk, Done, Invalid, Error, Unknown };

/// How a tool states its outcome. An empty line is not printed.
struct StatusLine {
  std::string text;
  int exit_code;
};

/// The style of every tool that judges one formula.
StatusLine verdict_line(Status status, std::optional<Player> winner);

/// One run of a tool: its options, its files, its report and its end.
class Run final : public CallReport {
 public:
  /// `winner` is set if an answer was found.
  using StatusStyle = std::function<StatusLine(Status, std::optional<Player> winner)>;

  /// What differs where a tool is called in the place of another solver.
  struct StandIn {
    /// Turns the caller's arguments into the tool's own. It is told which of those take a value.
    std::function<std::vector<std::string>(const std::vector<std::string>&,
                                           const std::function<bool(const std::string&)>&)>
        translate;
    /// The version is then the second word, as DepQBF has it.
    bool has_version_on_standard_error = false;
  };

  explicit Run(Manual manual);

  /// Leaves out options of `common_options` that this tool has no use for.
  void omit_options(std::vector<std::string> names) { omitted_ = std::move(names); }
  void set_status_style(StatusStyle style) { style_ = std::move(style); }
  /// How long a stoppable stage may take to end the run by itself, once it is interrupted.
  void set_grace(std::chrono::milliseconds grace) { grace_ = grace; }
  /// Standard output then has only the answer: `c` lines and notes need `-v`, and go to standard error.
  /// SIGTERM and SIGXCPU count as limits, as in the competitions.
  void stand_in_for_solver(StandIn stand_in) { stand_in_ = std::move(stand_in); }

  /// Parses the arguments, starts the watchdog and calls `body` with the operands. `body` must call one of
  /// the functions that finish, or throw.
  [[noreturn]] void main(const std::vector<std::string>& arguments, std::vector<OptionGroup> groups,
                         const std::function<void(const std::vector<std::string>&)>& body);

  unsigned threads(unsigned otherwise = 0) const;
  const FormulaOptions& formula_options() const { return formula_options_; }
  bool is_verbose() const { return verbose_; }
  bool expects_answer() const { return expected_.has_value(); }
  /// The answer will be that of the formula under assumptions.
  void note_assumptions() { has_assumptions_ = true; }
  std::optional<Player> expected_winner() const { return expected_; }
  const ResourceLimits& limits() const { return limits_; }

  /// Outputs never replace inputs, and appear only if the run ends well, or if they are committed before.
  Input open(const std::string& path);
  OutputFile& create(const std::string& path);
  /// Claim an input that the tool opens by itself, or such an output.
  void protect_input(const std::string& path);
  void reserve_standard_input();
  void claim_output(const std::string& path);
  const std::vector<std::string>& output_paths() const { return files_.outputs(); }
  bool writes_standard_output() const { return files_.writes_standard_output(); }
  /// For a call that lacks evidence which the user may have meant to pipe in. Unless something reads standard
  /// input, a run that ends well warns of what waits there. `advice` says how to have it read.
  void watch_standard_input(std::string advice) { unread_input_advice_ = std::move(advice); }
  /// Warns of unread standard input early, if input waits already.
  void expect_long_stage() override { warn_of_unread_input(WaitingInput::Present); }

  /// Prints a `c` line, unless quiet.
  void say(const std::string& text) override;
  void say_in_detail(const std::string& text) override {
    if (verbose_) say(text);
  }
  /// Prints a line of results as it is.
  void say_always(const std::string& line) { print(line + "\n"); }
  /// Prints a line after the status line, whatever the verbosity.
  void say_last(const std::string& line) { last_lines_ += line + "\n"; }
  /// Sets a `c` line that is printed, whatever the verbosity, if a limit or a signal ends the run.
  void say_if_stopped(const std::string& text);
  void say_if_undecided(const std::vector<std::string>& lines) override;
  /// Asks the user for input, on standard error.
  void prompt(const std::string& text);
  /// Prints on standard error.
  void remark(const Remark& remark) override;
  void record(std::string path, ReportValue value) override;
  void add_row(std::string_view path, const std::vector<std::string>& row) override;
  void begin_stage(std::string_view name) override;
  /// Replaces the line of progress, if standard error is a terminal.
  void show_progress(const std::string& text);

  /// The `Stopped` that the stage throws ends the run as the interruption demands.
  void run_stoppable(const std::function<void()>& stage) override;

  Headroom headroom() const override { return headroom_within(limits_); }

  /// The only way to `s VERIFIED` on a formula. `formula` is the one that the user gave.
  template <class Maker>
  [[noreturn]] void verified(const Formula& formula, const VerdictBy<Maker>& verdict) {
    end(Status::Verified, verdict.answer_to(formula));
  }
  template <class... Verdicts>
  [[noreturn]] void verified(const Formula& formula, const std::variant<Verdicts...>& verdict) {
    end(Status::Verified, std::visit([&](const auto& some) { return some.answer_to(formula); }, verdict));
  }
  [[noreturn]] void derivation_holds() { end(Status::DerivationOk, std::nullopt); }
  /// Ends a call that certifies nothing, though it may have an answer.
  [[noreturn]] void done(std::optional<Player> winner = std::nullopt) { end(Status::Done, winner); }
  /// Ends a summary of other runs, which has no answer of its own.
  [[noreturn]] void summed_up(Status status) { end(status, std::nullopt); }
  /// `stopped_by` is the JSON field of that name.
  [[noreturn]] void fail(Status status, const std::string& message, ReportValue stopped_by = nullptr);
  [[noreturn]] void fail(const Interruption& interruption);

 private:
  enum class Generated : std::uint8_t { ManPage, Completion };

  /// Compares the answer with `--expect`, and gives the outputs their names.
  [[noreturn]] void end(Status status, std::optional<Player> winner);
  /// Warns if what waits on standard input is at least `least`.
  void warn_of_unread_input(WaitingInput least);
  OptionGroup common_options();
  std::vector<std::string> parse_guarding_inputs(const std::vector<std::string>& arguments,
                                                 std::vector<OptionGroup>& groups);
  void answer_meta_options(const std::vector<OptionGroup>& groups);
  void interrupt(const Interruption& interruption);
  Status status_after(const Interruption& interruption) const;
  void print(const std::string& text);
  void print_error(const std::string& text);
  void write_json(Status status, std::optional<Player> winner, const std::string& message);

  Manual manual_;
  std::vector<std::string> omitted_;
  StatusStyle style_;
  std::optional<StandIn> stand_in_;
  /// Many times the distance between stopping points, and too short for a user to notice.
  std::chrono::milliseconds grace_{200};
  bool wants_help_ = false;
  bool wants_version_ = false;
  std::optional<Generated> generated_;
  bool quiet_ = false;
  bool verbose_ = false;
  FormulaOptions formula_options_;
  unsigned threads_ = 0;
  std::optional<Player> expected_;
  bool has_assumptions_ = false;
  std::optional<std::string> json_path_;
  ResourceLimits limits_;

  /// Guards the members below against the watchdog. The thread that ends the process never unlocks it.
  std::recursive_timed_mutex mutex_;
  FileClaims files_;
  std::optional<std::string> unread_input_advice_;
  std::deque<OutputFile> outputs_;
  bool shows_progress_ = false;
  std::string last_lines_;
  std::string line_if_stopped_;
  std::vector<std::string> lines_if_undecided_;
  /// Stays set if writing the JSON report fails.
  bool is_writing_json_ = false;
  std::atomic<bool> is_stoppable_ = false;
  std::stop_source stop_;
  /// Set before `stop_` is requested.
  Interruption interruption_{};
};

inline std::vector<std::string> arguments_of(int argc, char** argv) {
  return {argv + 1, argv + argc};
}

}  // namespace qwitness
