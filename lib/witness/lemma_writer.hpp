#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <optional>
#include <vector>

#include "circuit/aig.hpp"
#include "circuit/signal.hpp"
#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"
#include "witness/derivation/derivation.hpp"
#include "witness/embedding.hpp"
#include "witness/lemma_stream.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

/// A clause of at most three signals, with its id in the proof, its *handle*. Unused entries are false. The
/// default one is always true, so offering it does nothing.
struct Fact {
  ClauseId id = ClauseId::None;
  std::array<Signal, 3> signals{always_true};
};

/// Writes the *lemmas* of a witness: the RUP refutation of its *validation CNF*, which says that some play
/// beats the strategy. Lemmas are stated over the signals of the strategy's own AIG, and cite clauses by
/// handles. So the witness never learns how the CNF is numbered, nor whether it is part of another witness.
///
/// Three kinds of clauses are given, and the last lemma must be the empty clause:
///
///     goal clauses   `goal_clauses` over the inputs, which say that the opponent wins the play
///     gates          the three clauses of each gate
///     links          (-v, f) and (v, -f), which say that the winner's variable v follows its function f
///
/// To write a lemma, `claim` its signals, which assumes them false, `offer` clauses until one is false, and
/// `conclude`. An offered clause becomes a hint if it is unit or false by then, and is else ignored (see
/// `LemmaStream`). A clause must be offered with the very signals that it has.
class LemmaWriter {
 public:
  /// For the outermost witness. `places` has the *place* of each node of the strategy's AIG: its signal as
  /// the stream and the CNF number it.
  LemmaWriter(LemmaStream& stream, const Strategy& strategy, NodeMap<Signal> places);
  /// For a witness inside the one of `outer`. The outer witness must have proved each goal clause of the
  /// inner one, over the signals of the embedding. `goal` has the handles of those lemmas.
  ///
  /// An inner witness is *conditional* if it wins only the plays that satisfy some *side clauses*, which are
  /// over the opponent's variables. They count as further goal clauses, so their handles end `goal`.
  LemmaWriter(LemmaWriter& outer, const Strategy& inner, const Embedding& embedding,
              std::vector<ClauseId> goal, Clauses side_clauses = {});
  /// For an earlier witness of the same formula, whose AIG is the beginning of that of `outer`. It has the
  /// same goal clauses, but other functions. `links` has, for each literal of the winner's, the handle of the
  /// lemma by which it implies its earlier function.
  LemmaWriter(LemmaWriter& outer, const Strategy& earlier, const LitMap<ClauseId>& links);

  const Strategy& strategy() const { return strategy_; }
  /// Whether the claims and offers of the current lemma have made the signal true.
  bool is_true(Signal signal) const { return stream_.is_true(place(signal)); }
  /// Whether the current lemma needs no more hints.
  bool is_proved() const { return stream_.is_proved(); }

  ClauseId goal_clause(std::size_t position) const {
    return inner_goal_ ? (*inner_goal_)[position] : ClauseId{position + 1};
  }
  /// The link by which the literal, of a variable of the winner, implies its function.
  Fact link(Lit literal) const;
  /// The clause (-conjunction, operand), for signals that were made so by `Aig::create_and`. None if
  /// folding has left no such gate, since the two signals are equal or one of them is constant.
  ClauseId operand_clause(Signal conjunction, Signal operand) const {
    return stream_.operand_clause(place(conjunction), place(operand));
  }

  /// Adds a signal to the current lemma, and so assumes it false.
  void claim(Signal signal) { stream_.claim(place(signal)); }
  /// `signal_of` gives the signal for each item of the clause.
  template <class Clause, class SignalOf = std::identity>
  void offer(ClauseId id, const Clause& clause, SignalOf signal_of = {}) {
    stream_.offer(id, clause, [&](auto item) { return place(signal_of(item)); });
  }
  void offer(ClauseId id, Signal a, Signal b) { stream_.offer(id, place(a), place(b)); }
  void offer(const Fact& fact) { offer(fact.id, fact.signals); }
  /// Carries a value between a variable and its function, either way. Does nothing if it has none.
  void offer_link(Var var) {
    if (index(var) >= links_.size() || links_[var].variable == links_[var].function) return;
    const Links& links = links_[var];
    stream_.offer(links.first, ~links.variable, links.function);
    stream_.offer(links.second, links.variable, ~links.function);
  }
  /// Offers the goal clause at this position, which has these literals. Lemmas mostly speak of functions, and
  /// the clause of variables, so their links go before it.
  void offer_goal(std::size_t position, Literals clause) {
    for (const Lit literal : clause) offer_link(literal.var());
    offer(goal_clause(position), clause, input_of);
  }
  /// Carries values between a gate and its operands, either way. Does nothing for any other signal.
  void offer_gate(Signal signal) { stream_.offer_gate(place(signal)); }
  /// Carries a value between a result of `Aig::create_ite` and the branch that its condition selects.
  void offer_ite(Signal signal);
  /// The handle of a tautology is `ClauseId::None`, which may be offered and forgotten like any other.
  ClauseId conclude() { return stream_.conclude(); }

  /// No later lemma will cite this one. The clauses that were given stay.
  void forget(ClauseId id) {
    if (id > last_given_) stream_.forget(id);
  }

  /// Writes a stored derivation, whose given clauses are the goal clauses, and gives the handles of its
  /// conclusions. `fail` is told the position of a lemma that does not follow from its hints, and may throw.
  std::vector<ClauseId> replay(const Derivation& derivation,
                               const std::function<void(std::size_t)>& fail = {});

  /// Writes a lemma of at most three signals, whose hints `offer_hints` offers.
  template <class Offer>
  Fact prove(std::initializer_list<Signal> signals, Offer offer_hints) {
    for (const Signal signal : signals) claim(signal);
    offer_hints();
    return conclude_fact(signals);
  }

  /// Like `prove`, for hints that may get stuck while `split` has no value. Then the lemma is first proved
  /// with `split` added. Once the lemma is false, that helper makes `split` true, and the same hints serve
  /// again.
  template <class Offer>
  Fact prove_by_cases(std::initializer_list<Signal> signals, Signal split, Offer offer_hints) {
    for (const Signal signal : signals) claim(signal);
    offer_hints();
    if (stream_.is_proved()) return conclude_fact(signals);
    stream_.abandon();
    std::array<Signal, 4> helper{split};
    assert(signals.size() < helper.size());
    std::ranges::copy(signals, helper.begin() + 1);
    for (const Signal signal : helper) claim(signal);
    offer_hints();
    const ClauseId helper_id = conclude();
    const Fact result = prove(signals, [&] {
      offer(helper_id, helper);
      offer_hints();
    });
    forget(helper_id);
    return result;
  }

 private:
  /// The clauses (-v, f) and (v, -f). If f is constant, one of them is true, and is never cited.
  struct Links {
    ClauseId first = ClauseId::None;
    ClauseId second = ClauseId::None;
    /// v and f, as the stream numbers them. They are equal where a variable has no links.
    Signal variable;
    Signal function;
  };

  Signal place(Signal signal) const {
    assert(index(signal.node()) < places_.size());
    return places_[signal.node()] ^ signal.negative();
  }
  Fact conclude_fact(std::initializer_list<Signal> signals);

  LemmaStream& stream_;
  const Strategy& strategy_;
  NodeMap<Signal> places_;
  /// The last clause from before this writer's lemmas. `forget` deletes none up to it.
  ClauseId last_given_;
  /// Only for an inner witness: the handles of its goal clauses.
  std::optional<std::vector<ClauseId>> inner_goal_;
  Clauses side_clauses_;
  /// In an inner witness no variable has links: there a variable is its function.
  VarMap<Links> links_;
};

}  // namespace qwitness
