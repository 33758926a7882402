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

#include "circuit/signal.hpp"
#include "preprocess/lift/conjunction.hpp"
#include "preprocess/lift/copied_clause.hpp"
#include "preprocess/lift/copy_resolution.hpp"
#include "preprocess/lift/sketch.hpp"

namespace qwitness {

Premise Unfolding::ordinary(Premise premise) const {
  return premise.kind() == Premise::Kind::Copied ? clauses_[premise.position()].lemma : premise;
}

Premise Unfolding::derive(Signals clause, Premises& hints) {
  if (clauses_.empty() && copies_.depth() == 0) return sketch_.prove(clause, hints);
  bool cites_copies = false;
  for (Premise& hint : hints) {
    cites_copies |= is_open(hint);
    if (!is_open(hint)) hint = ordinary(hint);
  }
  if (cites_copies) return unfold(clause, hints);
  // No hint has a copy, so the lemma holds without them.
  std::vector<Signal> kept;
  for (const Signal signal : clause) {
    if (copies_.real(signal) == signal) kept.push_back(signal);
  }
  return sketch_.prove(kept, hints);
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

/// True at a conflict.
bool Unfolding::propagate(Premise hint) {
  if (hint.kind() == Premise::Kind::Lemma)
    return propagate(sketch_.clause(hint), std::identity(), {hint, {}});
  if (hint.kind() == Premise::Kind::Copied) {
    return propagate(clauses_[hint.position()].literals, [](const auto& literal) { return literal.name; },
                     {hint, {}});
  }
  if (hint.kind() != Premise::Kind::Gate) return false;
  const std::optional<Sketch::Gate> gate = sketch_.gate(Node{hint.position()});
  if (!gate) return false;
  const Signal output(Node{hint.position()}, gate->is_negated);
  using Three = std::array<Signal, 3>;
  return std::ranges::any_of(std::array{Three{~output, gate->left}, Three{~output, gate->right},
                                        Three{output, ~gate->left, ~gate->right}},
                             [&](const Three& clause) {
                               return propagate(clause, std::identity(), {hint, {}, clause});
                             });
}

CopiedClause Unfolding::load(const Reason& reason) {
  if (is_open(reason.premise)) {
    fit(clauses_[reason.premise.position()]);
    return clauses_[reason.premise.position()];
  }
  CopiedClause clause{{}, {}, reason.premise};
  const bool is_gate = reason.premise.kind() == Premise::Kind::Gate;
  for (const Signal signal : is_gate ? Signals(reason.clause) : sketch_.clause(reason.premise)) {
    if (signal != always_false) clause.literals.push_back({signal, signal});
  }
  return clause;
}

bool Unfolding::has_inner_literal(const CopiedClause& clause) const {
  return std::ranges::any_of(clause.literals,
                             [&](const auto& literal) { return copies_.is_inner(literal.name); });
}

/// Makes the clause ready to meet one that has moves.
void Unfolding::fit(CopiedClause& clause) {
  if (clause.levels.size() < copies_.depth() && (!clause.is_ordinary() || has_inner_literal(clause)))
    clause = copies_.deepen(clause, copies_.depth(), /*value=*/false);
}

Premise Unfolding::unfold(Signals clause, const Premises& hints) {
  is_false_.resize(2 * sketch_.node_count());
  assume_false(always_false);
  for (const Signal signal : clause) assume_false(signal);
  const bool is_tautology =
      std::ranges::any_of(clause, [&](Signal signal) { return is_false_[~signal] != 0; });
  reasons_.clear();
  const bool is_proved =
      is_tautology || std::ranges::any_of(hints, [&](Premise hint) { return propagate(hint); });
  for (const Signal signal : falsified_) is_false_[signal] = 0;
  falsified_.clear();
  if (!is_proved) sketch_.reject();
  if (is_tautology) return {};

  CopiedClause running = load(reasons_.back());
  for (std::size_t i = reasons_.size() - 1; i-- > 0;) {
    const Signal pivot = reasons_[i].unit;
    if (std::ranges::count(running.literals, ~pivot, &CopiedClause::Literal::name) == 0) continue;
    CopiedClause reason = load(reasons_[i]);
    if (!reason.is_ordinary()) fit(running);
    if (!running.is_ordinary()) fit(reason);
    running = resolve_copies(reason, running, pivot, copies_, sketch_);
  }
  return keep(std::move(running));
}

Premise Unfolding::keep(CopiedClause clause) {
  if (clause.is_ordinary()) {
    // A gate stands for three clauses, so the one that is meant gets a lemma.
    return clause.lemma.kind() == Premise::Kind::Gate ? clause.prove(sketch_, {clause.lemma}) : clause.lemma;
  }
  if (!has_inner_literal(clause)) return cut(clause);
  clauses_.push_back(std::move(clause));
  return {Premise::Kind::Copied, clauses_.size() - 1};
}

Premise Unfolding::cut(const CopiedClause& clause) {
  std::vector<Signal> literals;
  std::vector<Signal> negated;
  for (const CopiedClause::Literal& literal : clause.literals) {
    literals.push_back(literal.name);
    negated.push_back(~literal.name);
  }
  const Conjunction is_false(sketch_, negated);
  const Signal condition = is_false.root();

  // Where the clause is false, no earlier entry of a list applies, so the play follows its moves.
  Premises hints;
  std::vector<Premises> entries;
  for (std::size_t level = 0; level < tails_.size(); ++level) {
    Tail& tail = tails_[level];
    const LevelMove& own = clause.levels[level];
    const Signal rest = sketch_.open();
    const Signal entry = sketch_.create_ite(condition, own.move, rest);
    sketch_.define(tail.signal, entry);
    Premises& reasons =
        entries.emplace_back(Premises{{}, tail.implied, tail.implies, Premise::gate(tail.signal)});
    sketch_.cite_choice(entry, reasons);
    tail.signal = rest;
    for (const Signal departure : {own.above, own.below}) {
      reasons.front() = Premise::gate(departure);
      if (departure != always_false) hints.push_back(sketch_.prove({~condition, ~departure}, reasons));
    }
  }
  clause.cite_upward(hints);
  is_false.cite_downward(hints);
  hints.push_back(clause.lemma);
  const Premise never_applies = sketch_.prove({~condition}, hints);

  for (std::size_t level = 0; level < tails_.size(); ++level) {
    Tail& tail = tails_[level];
    entries[level].front() = never_applies;
    tail.implied = sketch_.prove({~copies_.universal(level), tail.signal}, entries[level]);
    tail.implies = sketch_.prove({copies_.universal(level), ~tail.signal}, entries[level]);
  }
  hints = {never_applies};
  is_false.cite_upward(hints);
  return sketch_.prove(literals, hints);
}

void Unfolding::expand(Signal universal, std::uint32_t block) {
  copies_.add_level(universal, block);
  tails_.push_back({universal});
}

Premise Unfolding::instance(Premise clause, bool value) {
  if (is_open(clause)) return keep(copies_.deepen(clauses_[clause.position()], copies_.depth(), value));
  clause = ordinary(clause);
  if (clause.kind() != Premise::Kind::Lemma) return {};
  return keep(copies_.deepen(load({clause, {}}), copies_.depth(), value));
}

void Unfolding::close() {
  // What is left of each list stays open, and so is false.
  Premises all_false;
  for (std::size_t level = 0; level < tails_.size(); ++level)
    all_false.push_back(sketch_.prove({~copies_.universal(level)}, std::array{tails_[level].implied}));
  for (CopiedClause& clause : std::span(clauses_).subspan(first_open_)) {
    Premise lemma;
    if (std::ranges::all_of(clause.levels,
                            [](const LevelMove& level) { return level.move == always_false; }) &&
        std::ranges::all_of(clause.literals, [&](const auto& literal) {
          return copies_.real(literal.name) == literal.name;
        })) {
      fit(clause);
      Premises hints = all_false;
      clause.cite_upward(hints);
      std::vector<Signal> literals;
      for (const CopiedClause::Literal& literal : clause.literals) {
        literals.push_back(literal.name);
        const auto first = static_cast<std::ptrdiff_t>(hints.size());
        copies_.cite_meeting(literal.name, hints);
        std::reverse(hints.begin() + first, hints.end());
      }
      hints.push_back(clause.lemma);
      lemma = sketch_.prove(literals, hints);
    }
    clause = {{}, {}, lemma};
  }
  first_open_ = clauses_.size();
  tails_.clear();
  copies_.close_levels();
}

}  // namespace qwitness
