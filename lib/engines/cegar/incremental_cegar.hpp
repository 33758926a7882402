#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "engines/cegar/refining.hpp"
#include "engines/engine.hpp"
#include "engines/statistics.hpp"

namespace qwitness {

class CegarSearch;

/// Incremental QBF solving, for a series of *queries* that differ only in which first moves are allowed. It
/// keeps a `CegarSearch` for each kind of refinement, with all that this has learned. They take turns, and
/// the one that answered the last query, the *leader*, gets most of the time.
class IncrementalCegar {
 public:
  /// A query may speak only of the `frozen` variables, which must be of the outermost block. A search is set
  /// up at its first turn. The conflict limit is for each search in all queries together.
  IncrementalCegar(const Formula& formula, std::vector<Var> frozen, const std::vector<Refining>& refinings,
                   EngineOptions options);
  ~IncrementalCegar();

  /// Begins a query: who wins if the first move must satisfy none of the excluded cubes, and must have the
  /// assumed literals? A cube stays excluded, so those of earlier queries come first, or may be left out.
  void ask(const FlatLists<Lit>& excluded, Literals assumed);
  /// An engine that goes on with the current query, and counts only the work that is done through it. Its
  /// witness is for the formula, and the opponent's is conditional (see `CegarSearch::prove`). Under assumed
  /// literals the opponent's has no lemmas, and only names the winner.
  std::unique_ptr<Engine> resume();
  bool has_answer() const { return is_answered_; }

 private:
  class Resumption;
  struct Member {
    Refining refining;
    std::unique_ptr<CegarSearch> search;
    bool knows_query = false;
    std::uint64_t ticks_in_query = 0;
  };

  /// Gives the next member a turn, unless all are at their conflict limit.
  bool take_turn();
  SolverStatistics statistics() const;

  const Formula& formula_;
  std::vector<Var> frozen_;
  EngineOptions options_;
  std::vector<Member> members_;
  std::size_t leader_ = 0;
  /// The most ticks that a leader has needed for a query. No other member gets a turn before it has had them.
  std::uint64_t head_start_ = 0;
  bool is_answered_ = false;
  FlatLists<Lit> excluded_;
  std::vector<Lit> assumed_;
};

}  // namespace qwitness
