#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Turns a DRUP proof into LRAT: finds the hints of each lemma by unit propagation.
class HintFinder {
 public:
  HintFinder(std::size_t variables, const Clauses& inputs, LemmaSink& sink);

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
    Lit blocker;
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
