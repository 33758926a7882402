#include "tools/common/run.hpp"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <functional>
#include <mutex>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>
#include <utility>
#include <variant>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/prefix.hpp"
#include "core/remark.hpp"
#include "core/stopping.hpp"
#include "formats/io/input.hpp"
#include "formats/io/output_file.hpp"
#include "pipeline/report/call_report.hpp"
#include "pipeline/report/reporter.hpp"
#include "pipeline/report/resources.hpp"
#include "tools/common/advice.hpp"
#include "tools/common/command_line.hpp"
#include "tools/common/file_claims.hpp"
#include "tools/common/heap.hpp"
#include "tools/common/help.hpp"
#include "tools/common/json_text.hpp"
#include "tools/common/standard_input.hpp"
#include "tools/common/watchdog.hpp"

namespace qwitness {
namespace {

constexpr int error_exit_code = 2;

/// Replaces control characters and prefixes each line, since names from files and arguments must neither
/// drive the terminal nor forge a status line.
std::string prefixed_lines(std::string_view prefix, std::string_view text) {
  std::string result(prefix);
  for (const char character : text) {
    const bool is_control = static_cast<unsigned char>(character) < ' ' || character == '\x7F';
    result += character == '\n' ? "\n" + std::string(prefix) : std::string(1, is_control ? '?' : character);
  }
  return result + "\n";
}

/// Puts /dev/null in the place of each closed standard stream, whose descriptor the next file would get. The
/// stand-in is open the wrong way, so using the stream still fails.
void reserve_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

std::string_view status_name(Status status) {
  switch (status) {
    case Status::Verified: return "verified";
    case Status::DerivationOk: return "derivation-ok";
    case Status::Done: return "done";
    case Status::Invalid: return "invalid";
    case Status::Unknown: return "unknown";
    case Status::Error: break;
  }
  return "error";
}

/// The values of the JSON field `stopped_by`, by which the audit tells whether a result can be reused.
std::string cause_name(Interruption::Cause cause) {
  switch (cause) {
    case Interruption::Cause::TimeLimit: return "time-limit";
    case Interruption::Cause::MemoryLimit: return "memory-limit";
    case Interruption::Cause::Resources: return "resources";
    case Interruption::Cause::VerifiedChecker: return "verified-checker";
    case Interruption::Cause::Interrupt:
    case Interruption::Cause::Termination: break;
  }
  return "signal";
}

}  // namespace

StatusLine verdict_line(Status status, std::optional<Player> winner) {
  switch (status) {
    case Status::Verified:
      if (!winner) return {"s VERIFIED", 0};
      return {winner == Player::Exists ? "s VERIFIED TRUE" : "s VERIFIED FALSE", 0};
    case Status::DerivationOk: return {"s DERIVATION OK", 0};
    case Status::Done: return {"", 0};
    case Status::Invalid: return {"s INVALID", 1};
    case Status::Unknown: return {"s UNKNOWN", 3};
    default: return {"s ERROR", error_exit_code};
  }
}

Run::Run(Manual manual) : CallReport(process_start()), manual_(std::move(manual)), style_(verdict_line) {}

OptionGroup Run::common_options() {
  OptionGroup group{
      "General",
      {
          flag("help", 'h', "Print this help.", wants_help_),
          flag("version", '\0', "Print the version.", wants_version_),
          flag("quiet", 'q', "Print no `c` lines and no notes.", quiet_),
          flag("verbose", 'v', "Say when each stage begins, and print more figures.", verbose_),
          seconds_option("time-limit", "Give up after this much wall-clock time.",
                         [this](double seconds) { limits_.seconds = seconds; }),
          number_option("memory-limit", '\0', "MB",
                        "Keep within this much resident memory; by default, within what the machine has.", 1,
                        UINT32_MAX, [this](std::uint64_t mb) { limits_.megabytes = mb; }),
          number_option("threads", '\0', "N",
                        "Use N threads. Unless a limit is near, results do not depend on it. By default "
                        "solving takes one, and the other stages up to 8.",
                        1, 1024, [this](std::uint64_t count) { threads_ = static_cast<unsigned>(count); }),
          text_option("json", '\0', "FILE", "Write the report as JSON too.", json_path_),
          choice_option("expect", "Fail unless this is the answer.",
                        {{"true", Player::Exists}, {"false", Player::Forall}}, expected_),
          flag("strict", '\0', "Refuse a formula that QDIMACS 1.1 does not allow.", formula_options_.strict),
          flag("ignore-header", '\0', "Read a formula that has fewer clauses than its header says.",
               formula_options_.ignore_header),
          choice_option("generate", "Print the man page or the completion for bash.",
                        {{"man", Generated::ManPage}, {"bash", Generated::Completion}}, generated_),
      }};
  std::erase_if(group.options,
                [&](const Option& option) { return std::ranges::count(omitted_, option.name) != 0; });
  return group;
}

void Run::main(const std::vector<std::string>& arguments, std::vector<OptionGroup> groups,
               const std::function<void(const std::vector<std::string>&)>& body) {
  reserve_closed_streams();
  // A closed pipe or a size limit then fails the write, and gets a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    groups.push_back(common_options());
    const auto takes_value = [&](const std::string& word) { return is_option_with_value(word, groups); };
    const std::vector<std::string> operands =
        parse_guarding_inputs(stand_in_ ? stand_in_->translate(arguments, takes_value) : arguments, groups);
    answer_meta_options(groups);
    shows_progress_ = isatty(STDERR_FILENO) != 0 && !quiet_ && !verbose_;
    quiet_ |= stand_in_ && !verbose_;
    record("tool", manual_.name);
    record("version", std::string(QWITNESS_VERSION));
    // Huge pages raise the peak of memory, which a tight limit cannot afford.
    constexpr std::uint64_t ample_megabytes = 2000;
    if (limits_.megabytes.value_or(ample_megabytes) >= ample_megabytes) prefer_huge_pages();
    // Two threads that check a proof allocate little. Engines allocate all the time, but only `--threads`
    // runs several.
    if (threads(/*otherwise=*/1) == 1 && (threads() <= 2 || has_limited_addresses())) share_one_arena();
    start_watchdog(limits_, stand_in_ ? CpuLimit::Interrupts : CpuLimit::Kills,
                   [this](const Interruption& interruption) { interrupt(interruption); });
    body(operands);
    throw std::logic_error("the tool ended without a status");
  } catch (const Rejection& rejection) {
    if (rejection.is_our_fault)
      fail(Status::Error,
           formatted("internal error, please report it: the solver's proof is wrong: {}", rejection.what()));
    fail(Status::Invalid, advised(rejection));
  } catch (const Stopped&) {
    fail(interruption_);
  } catch (const Undecided& undecided) {
    fail(Status::Unknown, advised(undecided));
  } catch (const InputError& error) {
    fail(Status::Error, advised(error));
  } catch (const std::bad_alloc&) {
    fail({Interruption::Cause::Resources, "out of memory"});
  } catch (const std::system_error& error) {
    if (is_lack_of_resources(error))
      fail({Interruption::Cause::Resources,
            formatted("out of memory, or at a limit on threads or processes: {}", error.what())});
    fail(Status::Error, error.what());
  } catch (const std::exception& error) {
    fail(Status::Error, formatted("internal error, please report it: {}", error.what()));
  }
}

/// The JSON report is written even after an error. So before any input is opened, its path is compared with
/// every argument that may name a file.
std::vector<std::string> Run::parse_guarding_inputs(const std::vector<std::string>& arguments,
                                                    std::vector<OptionGroup>& groups) {
  std::vector<std::string> files;
  for (OptionGroup& group : groups) {
    for (Option& option : group.options) {
      if (option.name == "json" || option.value_name.empty() || !option.choices.empty()) continue;
      option.take = [&files, take = std::move(option.take)](const std::string& value) {
        files.push_back(value);
        take(value);
      };
    }
  }
  std::optional<std::string> json;
  std::vector<std::string> operands;
  try {
    operands = parse_command_line(arguments, groups);
  } catch (const InputError&) {
    json_path_.reset();
    throw;
  }
  json.swap(json_path_);
  if (!json) return operands;
  files.insert(files.end(), operands.begin(), operands.end());
  for (const std::string& file : files) {
    if (same_file(file == "-" ? "/dev/stdin" : file, *json == "-" ? "/dev/stdout" : *json))
      throw InputError("{}: the report would replace another file of this call", *json);
  }
  claim_output(*json);
  json_path_ = json;
  return operands;
}

void Run::answer_meta_options(const std::vector<OptionGroup>& groups) {
  if (wants_help_) {
    print(help_text(manual_, groups));
  } else if (wants_version_ && stand_in_ && stand_in_->has_version_on_standard_error) {
    std::fputs(formatted("{} {} (QWitness)\n", manual_.name, QWITNESS_VERSION).c_str(), stderr);
  } else if (wants_version_) {
    print(formatted("{} (QWitness) {}\n", manual_.name, QWITNESS_VERSION));
  } else if (generated_) {
    print(generated_ == Generated::Completion ? bash_completion(manual_, groups) : man_page(manual_, groups));
  } else {
    return;
  }
  std::_Exit(0);
}

unsigned Run::threads(unsigned otherwise) const {
  if (threads_ > 0) return threads_;
  return otherwise > 0 ? otherwise : std::clamp(std::thread::hardware_concurrency(), 1U, 8U);
}

Input Run::open(const std::string& path) {
  path == "-" ? reserve_standard_input() : protect_input(path);
  return Input::open(path);
}

void Run::reserve_standard_input() {
  if (files_.reads_standard_input()) throw InputError("only one input can be standard input");
  protect_input("/dev/stdin");
}

void Run::protect_input(const std::string& path) {
  const std::lock_guard lock(mutex_);
  files_.add_input(path);
}

void Run::claim_output(const std::string& path) {
  const std::lock_guard lock(mutex_);
  files_.add_output(path);
}

void Run::warn_of_unread_input(WaitingInput least) {
  if (!unread_input_advice_ || files_.reads_standard_input() || waiting_on_standard_input() < least) return;
  remark(Remark::warning("standard input was not read, so no evidence there was checked; {}",
                         *std::exchange(unread_input_advice_, std::nullopt)));
}

OutputFile& Run::create(const std::string& path) {
  claim_output(path);
  return outputs_.emplace_back(path);
}

void Run::print(const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (shows_progress_) std::fputs("\r\033[K", stderr);
  std::FILE* stream = files_.writes_standard_output() ? stderr : stdout;
  if (std::fwrite(text.data(), 1, text.size(), stream) != text.size() || std::fflush(stream) != 0) {
    throw InputError("cannot write to standard output: {}", std::generic_category().message(errno));
  }
}

void Run::print_error(const std::string& text) {
  const std::lock_guard lock(mutex_);
  std::fputs(((shows_progress_ ? "\r\033[K" : "") + prefixed_lines(manual_.name + ": ", text)).c_str(),
             stderr);
}

void Run::say(const std::string& text) {
  if (quiet_) return;
  stand_in_ ? print_error(text) : print(prefixed_lines("c ", text));
}

void Run::say_if_stopped(const std::string& text) {
  const std::lock_guard lock(mutex_);
  line_if_stopped_ = prefixed_lines("c ", text);
}

void Run::say_if_undecided(const std::vector<std::string>& lines) {
  const std::lock_guard lock(mutex_);
  lines_if_undecided_ = lines;
}

void Run::prompt(const std::string& text) {
  const std::lock_guard lock(mutex_);
  std::string line = prefixed_lines("", text);
  line.pop_back();
  std::fputs(((std::exchange(shows_progress_, false) ? "\r\033[K" : "") + line).c_str(), stderr);
}

void Run::remark(const Remark& remark) {
  const std::lock_guard lock(mutex_);
  CallReport::remark(remark);
  if (!quiet_ || remark.is_warning) print_error(remark.text);
}

void Run::record(std::string path, ReportValue value) {
  const std::lock_guard lock(mutex_);
  CallReport::record(std::move(path), std::move(value));
}

void Run::add_row(std::string_view path, const std::vector<std::string>& row) {
  const std::lock_guard lock(mutex_);
  if (json_path_) std::get<ReportRows>(field(path)).push_back(row);
}

void Run::begin_stage(std::string_view name) {
  const std::lock_guard lock(mutex_);
  CallReport::begin_stage(name);
  if (verbose_) say(formatted("{:.3f} s: {}", seconds_so_far(), name));
  show_progress(formatted("{} ...", name));
}

void Run::show_progress(const std::string& text) {
  const std::lock_guard lock(mutex_);
  if (shows_progress_) std::fputs(formatted("\r\033[K{}: {}", manual_.name, text).c_str(), stderr);
}

Status Run::status_after(const Interruption& interruption) const {
  return interruption.cause == Interruption::Cause::Termination && !stand_in_ ? Status::Error
                                                                              : Status::Unknown;
}

void Run::interrupt(const Interruption& interruption) {
  if (is_stoppable_) {
    interruption_ = interruption;
    stop_.request_stop();
    std::this_thread::sleep_for(grace_);
  }
  // The main thread may be stuck in a write that nobody reads.
  if (!mutex_.try_lock_for(std::chrono::seconds(1))) {
    OutputFile::discard_all();
    std::_Exit(style_(status_after(interruption), std::nullopt).exit_code);
  }
  fail(interruption);
}

void Run::run_stoppable(const std::function<void()>& stage) {
  const StopScope scope(stop_.get_token());
  is_stoppable_ = true;
  try {
    stage();
  } catch (...) {
    // The call may go on after a stage has failed.
    is_stoppable_ = false;
    throw;
  }
  is_stoppable_ = false;
}

void Run::end(Status status, std::optional<Player> winner) {
  warn_of_unread_input(WaitingInput::Possible);
  if (expected_ && winner != expected_) {
    if (winner) record("verified_answer", winner == Player::Exists);
    throw Rejection({Rule::Claim}, "the formula is {}{}, but --expect says otherwise",
                    winner == Player::Exists ? "true" : "false",
                    has_assumptions_ ? " under the assumptions" : "");
  }
  if (const auto limit = exceeded({std::nullopt, limits_.megabytes})) fail(*limit);
  for (OutputFile& output : outputs_) output.close();
  mutex_.lock();
  end_stage();
  if (const std::string times = stage_times(); !times.empty()) say("time      " + times);
  if (verbose_) say(formatted("memory    {} MB at the peak", peak_megabytes()));
  write_json(status, winner, "");
  for (OutputFile& output : outputs_) output.commit();
  const StatusLine line = style_(status, winner);
  print((line.text.empty() ? "" : line.text + "\n") + last_lines_);
  std::_Exit(line.exit_code);
}

void Run::fail(const Interruption& interruption) {
  fail(status_after(interruption), interruption.reason, cause_name(interruption.cause));
}

void Run::fail(Status status, const std::string& message, ReportValue stopped_by) {
  mutex_.lock();
  OutputFile::discard_all();
  print_error(message);
  end_stage();
  const bool is_about_json = is_writing_json_;
  const bool was_stopped = status == Status::Unknown || !std::holds_alternative<std::nullptr_t>(stopped_by);
  try {
    record("stopped_by", std::move(stopped_by));
    write_json(status, std::nullopt, message);
  } catch (const std::exception& error) {
    if (!is_about_json) print_error(error.what());
  }
  const StatusLine line = style_(status, std::nullopt);
  std::string text = line.text.empty() ? "" : line.text + "\n";
  if (was_stopped && !quiet_) {
    std::string of_engines;
    for (const std::string& one : lines_if_undecided_)
      of_engines += prefixed_lines(stand_in_ ? manual_.name + ": " : "c ", one);
    std::fputs(of_engines.c_str(), stand_in_ || files_.writes_standard_output() ? stderr : stdout);
  }
  // A solver's callers expect its status line first, and ours last.
  if (was_stopped) text = stand_in_ ? text + line_if_stopped_ : line_if_stopped_ + text;
  std::fputs(text.c_str(), files_.writes_standard_output() ? stderr : stdout);
  std::fflush(stdout);
  std::_Exit(line.exit_code);
}

void Run::write_json(Status status, std::optional<Player> winner, const std::string& message) {
  if (!json_path_) return;
  is_writing_json_ = true;
  OutputFile file(*json_path_);
  file.write(json_text(conclude(status_name(status), winner, message)));
  file.commit();
  is_writing_json_ = false;
}

}  // namespace qwitness
