#include "formats/io/harness.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "core/limits.hpp"
#include "core/names.hpp"

namespace qwitness {
namespace {

/// The first bytes of a line tell whether the harness or the solver wrote it. All that is tested for fits in
/// this many.
constexpr std::size_t telling_bytes = 128;

bool starts_with_any(std::string_view line, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return line.starts_with(start); });
}

/// BenchExec's header is the command on one line, and a row of 80 dashes with two empty lines on either side.
/// The result is the number of its bytes, or 0.
std::size_t benchexec_header_size(Input& input) {
  std::string_view head = input.peek(telling_bytes);
  while (head.find('\n') == std::string_view::npos && head.size() < limits::harness_command_bytes) {
    const std::size_t before = head.size();
    head = input.peek(2 * before);
    if (head.size() == before) return 0;
  }
  const std::size_t command = head.find('\n');
  if (command == std::string_view::npos) return 0;
  const std::string line_end = head.substr(0, command).ends_with('\r') ? "\r\n" : "\n";
  const std::string gap = line_end + line_end;
  const std::string rule = gap + std::string(80, '-') + line_end + gap;
  const std::size_t size = command + 1 + rule.size();
  return input.peek(size).substr(command + 1) == rule ? size : 0;
}

/// `runsolver --timestamp` begins each line with the CPU time and the wall-clock time, as in "0.41/0.43", and
/// a tab. A letter before them may name the stream. The result is the number of those bytes, or 0.
std::size_t time_stamp_size(std::string_view line) {
  std::size_t size = line.starts_with('o') || line.starts_with('e') ? 1 : 0;
  for (const std::string_view follower : {".", "/", ".", "\t "}) {
    const std::size_t end = line.find_first_not_of("0123456789", size);
    if (end == size || end == std::string_view::npos || follower.find(line[end]) == std::string_view::npos)
      return 0;
    size = end + 1;
  }
  return size;
}

// runsolver's *watcher* reports on the run. Unless it has a file of its own, its lines stand before, among
// and after the solver's.
bool begins_watchers_header(std::string_view line) {
  return starts_with_any(line, {"runsolver version ", "runsolver Copyright "});
}

bool tells_of_limit(std::string_view line) {
  return line.starts_with("Maximum ") && line.find(" exceeded: sending SIG") != std::string_view::npos;
}

bool begins_watchers_summary(std::string_view line) {
  return starts_with_any(line, {"Solver just ended", "Child status: ", "Child ended ", "Child was stopped "});
}

bool is_watchers_line(std::string_view line) {
  return tells_of_limit(line) ||
         starts_with_any(
             line, {"[startup+", "[pid=", "/proc/", "Current children ", "Current cumulated ",
                    "Current StackSize ", "Enforcing ", "running on ", "Linux ", "solver pid=", "Sending SIG",
                    "Sleeping ", "heavy processes:", "??? end of ", "# the end of solver process ",
                    "# cumulated CPU time ", "# this solver process "});
}

/// What BenchExec and runsolver put in place of the middle of an output that is too long.
bool marks_cut(std::string_view line) {
  return line.starts_with("WARNING: YOUR LOGFILE WAS TOO LONG") ||
         (line.starts_with("# A total of ") && line.find(" bytes were output") != std::string_view::npos);
}

/// Takes off either harness, or runsolver within BenchExec. A line is whatever ends in a line feed, since
/// runsolver stamps binary output too.
class HarnessFilter final : public ByteSource {
 public:
  HarnessFilter(Input wrapped, std::shared_ptr<HarnessNotes> notes)
      : wrapped_(std::move(wrapped)), notes_(std::move(notes)) {
    const std::string_view header = wrapped_.peek(benchexec_header_size(wrapped_));
    kept_.assign(static_cast<std::size_t>(std::ranges::count(header, '\n')), '\n');
    wrapped_.skip_peeked(header.size());
    const std::string_view head = wrapped_.peek(telling_bytes);
    has_watcher_ = begins_watchers_header(head);
    is_runsolver_ = has_watcher_ || time_stamp_size(head) > 0;
    if (has_watcher_) part_ = Part::Header;
  }

  std::size_t read(std::span<char> buffer) override {
    while (kept_.size() < buffer.size() && filter_more()) {
    }
    const std::size_t count = kept_.copy(buffer.data(), buffer.size());
    kept_.erase(0, count);
    return count;
  }

 private:
  /// The part of the watcher's report in which the input stands.
  enum class Part : std::uint8_t { Header, Run, Summary };

  /// Passes the start of a line, or a further piece of it. False at the end.
  bool filter_more() {
    constexpr std::size_t piece = 4096;
    if (is_at_line_start_) begin_line();
    const std::string_view bytes = wrapped_.peek(piece);
    const std::size_t line_end = bytes.find('\n');
    is_at_line_start_ = line_end != std::string_view::npos;
    if (is_solvers_line_) kept_.append(bytes.substr(0, line_end));
    has_pending_line_end_ |= is_solvers_line_ && is_at_line_start_;
    wrapped_.skip_peeked(is_at_line_start_ ? line_end + 1 : bytes.size());
    return !bytes.empty();
  }

  void begin_line() {
    std::string_view line = wrapped_.peek(telling_bytes);
    line = line.substr(0, line.find('\n'));
    const std::size_t stamp = is_runsolver_ ? time_stamp_size(line) : 0;
    wrapped_.skip_peeked(stamp);
    line.remove_prefix(stamp);
    notes_->is_cut |= marks_cut(line);
    // The watcher begins each sample with a line feed, which may fall into the middle of the solver's line.
    if (has_watcher_ && line.starts_with("[startup+")) has_pending_line_end_ = false;
    if (std::exchange(has_pending_line_end_, false)) kept_ += '\n';
    is_solvers_line_ = stamp > 0 ? line != "EOF" && line != "EOF\r" : !has_watcher_ || !take_watchers(line);
  }

  /// Notes what a line of the watcher says. False if the line is the solver's.
  bool take_watchers(std::string_view line) {
    if (part_ == Part::Header) {
      if (line.starts_with("command line:")) part_ = Part::Run;
      kept_ += '\n';
      return true;
    }
    notes_->has_hit_limit |= tells_of_limit(line);
    if (constexpr std::string_view status = "Child status: "; line.starts_with(status))
      notes_->exit_code = parse_number(line.substr(status.size(), line.find('\r') - status.size()));
    if (begins_watchers_summary(line)) part_ = Part::Summary;
    return part_ == Part::Summary || is_watchers_line(line);
  }

  Input wrapped_;
  std::shared_ptr<HarnessNotes> notes_;
  bool is_runsolver_ = false;
  bool has_watcher_ = false;
  Part part_ = Part::Run;
  bool is_at_line_start_ = true;
  bool is_solvers_line_ = true;
  /// The solver's last line has ended, but the next line will tell whose line feed that was.
  bool has_pending_line_end_ = false;
  /// The solver's bytes that are not yet handed out.
  std::string kept_;
};

}  // namespace

bool is_from_harness(Input& input) {
  if (benchexec_header_size(input) > 0) return true;
  const std::string_view head = input.peek(telling_bytes);
  return time_stamp_size(head) > 0 || begins_watchers_header(head);
}

std::shared_ptr<ByteSource> without_harness(Input wrapped, std::shared_ptr<HarnessNotes> notes) {
  return std::make_shared<HarnessFilter>(std::move(wrapped), std::move(notes));
}

}  // namespace qwitness
