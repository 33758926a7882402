#pragma once

#include <cstddef>

#include "core/formula.hpp"
#include "witness/derivation/hint.hpp"

namespace qwitness {

// A true CNF is certified by refuting "some clause is false". The goal clauses (core/formula.hpp) say that
// with a selector variable t_k for each clause k, in this order: (t_k, -l) for each literal l of each clause
// k, as the literals stand in the matrix, and then (-t_1 ... -t_m). The two hints here name those clauses.

/// The goal clause (t_k, -l), where l is literal i of clause k. Both count from 0.
inline Hint literal_implies_selector(const Formula& cnf, std::size_t k, std::size_t i) {
  return Hint::given(cnf.matrix.start(k) + i);
}

/// The goal clause (-t_1 ... -t_m).
inline Hint some_selector_is_false(const Formula& cnf) {
  return Hint::given(cnf.matrix.total());
}

}  // namespace qwitness
