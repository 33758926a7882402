#include "preprocess/lift/versions.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <span>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

Versions::Versions(const Map& map, WitnessDraft& draft, const std::function<Signal(Var)>& signal_of)
    : map_(map),
      draft_(draft),
      current_(2 * map.variable_count()),
      lemmas_(map.clauses().size()),
      held_(map.clauses().total()) {
  for (const Var var : first_variables(map.variable_count())) replace(Lit(var), signal_of(var));
}

Signals Versions::signals(Literals literals) {
  signals_.clear();
  for (const Lit literal : literals) signals_.push_back(signal(literal));
  return signals_;
}

void Versions::add_version(Lit literal, Signal signal, Hint implied) {
  const auto fresh = static_cast<VersionIndex>(versions_.size());
  if (implied.exists()) {
    versions_[current_[literal]].next = fresh;
    versions_[current_[literal]].implies_next = implied;
  }
  versions_.push_back({signal});
  current_[literal] = fresh;
}

void Versions::replace(Lit literal, Signal signal, Hint implied, Hint converse) {
  add_version(literal, signal, implied);
  add_version(~literal, ~signal, converse);
}

void Versions::set_lemma(ClauseRef clause, Hint lemma) {
  lemmas_[clause] = lemma;
  std::size_t position = map_.clauses().start(index(clause));
  for (const Lit literal : map_[clause]) held_[position++] = current_[literal];
}

bool Versions::is_current(ClauseRef clause) const {
  std::size_t position = map_.clauses().start(index(clause));
  return std::ranges::all_of(map_[clause],
                             [&](Lit literal) { return held_[position++] == current_[literal]; });
}

void Versions::shorten(VersionIndex version) {
  chain_.clear();
  for (; versions_[versions_[version].next].next != VersionIndex::None; version = versions_[version].next)
    chain_.push_back(version);
  const VersionIndex last = versions_[version].next;
  for (; !chain_.empty(); chain_.pop_back()) {
    Version& earlier = versions_[chain_.back()];
    const std::array hints{versions_[earlier.next].implies_next, earlier.implies_next};
    earlier.implies_next = draft_.prove({~earlier.signal, versions_[last].signal}, hints);
    earlier.next = last;
  }
}

void Versions::cite(ClauseRef clause, Hints& hints) {
  if (clause == ClauseRef::None || !lemmas_[clause].exists()) return;
  const std::size_t first = hints.size();
  for (const VersionIndex held :
       std::span(held_).subspan(map_.clauses().start(index(clause)), map_[clause].size())) {
    if (versions_[held].next == VersionIndex::None) continue;
    shorten(held);
    hints.push_back(versions_[held].implies_next);
  }
  // Before the lemma the implications make old signals false. After it, one makes a new signal true.
  const std::size_t last = hints.size();
  hints.push_back(lemmas_[clause]);
  for (std::size_t i = first; i < last; ++i) hints.push_back(hints[i]);
}

}  // namespace qwitness
