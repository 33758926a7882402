#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Writes an LRAT refutation of a CNF: builds one lemma at a time, picks its hints, and sends it to a sink. A
/// witness uses it through a `LemmaWriter`, which renumbers the signals of its AIG. Signals here are numbered
/// as the CNF is: its variable v, counted from 1, is node v. `input_of` and `literal_of_input` convert
/// between a literal and its signal, be that a gate or an input.
///
/// A lemma is RUP if assuming it false lets unit propagation reach a false clause. The caller knows why its
/// lemma holds, and offers the clauses in that order. But hashing and constant folding make gates coincide or
/// vanish, so an offered clause may be of no use. The stream therefore keeps the assignment that a checker
/// will have, and *cites* a clause, that is, makes it a hint, only if it is unit or false.
///
/// Invariant: the false signals are the constant, the lemma's own, and the negations of those that its hints
/// have implied. So between two lemmas only the constant is false.
class LemmaStream {
 public:
  /// `offer_gate` and `operand_clause` know only the gates that the CNF has in `Cnf::gates`.
  LemmaStream(const Cnf& cnf, LemmaSink& sink);

  bool is_true(Signal signal) const { return is_false(~signal); }
  /// Whether the lemma needs no more hints.
  bool is_proved() const { return is_proved_; }
  /// The id of the latest clause.
  ClauseId last_id() const { return ClauseId{last_id_}; }

  /// Adds a signal to the lemma, and so assumes it false. All claims come before the first offer.
  void claim(Signal signal) {
    assert(hint_count_ == 0);
    if (is_false(signal)) return;
    if (is_true(signal)) {
      is_tautology_ = is_proved_ = true;
      return;
    }
    falsified_in_[signal] = round_;
    lemma_.push_back(literal_of_input(signal));
  }

  /// Cites the clause if it is unit or false. `place` gives the signal for each of its items.
  template <class Clause, class Place>
  void offer(ClauseId id, const Clause& clause, Place place) {
    if (is_proved_) return;
    Signal unit = always_false;
    for (const auto item : clause) {
      const Signal signal = place(item);
      if (is_false(signal) || signal == unit) continue;
      if (unit != always_false || is_true(signal)) return;
      unit = signal;
    }
    cite(id, unit);
  }

  /// A quicker `offer` for a clause of two signals, as most hints are.
  void offer(ClauseId id, Signal a, Signal b) {
    if (is_false(a)) std::swap(a, b);
    if (is_proved_ || (!is_false(b) && a != b) || is_true(a)) return;
    cite(id, is_false(a) ? always_false : a);
  }

  /// Offers the three clauses of the signal's gate, if it has one.
  void offer_gate(Signal signal) {
    const std::size_t position = position_of_gate(signal);
    if (position >= gates_.size()) return;
    const Signal output(signal.node());
    const Signal first = input_of(gates_[position].first);
    const Signal second = input_of(gates_[position].second);
    if (!is_false(output)) {
      offer(gate_clause(position, 0), ~output, first);
      offer(gate_clause(position, 1), ~output, second);
    }
    // The long clause is mostly true by now, which is quicker to see than to offer it.
    if (is_true(output) || is_false(first) || is_false(second)) return;
    if (is_true(first)) return offer(gate_clause(position, 2), output, ~second);
    if (is_true(second)) return offer(gate_clause(position, 2), output, ~first);
    if (first == second) offer(gate_clause(position, 2), output, ~first);
  }
  /// The clause (-conjunction, operand), or none unless `conjunction` is a gate with that operand.
  ClauseId operand_clause(Signal conjunction, Signal operand) const;

  /// Sends the lemma, which must be proved. A tautology is dropped and gets no id, since no offer can cite
  /// it. Every lemma after the empty one is dropped too.
  ClauseId conclude();
  /// Drops the lemma unsent.
  void abandon();
  /// The lemma is deleted with the next batch of deletions.
  void forget(ClauseId lemma) { forgotten_.push_back(lemma); }

 private:
  /// Each lemma is a *round*, so that the next one finds the assignment empty without a pass to clear it.
  enum class Round : std::uint32_t { None };

  bool is_false(Signal signal) const { return falsified_in_[signal] == round_; }
  /// `unit` is the one signal of the clause that is not false, or else the constant false.
  void cite(ClauseId id, Signal unit) {
    assert(may_cite(id, unit));
    hints_[hint_count_++] = id;
    is_proved_ = unit == always_false;
    if (!is_proved_) falsified_in_[~unit] = round_;
  }
  /// For the constant and the inputs this wraps around to a huge number.
  std::size_t position_of_gate(Signal signal) const {
    return std::size_t{index(signal.node())} - first_gate_node_;
  }
  /// `which` is 0 for (-g, first), 1 for (-g, second) and 2 for (g, -first, -second).
  ClauseId gate_clause(std::size_t position, std::size_t which) const {
    return ClauseId{first_gate_clause_ + 3 * position + which};
  }
  bool may_cite(ClauseId id, Signal unit) const;

  const Cnf& cnf_;
  /// The gates of the CNF, with the node and the clause id at which they begin. Every offer of a gate reads
  /// these.
  std::span<const Cnf::Gate> gates_;
  std::size_t first_gate_node_;
  std::size_t first_gate_clause_;
  LemmaSink& sink_;
  std::uint64_t last_id_;
  Round round_ = Round::None;
  /// The latest round in which each signal was false.
  KeyedVector<Signal, Round> falsified_in_;
  std::vector<Lit> lemma_;
  /// The hints so far. Each but the last assigns a variable, which bounds their number. So this has a fixed
  /// size, and citing need not test for room.
  std::vector<ClauseId> hints_;
  std::size_t hint_count_ = 0;
  std::vector<ClauseId> forgotten_;
  bool is_proved_ = false;
  bool is_tautology_ = false;
  bool has_refuted_ = false;
};

}  // namespace qwitness
