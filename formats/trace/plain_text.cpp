#include "formats/trace/plain_text.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/limits.hpp"
#include "formats/trace/landmarks.hpp"
#include "formats/trace/segment.hpp"
#include "formats/trace/syntax.hpp"
#include "formats/trace/text_block.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

/// Each thread of the fast path holds the text of whole lines in memory, so a longer line is left to the
/// StepReader.
constexpr std::size_t longest_plain_line = 64 << 20;

/// Takes numbers off either end of a line. The line has only digits, blanks and well-placed minus signs, so a
/// character from '0' on is a digit, and one up to ' ' a blank.
class Line {
 public:
  Line(const char* first, const char* last) : first_(first), last_(last) {
    trim_front();
    trim_back();
  }

  bool empty() const { return first_ >= last_; }
  const char* first() const { return first_; }
  const char* last() const { return last_; }

  /// This and `take_last` give UINT64_MAX unless there is a natural number.
  std::uint64_t take_first() {
    const char* end = first_;
    std::uint64_t value = 0;
    for (; *end >= '0'; ++end) value = 10 * value + static_cast<std::uint64_t>(*end - '0');
    if (empty() || end == first_ || end - first_ > TextBlock::safe_digits) return UINT64_MAX;
    first_ = end + 1;
    trim_front();
    return value;
  }

  std::uint64_t take_last() {
    if (empty()) return UINT64_MAX;
    if (last_[-1] == '0' && last_[-2] <= ' ') return take_back_to(last_ - 1, 0);
    const TextBlock::Number number = TextBlock::number_before(last_);
    return take_back_to(number.first, number.first[-1] == '-' ? UINT64_MAX : number.magnitude);
  }

 private:
  std::uint64_t take_back_to(const char* number, std::uint64_t value) {
    last_ = number - 1;
    trim_back();
    return value;
  }

  void trim_front() {
    while (*first_ <= ' ' && first_ < last_) ++first_;
  }

  void trim_back() {
    while (last_[-1] <= ' ' && first_ < last_) --last_;
  }

  const char* first_;
  const char* last_;
};

/// Splits a block into lines, and adds their steps to the segment. A line with an irregular character must be
/// a comment.
class LineScanner {
 public:
  LineScanner(const TraceFile& file, const TextBlock& block, std::uint64_t offset, Segment& segment)
      : is_qute_(file.dialect == Dialect::Qute), block_(block), offset_(offset), segment_(segment) {}

  /// `last` is the end of the last line. False unless all lines are plain.
  [[gnu::flatten]] bool scan(std::size_t first, std::size_t last) {
    line_start_ = first;
    block_.for_each_landmark(first, last + 1, [&](Landmarks chunk) {
      if (last - chunk.position < TextBlock::chunk_size) {
        // The character at `last` is irregular if a minus stands before it.
        const std::uint64_t before = (std::uint64_t{1} << (last - chunk.position)) - 1;
        chunk = {chunk.position, chunk.newlines & before, chunk.zeros & before,
                 chunk.irregular & (2 * before + 1)};
      }
      for (std::uint64_t ends = chunk.newlines; ends != 0; ends &= ends - 1) {
        // The bits up to the next line end.
        const std::uint64_t in_line = ends ^ (ends - 1);
        count(chunk.zeros & in_line, chunk.irregular & in_line);
        chunk.zeros &= ~in_line;
        chunk.irregular &= ~in_line;
        end_line(chunk.position + static_cast<std::size_t>(std::countr_zero(ends)));
      }
      count(chunk.zeros, chunk.irregular);
    });
    end_line(last);
    return plain_;
  }

 private:
  void count(std::uint64_t zeros, std::uint64_t irregular) {
    for (; zeros != 0; zeros &= zeros - 1) ++zeros_;
    irregular_ |= irregular;
  }

  void end_line(std::size_t end) {
    const std::string_view text(block_.text().data() + line_start_, end - line_start_);
    plain_ = plain_ &&
             (irregular_ == 0 ? add_step(Line(text.data(), text.data() + text.size())) : is_comment(text));
    line_start_ = end + 1;
    zeros_ = 0;
    irregular_ = 0;
  }

  static bool is_comment(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r"), text.size()));
    // A lone CR would end the comment.
    return (text.starts_with('c') || text.starts_with('#')) && text.find('\r') >= text.size() - 1;
  }

  bool add_step(Line line) {
    if (line.empty()) return true;
    const std::uint64_t id = line.take_first();
    const std::uint64_t kind = is_qute_ ? line.take_first() : 1;
    // Each of the two lists ends in a zero, and Qute marks a clause by a third. For QRP, `kind` is 1.
    if (id == 0 || id > limits::id || kind > 1 || zeros_ != 3 - kind || line.take_last() != 0) return false;
    const std::size_t earlier = segment_.antecedents.total();
    while (const std::uint64_t antecedent = line.take_last()) {
      if (antecedent > limits::id) return false;
      segment_.antecedents.push(StepId{antecedent});
    }
    std::ranges::reverse(segment_.antecedents.items().subspan(earlier));
    segment_.antecedents.close();
    const auto length = static_cast<std::uint32_t>(line.empty() ? 0 : line.last() - line.first());
    segment_.heads.push_back({StepId{id},
                              offset_ + static_cast<std::uint64_t>(line.first() - block_.text().data()),
                              length, length == 0, is_qute_ && kind == 1});
    return true;
  }

  bool is_qute_;
  const TextBlock& block_;
  std::uint64_t offset_;
  Segment& segment_;
  std::size_t line_start_ = 0;
  /// How many numbers of the current line are 0, and whether it has an irregular character.
  std::uint64_t zeros_ = 0;
  std::uint64_t irregular_ = 0;

  bool plain_ = true;
};

}  // namespace

std::optional<std::uint64_t> find_end_of_steps(const TraceFile& file) {
  if (file.dialect == Dialect::BinaryQrp || file.names != nullptr) return std::nullopt;
  if (file.dialect == Dialect::Qute) return file.bytes->size();
  const std::uint64_t available = file.bytes->size() - file.steps_offset;
  // The result line is mostly the last, but DepQBF may print values behind it. So ever longer tails are
  // searched.
  for (std::uint64_t wanted = 1 << 10; wanted <= longest_plain_line; wanted *= 16) {
    std::string tail(std::min(wanted, available), '\0');
    const std::uint64_t start = file.bytes->size() - tail.size();
    file.bytes->read(start, tail);
    const std::size_t found = tail.rfind("\nr");
    if (found != std::string::npos) return start + found + 1;
    if (wanted >= available) break;
  }
  return std::nullopt;
}

bool scan_plain_lines(const TraceFile& file, std::uint64_t first, std::uint64_t last, Segment& segment) {
  thread_local TextBlock block;
  segment.clear();
  // From the byte before, to see whether a line begins at `first`.
  const std::uint64_t offset = first == file.steps_offset ? first : first - 1;
  block.clear();
  block.append(*file.bytes, offset, last - offset);
  std::size_t begin = 0;
  if (offset != first) {
    begin = block.text().substr(0, last - offset - 1).find('\n') + 1;
    if (begin == 0) return true;
  }
  // The last line may reach beyond `last`, so the block grows until it has the end of that line.
  std::size_t end = block.text().find('\n', last - offset - 1);
  for (std::size_t more = 1 << 12; end == std::string_view::npos; more *= 2) {
    const std::size_t size = block.text().size();
    if (size > longest_plain_line) return false;
    const std::uint64_t left = file.bytes->size() - offset - size;
    block.append(*file.bytes, offset + size, std::min<std::uint64_t>(more, left));
    end = left == 0 ? size : block.text().find('\n', size);
  }
  return LineScanner(file, block, offset, segment).scan(begin, end);
}

}  // namespace qwitness
