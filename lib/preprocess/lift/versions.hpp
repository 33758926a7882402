#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/sketch.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

/// The signal of each literal at the current step of a walk, and the lemma of each clause.
///
/// Many steps give a variable a new signal. To prove all its clauses again each time would take quadratic
/// time. But mostly the old signal of one of its literals implies the new one. So a clause keeps its lemma
/// over the old *version* of that literal, and is cited together with the implication. Chains of implications
/// are shortened as they are used, like the paths of a union-find structure.
class Versions {
 public:
  /// `signal_of` gives each variable its first signal.
  Versions(const Map& map, Sketch& sketch, const std::function<Signal(Var)>& signal_of);

  Signal signal(Lit literal) const { return versions_[current_[literal]].signal; }
  /// Valid until the next call.
  Signals signals(Literals literals);

  /// `implied` shows that the literal's old signal implies the new one, and `converse` the same for its
  /// negation. Where one is missing, the clauses with that literal must be proved again.
  void replace(Lit literal, Signal signal, Premise implied = {}, Premise converse = {});

  /// The lemma must be over the current signals.
  void settle(ClauseRef clause, Premise lemma);
  Premise lemma(ClauseRef clause) const { return lemmas_[clause]; }
  bool is_current(ClauseRef clause) const;
  /// Appends hints that act like the clause over the latest signals that its lemma implies.
  void cite(ClauseRef clause, Premises& hints);

 private:
  enum class VersionIndex : std::uint32_t { None = UINT32_MAX };
  friend constexpr std::uint32_t index(VersionIndex version) { return static_cast<std::uint32_t>(version); }

  struct Version {
    Signal signal;
    VersionIndex next = VersionIndex::None;
    Premise implies_next = {};
  };

  void append(Lit literal, Signal signal, Premise implied);
  /// Afterwards the version's `next` is the end of its chain.
  void shorten(VersionIndex version);

  const Map& map_;
  Sketch& sketch_;
  KeyedVector<VersionIndex, Version> versions_;
  LitMap<VersionIndex> current_;
  ClauseMap<Premise> lemmas_;
  /// Beside each literal of the map's clauses: the version that the lemma has.
  std::vector<VersionIndex> held_;
  std::vector<Signal> signals_;
  std::vector<VersionIndex> chain_;
};

}  // namespace qwitness
