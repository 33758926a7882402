#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// A RUP proof in memory: lemmas over signals, the literals of a circuit's nodes, each with its hints. Every
/// part of the project that stores such a proof stores it so. Only the lemmas of a resolution proof stream,
/// through a `LemmaWriter`.
///
/// A lemma is RUP (reverse unit propagation) if assuming it false lets unit propagation reach a conflict. The
/// hints list the clauses for that, in their order. Unlike in LRAT they may name more than is needed, since a
/// replay skips each clause that is neither unit nor false. Nothing is checked before the replay.
///
/// A derivation does not know the circuit of its signals. The derivation of a SAT solver has no gates: there
/// variable v is the signal `input_of(v)`.
class Derivation {
 public:
  /// Appends a lemma, and gives the hint that cites it. Neither argument may lie in this derivation.
  Hint add(Signals clause, std::span<const Hint> hints);
  Hint add(std::initializer_list<Signal> clause, std::span<const Hint> hints) {
    return add(Signals(clause.begin(), clause.size()), hints);
  }
  void reserve(std::size_t lemmas, std::size_t signals, std::size_t hints) {
    clauses_.reserve(lemmas, signals);
    hints_.reserve(lemmas, hints);
  }
  /// Each lemma from now on also gets this signal, and so may assume it false. The constant false ends that.
  void set_guard(Signal guard) { guard_ = guard; }

  std::size_t size() const { return clauses_.size(); }
  Signals clause(Hint lemma) const { return clauses_[lemma.position()]; }
  /// The hints of all lemmas.
  std::span<const Hint> all_hints() const { return hints_.items(); }
  /// The positions of the *given* clauses, those from which the proof starts, that some lemma cites, in
  /// rising order.
  std::vector<std::uint32_t> cited_given_clauses() const;

  /// Drops the lemmas that no conclusion rests on. Gives the old positions of the others.
  std::vector<std::uint32_t> trim();
  /// Moves the lemmas to another AIG, in which `signal_of` gives the copy of each signal.
  void rename(const std::function<Signal(Signal)>& signal_of);

  /// Joins this derivation to another, lemma by lemma, and gives what the conclusions have become there.
  ///
  ///   signal_of(signal)       gives the signal that stands for it there
  ///   cite(hint, hints)       appends what stands there for a hint that is no lemma
  ///   derive(clause, hints)   adds the lemma there, and gives the hint that cites it
  template <class SignalOf, class Cite, class Derive>
  Hints join(SignalOf signal_of, Cite cite, Derive derive) const {
    Hints joined;
    std::vector<Signal> clause;
    Hints hints;
    for (std::size_t lemma = 0; lemma < size(); ++lemma) {
      clause.clear();
      hints.clear();
      for (const Signal signal : clauses_[lemma]) clause.push_back(signal_of(signal));
      for (const Hint hint : hints_[lemma]) {
        if (hint.is_lemma()) {
          hints.push_back(joined[hint.position()]);
        } else {
          cite(hint, hints);
        }
      }
      joined.push_back(derive(clause, hints));
    }
    return of_conclusions(joined);
  }

  /// Writes the lemmas to a `LemmaWriter` or a `LemmaStream`, deletes each after its last use, and gives the
  /// ids of the conclusions. The writer is told a lemma's literals by `claim`, is offered clauses until one
  /// is false, and writes the lemma at `conclude`. `offer(hint)` offers the clauses of a hint that is no
  /// lemma. If the hints of a lemma reach no conflict, `fail(its position)` may throw. Otherwise the writer
  /// throws a logic_error.
  template <class Writer, class Offer, class Fail>
  std::vector<ClauseId> replay(Writer& writer, Offer offer, Fail fail) const {
    const std::vector<std::uint32_t> last_uses = find_last_uses();
    std::vector<ClauseId> ids(size());
    for (std::size_t lemma = 0; lemma < size(); ++lemma) {
      for (const Signal signal : clauses_[lemma]) writer.claim(signal);
      for (const Hint hint : hints_[lemma]) {
        if (writer.is_proved()) break;
        if (hint.is_lemma()) {
          writer.offer(ids[hint.position()], clause(hint), std::identity());
        } else {
          offer(hint);
        }
      }
      if (!writer.is_proved()) fail(lemma);
      ids[lemma] = writer.conclude();
      for (const Hint hint : hints_[lemma]) {
        if (hint.is_lemma() && last_uses[hint.position()] == lemma && ids[hint.position()] != ClauseId::None)
          writer.forget(std::exchange(ids[hint.position()], ClauseId::None));
      }
    }
    return of_conclusions(ids);
  }

  /// The lemmas that the derivation is for. A refutation has just the empty clause. An entry may be a hint
  /// that names no clause, which stays so.
  Hints conclusions;

 private:
  /// The first lemma cites none, so its position is free to mean that a lemma is not needed.
  static constexpr std::uint32_t never_used = 0;

  /// For each lemma that a conclusion rests on, the last such lemma that cites it.
  std::vector<std::uint32_t> find_last_uses() const;

  template <class Handle>
  std::vector<Handle> of_conclusions(const std::vector<Handle>& of_lemmas) const {
    std::vector<Handle> handles;
    handles.reserve(conclusions.size());
    for (const Hint hint : conclusions)
      handles.push_back(hint.is_lemma() ? of_lemmas[hint.position()] : Handle());
    return handles;
  }

  FlatLists<Signal> clauses_;
  FlatLists<Hint> hints_;
  Signal guard_ = always_false;
};

}  // namespace qwitness
