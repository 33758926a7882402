#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/number_index.hpp"
#include "core/prefix.hpp"

namespace qwitness {

/// Makes a CNF formula from QDIMACS numbers.
class FormulaBuilder {
 public:
  /// Appends the variable to the prefix. False if it is there already. The whole prefix must be given before
  /// the first clause.
  bool quantify(Player player, std::uint32_t number);
  /// Drops repeated literals. A tautology is dropped whole, but keeps its place in the count of clauses.
  void add_clause(std::span<const std::int32_t> clause);
  void add_clause(std::initializer_list<std::int32_t> clause) {
    add_clause(std::span(clause.begin(), clause.size()));
  }

  /// Variables that only clauses name. They are bound outermost, existentially.
  std::span<const std::uint32_t> free_variables() const { return free_; }

  Formula finish(std::uint64_t declared_variables = 0) &&;

 private:
  std::uint32_t add_free_variable(std::uint32_t number);

  /// From a QDIMACS number to a provisional variable. Those count in the order of their appearance, the
  /// quantified ones and then the free ones, until `finish` renumbers them in prefix order.
  NumberIndex positions_;
  std::vector<std::pair<Player, std::uint32_t>> quantified_;
  std::vector<std::uint32_t> free_;
  /// The last clause that had the literal, counted from 1 among all that were added, tautologies included.
  LitMap<std::uint32_t> in_clause_;
  Formula formula_;
};

}  // namespace qwitness
