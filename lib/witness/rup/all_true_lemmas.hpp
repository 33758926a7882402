#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "witness/lemma_writer.hpp"

namespace qwitness {

/// The RUP lemmas about the gates h_k = h_(k-1) & g_k of one quantifier block's decision list (see
/// `DecisionLists`). The list has an entry for each reduction that removes a literal of the block. The
/// *condition* g_k of the k-th is the part of its clause that full reduction keeps, and h_k says that all
/// conditions so far are true.
///
///     (h_k)          once the condition g_k has been proved, since h_(k-1) was before
///     (h_i, -h_j)    for i < j, since h_j reads h_i through the gates between them
///
/// The proof of g_k assumes it false, which makes h_k false. The function of a reduced variable reads h only
/// at the positions where its value in the list changes. So the proof needs a false h_j at the next such
/// position j of each reduced variable. These are the *stops*, and the hints that lead to them are the
/// *route*. Walking each gate up to there would make the proof quadratic, so lemmas of the second kind serve
/// to pass many gates at once:
///
///   - A *skip* of *scale* s spans an aligned 4^s positions, as in a skip list, and follows from four skips
///     of scale s - 1. So any distance takes logarithmically many hints.
///   - A *jump* leads from one stop to the next, by skips. The next reduction mostly has the same stops, and
///     then pays one hint for each.
///
/// The lemmas are part of the RUP proof that the circuit wins. A `Fact` is a short clause with its id.
/// `LemmaWriter::prove` writes a lemma, whose hints are those offered clauses that are unit or false in turn,
/// and `forget` deletes one.
///
/// Invariant: all conditions before `position` are proved, and no lemma that starts before it is kept.
class AllTrueLemmas {
 public:
  /// A clause of a route. It makes `to` false once `from` is.
  struct Leg {
    ClauseId id;
    Signal from;
    Signal to;

    void offer(LemmaWriter& writer) const { writer.offer(id, from, ~to); }
  };

  AllTrueLemmas(LemmaWriter& writer, const std::vector<Signal>& all_true);

  /// The position in the list of the next reduction.
  std::uint32_t position() const { return position_; }
  /// The lemma (h_k) of the latest reduction that was passed.
  const Fact& passed() const { return passed_; }

  /// Makes this position a stop of the next `collect_route`.
  void need(std::uint32_t position) {
    assert(position >= position_);
    Stop& stop = stop_at(position);
    if (!stop.is_needed) needed_.push_back(position);
    stop.is_needed = true;
  }
  /// Appends the clauses that lead from a false condition to a false h at each stop. It may write lemmas.
  void collect_route(Signal condition, std::vector<Leg>& route);
  /// Moves to the next reduction, given the lemma (g_k) of this one.
  void pass(const Fact& condition);

 private:
  /// Each scale is 2^2 times as long as the one before. Base 4 needs a third of the skips that base 2 would,
  /// for at most three hints per scale instead of one.
  static constexpr unsigned bits_per_scale = 2;
  static constexpr std::uint32_t no_slot = UINT32_MAX;
  /// Marks a skip that no route has needed yet. `ClauseId::None` cannot, since that is the id of a tautology.
  static constexpr ClauseId unproved{UINT64_MAX};

  struct Stop {
    bool is_needed = false;
    /// Where the latest jump from this stop leads, and its lemma.
    std::uint32_t target = 0;
    ClauseId jump = ClauseId::None;
  };

  Stop& stop_at(std::uint32_t position) {
    if (slots_[position] == no_slot) slots_[position] = take_slot();
    return stops_[slots_[position]];
  }
  std::uint32_t take_slot();
  /// The clause of a gate by which its false operand makes it false.
  Leg through_gate(Signal operand, Signal gate) const;
  /// Appends skips that lead from a false h at `from` to a false h at `to`.
  void walk(std::uint32_t from, std::uint32_t to, std::vector<Leg>& route);
  /// `skip` and `jump` return their lemma, and write it first if it is new.
  Leg skip(unsigned scale, std::uint32_t from);
  Leg jump(std::uint32_t from, std::uint32_t to);
  /// Writes the lemma (h_from, -h_to), with the route as its hints.
  ClauseId prove_by(std::span<const Leg> route, std::uint32_t from, std::uint32_t to);
  void forget_skips_and_jumps_from_here();

  LemmaWriter& writer_;
  const std::vector<Signal>& all_true_;
  std::uint32_t position_ = 0;
  Fact passed_;
  /// The stops of the next route.
  std::vector<std::uint32_t> needed_;
  /// A list may have millions of positions, but at any time at most one stop for each variable. So a position
  /// holds only a slot in `stops_`.
  std::vector<std::uint32_t> slots_;
  std::vector<Stop> stops_;
  std::vector<std::uint32_t> vacant_slots_;
  /// At index s - 1, the skips of scale s, which span 4^s positions.
  std::vector<std::vector<ClauseId>> skips_;
  /// The skips from which a new jump is proved.
  std::vector<Leg> detour_;
};

}  // namespace qwitness
