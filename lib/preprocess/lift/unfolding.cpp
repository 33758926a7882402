#include "preprocess/lift/unfolding.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "circuit/and_tree.hpp"
#include "circuit/signal.hpp"
#include "preprocess/lift/annotated_clause.hpp"
#include "preprocess/lift/annotated_resolution.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

Hint Unfolding::ordinary(Hint hint) const {
  return hint.kind() == Hint::Kind::Deferred ? clauses_[hint.position()].lemma : hint;
}

Hint Unfolding::derive(Signals clause, Hints& hints) {
  if (clauses_.empty() && expansions_.count() == 0) return draft_.prove(clause, hints);
  bool cites_copies = false;
  for (Hint& hint : hints) {
    cites_copies |= is_annotated(hint);
    if (!is_annotated(hint)) hint = ordinary(hint);
  }
  if (cites_copies) return unfold(clause, hints);
  // No hint has a copy, so the lemma holds without them.
  std::vector<Signal> kept;
  for (const Signal signal : clause) {
    if (expansions_.original(signal) == signal) kept.push_back(signal);
  }
  return draft_.prove(kept, hints);
}

void Unfolding::assume_false(Signal signal) {
  is_false_[signal] = 1;
  falsified_.push_back(signal);
}

template <class Clause, class SignalOf>
bool Unfolding::propagate(const Clause& clause, SignalOf signal_of, Reason reason) {
  for (const auto& item : clause) {
    const Signal signal = signal_of(item);
    if (is_false_[signal] != 0 || signal == reason.unit) continue;
    if (reason.unit != always_false || is_false_[~signal] != 0) return false;
    reason.unit = signal;
  }
  reasons_.push_back(reason);
  if (reason.unit == always_false) return true;
  assume_false(~reason.unit);
  return false;
}

bool Unfolding::propagate(Hint hint) {
  if (hint.is_lemma()) return propagate(draft_.clause(hint), std::identity(), {hint, {}});
  if (hint.kind() == Hint::Kind::Deferred) {
    return propagate(clauses_[hint.position()].literals, [](const auto& literal) { return literal.name; },
                     {hint, {}});
  }
  if (hint.kind() != Hint::Kind::Gate) return false;
  const std::optional<WitnessDraft::Definition> gate = draft_.definition(Node{hint.position()});
  if (!gate) return false;
  const Signal output(Node{hint.position()}, gate->is_negated);
  // A binary clause is padded with the default signal, which is the constant false.
  using Three = std::array<Signal, 3>;
  return std::ranges::any_of(std::array{Three{~output, gate->left}, Three{~output, gate->right},
                                        Three{output, ~gate->left, ~gate->right}},
                             [&](const Three& clause) {
                               return propagate(clause, std::identity(), {hint, {}, clause});
                             });
}

AnnotatedClause Unfolding::load(const Reason& reason) {
  if (is_annotated(reason.hint)) {
    complete_moves(clauses_[reason.hint.position()]);
    return clauses_[reason.hint.position()];
  }
  AnnotatedClause clause{{}, {}, reason.hint};
  const bool is_gate = reason.hint.kind() == Hint::Kind::Gate;
  for (const Signal signal : is_gate ? Signals(reason.clause) : draft_.clause(reason.hint)) {
    if (signal != always_false) clause.literals.push_back({signal, signal});
  }
  return clause;
}

bool Unfolding::has_inner_literal(const AnnotatedClause& clause) const {
  return std::ranges::any_of(clause.literals,
                             [&](const auto& literal) { return expansions_.is_inner(literal.name); });
}

void Unfolding::complete_moves(AnnotatedClause& clause) {
  if (clause.moves.size() < expansions_.count() && (!clause.is_ordinary() || has_inner_literal(clause)))
    clause = expansions_.annotate(clause, /*value=*/false);
}

Hint Unfolding::unfold(Signals clause, const Hints& hints) {
  is_false_.resize(2 * draft_.aig().node_count());
  assume_false(always_false);
  for (const Signal signal : clause) assume_false(signal);
  const bool is_tautology =
      std::ranges::any_of(clause, [&](Signal signal) { return is_false_[~signal] != 0; });
  reasons_.clear();
  const bool is_proved =
      is_tautology || std::ranges::any_of(hints, [&](Hint hint) { return propagate(hint); });
  for (const Signal signal : falsified_) is_false_[signal] = 0;
  falsified_.clear();
  if (!is_proved) draft_.reject();
  if (is_tautology) return Hint::none();

  // The conflict is resolved with the reasons in reverse order, as in conflict analysis.
  AnnotatedClause running = load(reasons_.back());
  for (std::size_t i = reasons_.size() - 1; i-- > 0;) {
    const Signal pivot = reasons_[i].unit;
    if (std::ranges::count(running.literals, ~pivot, &AnnotatedClause::Literal::name) == 0) continue;
    AnnotatedClause reason = load(reasons_[i]);
    // Beside a premise with moves, `resolve_annotated` allows an ordinary one only if that has no inner
    // literal.
    if (!reason.is_ordinary()) complete_moves(running);
    if (!running.is_ordinary()) complete_moves(reason);
    running = resolve_annotated(reason, running, pivot, expansions_, draft_);
  }
  return keep(std::move(running));
}

Hint Unfolding::keep(AnnotatedClause clause) {
  if (clause.is_ordinary()) {
    // A gate stands for three clauses, so the one that is meant gets a lemma.
    return clause.lemma.kind() == Hint::Kind::Gate ? clause.prove(draft_, {clause.lemma}) : clause.lemma;
  }
  if (!has_inner_literal(clause)) return cut(clause);
  clauses_.push_back(std::move(clause));
  return Hint::deferred(clauses_.size() - 1);
}

/// A cut is a universal reduction in all but name. Each universal's decision list gets the entry "if the
/// clause is false, play its move". The clause's lemma then refutes that condition, which gives the ordinary
/// clause, and lets the tails move on.
Hint Unfolding::cut(const AnnotatedClause& clause) {
  std::vector<Signal> literals;
  std::vector<Signal> negated;
  for (const AnnotatedClause::Literal& literal : clause.literals) {
    literals.push_back(literal.name);
    negated.push_back(~literal.name);
  }
  const AndTree is_false(draft_.aig(), negated);
  const Signal condition = is_false.root();

  // Where the clause is false, no earlier entry of a list applies, so the play follows its moves.
  Hints hints;
  std::vector<Hints> entries;
  for (std::size_t i = 0; i < tails_.size(); ++i) {
    Tail& tail = tails_[i];
    const UniversalMove& own = clause.moves[i];
    const Signal rest = draft_.create_open();
    const Signal entry = draft_.aig().create_ite(condition, own.move, rest);
    draft_.define(tail.signal, entry);
    // The first hint is a slot for the reason of each lemma that these hints serve.
    Hints& reasons = entries.emplace_back(Hints{{}, tail.implied, tail.implies, Hint::gate(tail.signal)});
    cite_ite(draft_.aig(), entry, reasons);
    tail.signal = rest;
    for (const Signal deviation : {own.wrongly_true, own.wrongly_false}) {
      reasons.front() = Hint::gate(deviation);
      if (deviation != always_false) hints.push_back(draft_.prove({~condition, ~deviation}, reasons));
    }
  }
  clause.cite_moves_upward(hints);
  cite_downward(is_false, hints);
  hints.push_back(clause.lemma);
  const Hint never_applies = draft_.prove({~condition}, hints);

  for (std::size_t i = 0; i < tails_.size(); ++i) {
    Tail& tail = tails_[i];
    // The condition is false, so the universal, which equals the old tail, equals the new one.
    entries[i].front() = never_applies;
    tail.implied = draft_.prove({~expansions_.universal(i), tail.signal}, entries[i]);
    tail.implies = draft_.prove({expansions_.universal(i), ~tail.signal}, entries[i]);
  }
  hints = {never_applies};
  cite_upward(is_false, hints);
  return draft_.prove(literals, hints);
}

void Unfolding::expand(Signal universal, std::uint32_t block) {
  expansions_.open(universal, block);
  tails_.push_back({universal});
}

Hint Unfolding::instance(Hint clause, bool value) {
  if (is_annotated(clause)) return keep(expansions_.annotate(clauses_[clause.position()], value));
  clause = ordinary(clause);
  if (!clause.is_lemma()) return Hint::none();
  return keep(expansions_.annotate(load({clause, {}}), value));
}

void Unfolding::close() {
  // The tails stay open nodes, and so are false. Hence so is each universal, and a clause whose moves and
  // annotations are all false is an ordinary one.
  Hints all_false;
  for (std::size_t i = 0; i < tails_.size(); ++i)
    all_false.push_back(draft_.prove({~expansions_.universal(i)}, std::array{tails_[i].implied}));
  for (AnnotatedClause& clause : std::span(clauses_).subspan(first_open_)) {
    Hint lemma;
    if (std::ranges::all_of(clause.moves,
                            [](const UniversalMove& one) { return one.move == always_false; }) &&
        std::ranges::all_of(clause.literals, [&](const auto& literal) {
          return expansions_.original(literal.name) == literal.name;
        })) {
      complete_moves(clause);
      Hints hints = all_false;
      clause.cite_moves_upward(hints);
      std::vector<Signal> literals;
      for (const AnnotatedClause::Literal& literal : clause.literals) {
        literals.push_back(literal.name);
        const auto first = static_cast<std::ptrdiff_t>(hints.size());
        expansions_.cite_holding(literal.name, hints);
        std::reverse(hints.begin() + first, hints.end());
      }
      hints.push_back(clause.lemma);
      lemma = draft_.prove(literals, hints);
    }
    clause = {{}, {}, lemma};
  }
  first_open_ = clauses_.size();
  tails_.clear();
  expansions_.close_all();
}

}  // namespace qwitness
