#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/cnf.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Turns a RUP proof without hints, as CaDiCaL writes it, into one with hints.
///
/// For each lemma it assumes the lemma false, and propagates with two watched literals until a clause is
/// false. The hints are the reasons that this conflict rests on, each after those that make it unit.
///
/// Between two lemmas the trail holds only what follows without assumptions, and the reason of each such
/// literal is a unit clause. The method is forward RUP checking (Goldberg and Novikov 2003).
class HintFinder {
 public:
  HintFinder(const Cnf& cnf, LemmaSink& sink);

  /// Both do nothing once the empty clause has been written.
  void add(Literals lemma);
  void remove(Literals literals);

 private:
  struct Clause {
    /// The first two are watched.
    std::vector<Lit> literals;
    bool removed = false;
  };
  struct Watch {
    ClauseId clause;
    /// Another literal of the clause. While it is true, the clause need not be read.
    Lit shortcut;
  };

  Clause& clause(ClauseId id) { return clauses_[index(id) - 1]; }
  bool is_false(Lit literal) const { return is_true_[~literal] != 0; }
  ClauseId write(Literals lemma);
  void attach(ClauseId id);
  void assign(Lit literal, ClauseId reason);
  ClauseId propagate();
  void collect_hints(ClauseId conflict);
  /// Propagates without assumptions, and gives each new literal a unit lemma so that hints stay short.
  void settle();

  LemmaSink& sink_;
  std::vector<Clause> clauses_;
  std::unordered_multimap<std::uint64_t, ClauseId> by_fingerprint_;
  LitMap<std::vector<Watch>> watches_;
  LitMap<std::uint8_t> is_true_;
  VarMap<ClauseId> reasons_;
  VarMap<std::uint8_t> seen_;
  std::vector<Lit> trail_;
  std::size_t propagated_ = 0;
  std::size_t settled_ = 0;
  std::vector<ClauseId> hints_;
  bool refuted_ = false;
};

}  // namespace qwitness
