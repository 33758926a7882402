#include "formats/trace/core_scan.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/ordered_jobs.hpp"
#include "core/prefix.hpp"
#include "formats/trace/plain_text.hpp"
#include "formats/trace/segment.hpp"
#include "formats/trace/syntax.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"
#include "proof/dag/trimmer.hpp"

namespace qwitness {
namespace {

/// Small enough to stay in a core's cache between being read and being scanned.
constexpr std::uint64_t segment_size = 256 << 10;

/// From this many steps on, a core is likely to be much of its trace.
constexpr std::size_t large_core = 1 << 14;

/// Thrown to leave the fast path.
struct NotPlain {};

/// Collects the core from the segments, which it must get from the last to the first.
class Collector {
 public:
  Collector(const TraceFile& file, ResultLine result, std::optional<StepId> root)
      : file_(file), result_(result), root_(root), trimmer_(expected_steps()) {}

  [[gnu::flatten]] void take(const Segment& segment) {
    for (std::size_t i = segment.heads.size(); i-- > 0;) {
      const Segment::Head& head = segment.heads[i];
      if (head.id >= later_id_) {
        throw InputError("{}: step {} precedes step {}, but ids must rise", file_.place(head.offset),
                         index(head.id), index(later_id_));
      }
      later_id_ = head.id;
      ++steps_;
      if (trimmer_.has_root() ? trimmer_.needs(head.id) : is_root(head)) keep(head, segment.antecedents[i]);
    }
  }

  enum class Reader : std::uint8_t { Plain, General };

  TraceCore finish(Reader reader) && {
    if (!trimmer_.has_root()) {
      if (root_) throw InputError("{}: there is no step {}", file_.name, index(*root_));
      if (file_.dialect == Dialect::Qute) throw cut_off();
      throw Rejection({Rule::Refutation}, "{}: no step is empty, so the proof shows nothing", file_.name);
    }
    const std::size_t unwritten = keep_unwritten_inputs();
    if (const auto missing = trimmer_.missing()) {
      if (may_omit_inputs() && !file_.input_clauses && missing->antecedent < later_id_) {
        throw InputError(
            "{}: step {} cites clause {} without stating it, as miniQU does, so the formula is needed",
            file_.place(offsets_[missing->kept_before]), index(missing->step), index(missing->antecedent));
      }
      throw StepRejection(Rule::Antecedents, missing->step,
                          formatted("{}: step {} cites step {}, which does not precede it",
                                    file_.place(offsets_[missing->kept_before]), index(missing->step),
                                    index(missing->antecedent)));
    }
    ProofDag dag = std::move(trimmer_).finish();
    dag.untrimmed_steps = steps_ + unwritten;
    std::ranges::reverse(offsets_);
    std::ranges::reverse(lengths_);
    if (reader != Reader::Plain) lengths_.clear();
    return {std::move(dag), winner(), result_, unwritten, std::move(offsets_), std::move(lengths_)};
  }

 private:
  /// A guess of one step in 32 bytes, capped so that a huge trace takes little room for a small core.
  std::size_t expected_steps() const { return std::min<std::uint64_t>(file_.bytes->size() / 32, 1 << 22); }

  /// Growing the arrays of a large core would cost more than filling them. A small core is spared this, since
  /// each array would begin on a huge page of its own, which the kernel must clear.
  [[gnu::noinline]] void make_room() {
    trimmer_.reserve(expected_steps());
    offsets_.reserve(expected_steps());
    lengths_.reserve(expected_steps());
  }

  /// miniQU writes the steps of Qute, but no prefix and no input clauses.
  bool may_omit_inputs() const {
    return file_.dialect == Dialect::Qute && file_.prefix.empty() && !root_is_cube_;
  }

  /// A trace of miniQU begins behind the ids of the input clauses. Keeps those that the core cites, and
  /// returns how many they are.
  std::size_t keep_unwritten_inputs() {
    if (!may_omit_inputs() || index(later_id_) <= file_.input_clauses.value_or(SIZE_MAX)) return 0;
    std::size_t kept = 0;
    for (std::uint64_t id = *file_.input_clauses; id > 0; --id) {
      if (!trimmer_.needs(StepId{id})) continue;
      trimmer_.keep(StepId{id}, {});
      ++kept;
    }
    return kept;
  }

  bool is_root(const Segment::Head& head) const {
    if (root_) return head.id == *root_;
    if (file_.dialect == Dialect::Qute && !head.is_empty) throw cut_off();
    return head.is_empty;
  }

  InputError cut_off() const {
    return InputError(
        "{}: the trace does not end in an empty step, as Qute's do: it was cut off, the solver gave up, "
        "or the file lacks its `p` line",
        file_.name);
  }

  void keep(const Segment::Head& head, std::span<const StepId> antecedents) {
    if (!trimmer_.has_root()) root_is_cube_ = head.is_cube;
    if (head.is_cube != root_is_cube_) reject_kind(head);
    if (offsets_.size() == large_core) make_room();
    trimmer_.keep(head.id, antecedents);
    offsets_.push_back(head.offset);
    lengths_.push_back(head.length);
  }

  [[noreturn, gnu::noinline]] void reject_kind(const Segment::Head& head) const {
    throw StepRejection(
        Rule::Antecedents, head.id,
        formatted("{}: step {} is a {}, but the last step, which needs it, is not", file_.place(head.offset),
                  index(head.id), head.is_cube ? "cube" : "clause"));
  }

  std::optional<Player> winner() const {
    if (file_.dialect == Dialect::Qute) return root_is_cube_ ? Player::Exists : Player::Forall;
    if (root_) return std::nullopt;
    return result_ == ResultLine::Sat ? Player::Exists : Player::Forall;
  }

  const TraceFile& file_;
  ResultLine result_;
  std::optional<StepId> root_;
  Trimmer trimmer_;
  std::vector<std::uint64_t> offsets_;
  std::vector<std::uint32_t> lengths_;
  /// The id of the step that was taken last, and so stands next in the file.
  StepId later_id_{UINT64_MAX};
  std::uint64_t steps_ = 0;
  bool root_is_cube_ = false;
};

void require_answer(const TraceFile& file, ResultLine result, std::optional<StepId> root) {
  if (root || file.dialect == Dialect::Qute) return;
  if (result == ResultLine::Missing) {
    throw InputError("{}: the trace ends without a result line: it was cut off",
                     file.place(file.bytes->size()));
  }
  if (result == ResultLine::Unknown)
    throw Undecided("{}: the solver gave up (`r UNKNOWN`), so there is no proof", file.name);
}

/// Parses the segments by `fill`, in parallel, and hands them to the collector. `bounds` has the offset of
/// each segment and the end of the last.
template <class Fill>
void collect(const std::vector<std::uint64_t>& bounds, unsigned threads, Collector& collector, Fill fill) {
  const std::size_t count = bounds.size() - 1;
  OrderedJobs<Segment> segments(count, threads, [&](std::size_t job, Segment& segment) {
    fill(bounds[count - job - 1], bounds[count - job], segment);
  });
  for (std::size_t job = 0; job < count; ++job) collector.take(segments.next());
}

TraceCore scan_plain(const TraceFile& file, std::uint64_t end, std::optional<StepId> root, unsigned threads) {
  const ResultLine result = StepReader(file, end).read_result();
  require_answer(file, result, root);
  std::vector<std::uint64_t> bounds;
  for (std::uint64_t offset = file.steps_offset; offset < end; offset += segment_size)
    bounds.push_back(offset);
  bounds.push_back(end);
  Collector collector(file, result, root);
  collect(bounds, threads, collector, [&](std::uint64_t first, std::uint64_t last, Segment& segment) {
    if (!scan_plain_lines(file, first, last, segment)) throw NotPlain();
  });
  return std::move(collector).finish(Collector::Reader::Plain);
}

}  // namespace

TraceCore scan_core_by_words(const TraceFile& file, std::optional<StepId> root, unsigned threads) {
  // A forward pass finds where steps begin. That cannot be told from the middle of a file that is not plain.
  std::vector<std::uint64_t> bounds{file.steps_offset};
  StepReader reader(file, file.steps_offset);
  std::uint64_t end = file.steps_offset;
  for (RawStep step; reader.read(step); end = reader.offset()) {
    if (step.offset >= bounds.back() + segment_size) bounds.push_back(end);
  }
  bounds.push_back(end);
  const ResultLine result = reader.read_result();
  require_answer(file, result, root);
  Collector collector(file, result, root);
  collect(bounds, threads, collector, [&](std::uint64_t first, std::uint64_t last, Segment& segment) {
    segment.clear();
    StepReader again(file, first);
    for (RawStep step; again.offset() < last && again.read(step);) {
      segment.heads.push_back({step.id, step.offset, 0, step.literals.empty(), step.is_cube});
      segment.antecedents.add(step.antecedents);
    }
  });
  return std::move(collector).finish(Collector::Reader::General);
}

TraceCore scan_core(const TraceFile& file, std::optional<StepId> root, unsigned threads) {
  try {
    if (const std::optional<std::uint64_t> end = find_end_of_steps(file))
      return scan_plain(file, *end, root, threads);
  } catch (const NotPlain&) {
    // The StepReader takes the trace, or says what is wrong.
  } catch (const Failure&) {
    // The end of a step that spans lines can pass for a whole one, with a fault of any kind. The fast path
    // knows that a trace is plain only once it has seen every line, so it is never the one to refuse.
  }
  return scan_core_by_words(file, root, threads);
}

}  // namespace qwitness
