#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "preprocess/lift/witness_draft.hpp"
#include "preprocess/map/map.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

/// The signal of each literal, and the lemma of each clause, at the current point of a pass over the steps of
/// preprocessing (clause_lifter.hpp). A *signal* is a literal of the witness's circuit, and the *lemma* of a
/// clause is a RUP lemma: the clause over the signals of its literals.
///
/// Many steps give a variable a new signal, which is a new *version* of its two literals. To prove all its
/// clauses again each time would take quadratic time. But mostly the old signal of one of its literals
/// implies the new one. So a clause keeps its lemma over the old version of that literal, and is cited
/// together with the implication. Chains of implications are shortened as they are used, by the path
/// compression of union-find.
class Versions {
 public:
  /// `signal_of` gives each variable its first signal.
  Versions(const Map& map, WitnessDraft& draft, const std::function<Signal(Var)>& signal_of);

  Signal signal(Lit literal) const { return versions_[current_[literal]].signal; }
  /// Valid until the next call.
  Signals signals(Literals literals);

  /// Gives the literal a new signal. `implied` acts as the clause (-old, new), and `converse` as (old, -new).
  /// Where one is missing, the clauses with that literal must be proved again.
  void replace(Lit literal, Signal signal, Hint implied = {}, Hint converse = {});

  /// The lemma must be over the current signals.
  void set_lemma(ClauseRef clause, Hint lemma);
  Hint lemma(ClauseRef clause) const { return lemmas_[clause]; }
  /// Whether the clause's lemma has the current version of each literal.
  bool is_current(ClauseRef clause) const;
  /// Appends hints that act like the clause over the latest signals that its lemma implies.
  void cite(ClauseRef clause, Hints& hints);

 private:
  enum class VersionIndex : std::uint32_t { None = UINT32_MAX };
  friend constexpr std::uint32_t index(VersionIndex version) { return static_cast<std::uint32_t>(version); }

  struct Version {
    Signal signal;
    /// A later version that this one implies, and the hint that acts as that implication.
    VersionIndex next = VersionIndex::None;
    Hint implies_next = {};
  };

  void add_version(Lit literal, Signal signal, Hint implied);
  /// Afterwards the version's `next` is the end of its chain.
  void shorten(VersionIndex version);

  const Map& map_;
  WitnessDraft& draft_;
  KeyedVector<VersionIndex, Version> versions_;
  LitMap<VersionIndex> current_;
  ClauseMap<Hint> lemmas_;
  /// Beside each literal of the map's clauses: the version that the clause's lemma has. The literals of
  /// clause k begin at `map_.clauses().start(k)`.
  std::vector<VersionIndex> held_;
  std::vector<Signal> signals_;
  std::vector<VersionIndex> chain_;
};

}  // namespace qwitness
