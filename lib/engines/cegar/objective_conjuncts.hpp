#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"

namespace qwitness {

/// The conjuncts of one player's objective, and the quantifier levels at which they give initial constraints.
///
/// The initial constraint of a level is a conjunct with all literals of later levels taken to be true. That
/// is trivially true up to some level: for a clause, up to its innermost one. And once the conjunct reads
/// nothing after the player's previous level, that level has required it. Between the two lie few levels, so
/// the set-up of all levels together is linear, where trying each conjunct at each level would be quadratic.
class ObjectiveConjuncts {
 public:
  /// The graph must outlive this.
  ObjectiveConjuncts(const WideAig& graph, Signal objective);

  Signals all() const { return conjuncts_; }
  /// In the order of `all`. The levels must be the player's, and rise from call to call.
  std::vector<Signal> constraining(QuantifierLevel level);

 private:
  const WideAig& graph_;
  std::vector<Signal> conjuncts_;
  /// For each conjunct that no level has had yet: the first level that it constrains, and its position. The
  /// earliest level stands last.
  std::vector<std::pair<QuantifierLevel, std::uint32_t>> waiting_;
  /// The positions of the conjuncts that the last level has had.
  std::vector<std::uint32_t> current_;
};

}  // namespace qwitness
