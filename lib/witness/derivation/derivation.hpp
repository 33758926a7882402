#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/lemma_sink.hpp"
#include "core/spill.hpp"
#include "witness/derivation/citable_lemmas.hpp"
#include "witness/derivation/hint.hpp"
#include "witness/derivation/lemma_pages.hpp"

namespace qwitness {

/// A stored RUP proof: lemmas over signals, the literals of a circuit's nodes, each with its hints. Every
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
  Derivation() = default;
  /// A long proof goes to the spill area, if there is one. `join` and `replay` then need just a word of
  /// memory for each lemma, but `clause` and `rename` may not be called.
  explicit Derivation(Spill spill, std::size_t items_in_memory = LemmaPages::usual_items_in_memory)
      : lemmas_(std::move(spill), items_in_memory) {}

  /// Appends a lemma, and gives the hint that cites it. Neither argument may lie in this derivation.
  Hint add(Signals clause, std::span<const Hint> hints);
  Hint add(std::initializer_list<Signal> clause, std::span<const Hint> hints) {
    return add(Signals(clause.begin(), clause.size()), hints);
  }
  /// Each lemma from now on also gets this signal, and so may assume it false. The constant false ends that.
  void set_guard(Signal guard) { guard_ = guard; }

  /// Dropped lemmas count too.
  std::size_t size() const { return lemmas_.size(); }
  Signals clause(Hint lemma) const { return lemmas_.clause(lemma.position()); }
  /// The positions of the hints of this kind that some lemma has, in rising order.
  std::vector<std::uint32_t> cited(Hint::Kind kind) const;
  /// Those of the *given* clauses, from which the proof starts.
  std::vector<std::uint32_t> cited_given_clauses() const { return cited(Hint::Kind::Given); }

  /// *Drops* the lemmas that no conclusion rests on: from now on every method passes over them. The others
  /// keep their positions.
  void trim();
  bool is_dropped(std::size_t lemma) const { return lemma < is_dropped_.size() && is_dropped_[lemma]; }
  /// Moves the lemmas to another AIG, in which `signal_of` gives the copy of each signal.
  void rename(const std::function<Signal(Signal)>& signal_of);

  /// Joins this derivation to another, lemma by lemma, and gives what the conclusions have become there.
  ///
  ///   signal_of(signal)       gives the signal that stands for it there
  ///   cite(hint, hints)       appends what stands there for a hint that is no lemma
  ///   derive(clause, hints)   adds the lemma there, and gives the hint that cites it
  template <class SignalOf, class Cite, class Derive>
  Hints join(SignalOf signal_of, Cite cite, Derive derive) const {
    Hints joined(size());
    std::vector<Signal> clause;
    Hints hints;
    lemmas_.for_each([&](std::size_t lemma, Signals own_clause, std::span<const Hint> own_hints) {
      if (is_dropped(lemma)) return;
      clause.clear();
      hints.clear();
      for (const Signal signal : own_clause) clause.push_back(signal_of(signal));
      for (const Hint hint : own_hints) {
        if (hint.is_lemma()) {
          hints.push_back(joined[hint.position()]);
        } else {
          cite(hint, hints);
        }
      }
      joined[lemma] = derive(clause, hints);
    });
    return of_conclusions([&](Hint lemma) { return joined[lemma.position()]; });
  }

  /// Writes the lemmas to a `LemmaWriter` or a `LemmaStream`, deletes each after its last use, and gives the
  /// ids of the conclusions. The writer is told a lemma's literals by `claim`, is offered clauses until one
  /// is false, and writes the lemma at `conclude`. `offer(hint)` offers the clauses of a hint that is no
  /// lemma. If the hints of a lemma reach no conflict, `fail(its position)` may throw. Otherwise the writer
  /// throws a logic_error.
  template <class Writer, class Offer, class Fail>
  std::vector<ClauseId> replay(Writer& writer, Offer offer, Fail fail) const {
    CitableLemmas citable(find_last_uses());
    lemmas_.for_each([&](std::size_t lemma, Signals clause, std::span<const Hint> hints) {
      if (is_dropped(lemma)) return;
      for (const Signal signal : clause) writer.claim(signal);
      for (const Hint hint : hints) {
        if (writer.is_proved()) break;
        if (hint.is_lemma()) {
          writer.offer(citable[hint].id, citable[hint].clause, std::identity());
        } else {
          offer(hint);
        }
      }
      if (!writer.is_proved()) fail(lemma);
      citable.enter(lemma, writer.conclude(), clause);
      for (const Hint hint : hints) {
        const ClauseId spent = hint.is_lemma() ? citable.release(hint, lemma) : ClauseId::None;
        if (spent != ClauseId::None) writer.forget(spent);
      }
    });
    return of_conclusions([&](Hint lemma) { return citable[lemma].id; });
  }

  /// The lemmas that the derivation is for. A refutation has just the empty clause. An entry may be a hint
  /// that names no clause, which stays so.
  Hints conclusions;

 private:
  /// For each lemma, the last that cites it. For a conclusion that is `size()`.
  std::vector<std::uint32_t> find_last_uses() const;

  template <class HandleOf, class Handle = std::invoke_result_t<HandleOf, Hint>>
  std::vector<Handle> of_conclusions(HandleOf handle_of) const {
    std::vector<Handle> handles;
    handles.reserve(conclusions.size());
    for (const Hint hint : conclusions) handles.push_back(hint.is_lemma() ? handle_of(hint) : Handle());
    return handles;
  }

  LemmaPages lemmas_;
  /// Ends with the last lemma that `trim` has seen.
  std::vector<bool> is_dropped_;
  Signal guard_ = always_false;
};

}  // namespace qwitness
