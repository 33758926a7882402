#include "formats/trace/trace_literals.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/formatted.hpp"
#include "core/formula.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"
#include "core/ordered_jobs.hpp"
#include "core/prefix.hpp"
#include "formats/trace/core_scan.hpp"
#include "formats/trace/number_codes.hpp"
#include "formats/trace/syntax.hpp"
#include "formats/trace/text_block.hpp"
#include "proof/dag/game.hpp"
#include "proof/dag/proof.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {
namespace {

/// About so much of the file makes a batch: enough to be worth a job, and little enough to stay in the cache.
constexpr std::uint64_t batch_bytes = 128 << 10;
/// Reading across a gap of this size is cheaper than another system call.
constexpr std::uint64_t bridged_gap = 2 << 10;

/// The literals of neighbouring steps of the core.
struct Batch {
  std::vector<Lit> literals;
  /// Where the literals of each step end.
  std::vector<std::size_t> ends;
  /// If the step after these has a variable that the game lacks, its number.
  std::optional<std::uint64_t> unknown;
};

class TraceLiterals final : public LiteralStore {
 public:
  TraceLiterals(TraceFile file, TraceCore& core, const Game& game, unsigned threads)
      : file_(std::move(file)),
        ids_(core.dag.ids.begin() + static_cast<std::ptrdiff_t>(core.unwritten_steps), core.dag.ids.end()),
        offsets_(std::move(core.offsets)),
        lengths_(std::move(core.lengths)),
        decode_(game.formula(), game.winner(), game.size() - index(game.first_fresh())),
        negate_(game.proves_truth()),
        threads_(threads) {
    if (!lengths_.empty()) fill_table(game);
    std::uint64_t bytes = batch_bytes;
    for (std::size_t step = 0; step < offsets_.size(); ++step) {
      if (bytes >= batch_bytes) {
        batch_starts_.push_back(step);
        bytes = 0;
      }
      const std::uint64_t distance = step + 1 < offsets_.size() ? offsets_[step + 1] - offsets_[step] : 0;
      bytes += lengths_.empty() ? distance : std::min(distance, lengths_[step] + bridged_gap);
    }
    batch_starts_.push_back(offsets_.size());
  }

  std::unique_ptr<LiteralCursor> open() const override { return std::make_unique<Cursor>(*this); }
  std::string place(StepIndex step) const override { return file_.place(offsets_[index(step)]); }

 private:
  class Cursor final : public LiteralCursor {
   public:
    explicit Cursor(const TraceLiterals& store)
        : store_(store),
          batches_(store.batch_starts_.size() - 1, store.threads_,
                   [&store](std::size_t number, Batch& batch) { store.fill(number, batch); }) {}

    Literals next() override {
      while (batch_ == nullptr || in_batch_ == batch_->ends.size()) {
        if (batch_ != nullptr && batch_->unknown) store_.reject_unknown(step_, *batch_->unknown);
        batch_ = &batches_.next();
        in_batch_ = 0;
      }
      const std::size_t first = in_batch_ == 0 ? 0 : batch_->ends[in_batch_ - 1];
      step_ = StepIndex{index(step_) + 1};
      return Literals(batch_->literals).subspan(first, batch_->ends[in_batch_++] - first);
    }

   private:
    const TraceLiterals& store_;
    OrderedJobs<Batch> batches_;
    const Batch* batch_ = nullptr;
    std::size_t in_batch_ = 0;
    StepIndex step_{0};
  };

  /// Parses the batch of this number. A plain trace, for which the lengths are known, is read in runs of
  /// steps that lie close together.
  void fill(std::size_t number, Batch& batch) const {
    batch.ends.clear();
    batch.unknown.reset();
    const std::size_t first = batch_starts_[number];
    const std::size_t last = batch_starts_[number + 1];
    if (lengths_.empty()) return fill_by_step_reader(first, last, batch);
    thread_local TextBlock block;
    thread_local std::vector<std::uint32_t> codes;
    for (std::size_t step = first; step < last;) {
      std::size_t run_end = step + 1;
      while (run_end < last && offsets_[run_end] <= end_of(run_end - 1) + bridged_gap) ++run_end;
      const std::uint64_t start = offsets_[step];
      block.clear();
      block.append(*file_.bytes, start, end_of(run_end - 1) - start);
      for (; step < run_end && !batch.unknown; ++step) {
        parse(block.text().substr(offsets_[step] - start, lengths_[step]), codes, batch);
      }
      if (batch.unknown) return;
    }
  }

  [[noreturn]] void reject_unknown(StepIndex step, std::uint64_t number) const {
    const std::string variable = file_.names == nullptr ? formatted("variable {}", number) : "a variable";
    throw StepRejection(Rule::Variables, ids_[step],
                        formatted("{}: step {} has {}, which the formula lacks; does the proof belong to "
                                  "another formula, such as a preprocessed one?",
                                  place(step), index(ids_[step]), variable));
  }

  std::uint64_t end_of(std::size_t step) const { return offsets_[step] + lengths_[step]; }

  /// Appends the literals of one step. The text is converted to codes (see `read_codes`), and those are
  /// looked up.
  void parse(std::string_view text, std::vector<std::uint32_t>& codes, Batch& batch) const {
    const std::size_t used = batch.ends.empty() ? 0 : batch.ends.back();
    // A number takes at least two characters, with its blank.
    const std::size_t most = text.size() / 2 + 1 + spare_codes;
    if (codes.size() < most) codes.resize(2 * most);
    const std::span<const std::uint32_t> found(codes.data(), read_codes(text, codes.data()));
    if (batch.literals.size() < used + found.size()) batch.literals.resize(2 * (used + found.size()));
    const std::span<Lit> literals(batch.literals.data() + used, found.size());
    if (!look_up(found, literals.data())) parse_rare_numbers(text, literals, batch);
    if (!batch.unknown) batch.ends.push_back(used + found.size());
  }

  /// False unless the table has them all.
  bool look_up(std::span<const std::uint32_t> codes, Lit* literals) const {
    const Lit* table = by_code_.data();
    const auto beyond = static_cast<std::uint32_t>(by_code_.size() - 1);
    // No branch depends on a literal. The missing one alone has the highest bit.
    static_assert(index(Lit()) > INT32_MAX && 4 * limits::count <= std::size_t{INT32_MAX} + 1);
    std::uint32_t all = 0;
#pragma GCC unroll 4
    for (const std::uint32_t code : codes) all |= index(*literals++ = table[std::min(code, beyond)]);
    return all <= INT32_MAX;
  }

  /// Parses a step again that has a number outside the table, from its end.
  void parse_rare_numbers(std::string_view text, std::span<Lit> literals, Batch& batch) const {
    const char* end = text.data() + text.size();
    for (auto literal = literals.rbegin(); literal != literals.rend(); ++literal) {
      while (end > text.data() && end[-1] < '0') --end;
      const TextBlock::Number number = TextBlock::number_before(end);
      *literal = decode_(number.magnitude, (number.first[-1] == '-') != negate_);
      if (!literal->exists()) batch.unknown = number.magnitude;
      end = std::max(number.first, text.data());
    }
  }

  /// Fills `by_code_`. A formula may have huge gaps in its numbering, so numbers above a multiple of the
  /// count of variables are left out. That keeps the table linear in the size of the formula.
  void fill_table(const Game& game) {
    const std::size_t variables = names_encoding_variables(game) ? game.size() : game.formula().prefix.size();
    for (const Var var : first_variables(variables)) {
      const std::uint64_t number = game.number(var);
      if (number > 8 * game.size() + 1000) continue;
      if (by_code_.size() < 2 * number + 2) by_code_.resize(2 * number + 2);
      by_code_[2 * number] = Lit(var, negate_);
      by_code_[2 * number + 1] = Lit(var, !negate_);
    }
    by_code_.emplace_back();
  }

  /// Whether the trace may have gates, selectors or defined variables. That of DepQBF never does, and a
  /// selector for every clause would make the table large.
  bool names_encoding_variables(const Game& game) const {
    return file_.dialect == Dialect::Qute || !game.definitions().empty() ||
           game.formula().form != Formula::Form::Cnf;
  }

  void fill_by_step_reader(std::size_t first, std::size_t last, Batch& batch) const {
    batch.literals.clear();
    for_each_raw_step(file_, std::span(offsets_).subspan(first, last - first), [&](const RawStep& step) {
      for (const std::int64_t literal : step.literals) {
        const auto number = static_cast<std::uint64_t>(std::abs(literal));
        batch.literals.push_back(decode_(number, (literal < 0) != negate_));
        if (!batch.literals.back().exists() && !batch.unknown) batch.unknown = number;
      }
      if (!batch.unknown) batch.ends.push_back(batch.literals.size());
    });
  }

  TraceFile file_;
  KeyedVector<StepIndex, StepId> ids_;
  std::vector<std::uint64_t> offsets_;
  std::vector<std::uint32_t> lengths_;
  /// The first step of each batch, and the end of the last.
  std::vector<std::size_t> batch_starts_;
  LiteralDecoder decode_;
  /// The literal for each code, negated already in a cube proof. The last entry stands for all greater codes.
  std::vector<Lit> by_code_;
  bool negate_;
  unsigned threads_;
};

}  // namespace

LiteralDecoder::LiteralDecoder(const Formula& formula, Player winner, std::size_t fresh_variables)
    : formula_(&formula), winner_(winner), fresh_variables_(fresh_variables) {}

Lit LiteralDecoder::encoding_literal(std::uint64_t number, bool negative) const {
  // A number below the range wraps around to a huge one, here and for `position`.
  const std::uint64_t fresh = number - first_fresh_number(*formula_);
  if (fresh < fresh_variables_) return Lit(var_at(goal_variables(*formula_, winner_) + fresh), negative);
  const std::uint64_t position = number - formula_->declared_variables - 1;
  if (!has_selectors(*formula_, winner_) || position >= formula_->clauses_in_file()) return {};
  // A tautology takes a number in the file, but is not in the matrix.
  const std::vector<std::size_t>& dropped = formula_->tautologies;
  const auto later = std::ranges::lower_bound(dropped, position);
  if (later != dropped.end() && *later == position) return {};
  return selector(*formula_, position - static_cast<std::size_t>(later - dropped.begin())) ^ negative;
}

void for_each_raw_step(const TraceFile& file, std::span<const std::uint64_t> offsets,
                       const std::function<void(const RawStep&)>& visit) {
  std::optional<StepReader> reader;
  RawStep step;
  for (const std::uint64_t offset : offsets) {
    // A new reader fills its whole buffer first, so it pays only across a wider gap.
    if (!reader || offset - reader->offset() > 8 * bridged_gap) reader.emplace(file, offset);
    reader->skip_to(offset);
    if (!reader->read(step)) throw InputError("{}: the file changed while it was being read", file.name);
    visit(step);
  }
}

std::shared_ptr<const LiteralStore> trace_literals(TraceFile file, TraceCore& core, const Game& game,
                                                   unsigned threads) {
  return std::make_shared<TraceLiterals>(std::move(file), core, game, threads);
}

}  // namespace qwitness
