#pragma once

#include <cstddef>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/database.hpp"
#include "preprocess/map/lit_marks.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/propagation.hpp"

namespace qwitness {

/// Widens a clause without changing the formula's truth, and drops it if it becomes implied or blocked
/// (Heule, Jarvisalo, Lonsing, Seidl and Biere 2015). A *hidden* literal is one that the other clauses make
/// false once the clause is. A *covered* literal is in the outer part of each partner that does not clash.
///
/// The wider clauses go into the map only on success, and only with the literals that were of use.
class HiddenLiterals {
 public:
  explicit HiddenLiterals(Database& database) : database_(database) {}

  void run();

 private:
  /// A pivot, and the false literals that its partners clash with.
  struct Block {
    Lit pivot;
    std::vector<Lit> clashes;
  };

  void try_clause(ClauseRef clause);
  void use_conflict(ClauseRef clause, ClauseRef conflict);
  /// True if the wide clause is blocked on the pivot. Otherwise it adds the covered literals.
  bool try_pivot(Lit pivot);
  /// The widest clause is implied by the conflict, or else blocked as the last block says.
  void drop_widened(ClauseRef clause, ClauseRef conflict);
  void mark_needed(ClauseRef conflict);

  Database& database_;
  ClauseCursor cursor_;
  Propagation propagation_{database_};
  std::vector<Block> blocks_;
  /// For a covered literal, its position in `blocks_`.
  VarMap<std::size_t> block_of_;
  std::vector<Lit> pivots_;
  std::vector<Lit> covered_;
  std::vector<Lit> clashes_;
  LitMarks needed_;
  std::vector<ClauseRef> hints_;
};

}  // namespace qwitness
