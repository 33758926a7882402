#include "engines/qcdcl/state/constraints.hpp"

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>

#include "core/limits.hpp"
#include "core/literal.hpp"
#include "engines/qcdcl/state/constraint_type.hpp"
#include "proof/dag/step.hpp"

namespace qwitness {

ConstraintRef ConstraintArena::add(ConstraintType type, Literals literals, StepId step) {
  const std::size_t start = words_.size();
  // A watch keeps the reference in 31 bits.
  limits::require(start + header_words + literals.size(), INT32_MAX, "literals in the solver");
  words_.resize(start + header_words);
  words_.insert(words_.end(), literals.begin(), literals.end());
  Constraint& constraint = *new (&words_[start]) Constraint{};
  constraint.step = step;
  constraint.size = static_cast<std::uint32_t>(literals.size());
  // The search for a new watch begins behind the two watched literals.
  constraint.search_from = 2;
  constraint.type = type;
  return refs_.emplace_back(static_cast<ConstraintRef>(start));
}

void ConstraintArena::compact() {
  most_words_ = most_words();
  std::size_t end = 0;
  std::size_t kept = 0;
  for (const ConstraintRef ref : refs_) {
    const Constraint& constraint = (*this)[ref];
    if (constraint.garbage) continue;
    const std::size_t words = header_words + constraint.size;
    std::memmove(static_cast<void*>(&words_[end]), &constraint, words * sizeof(Lit));
    refs_[kept++] = static_cast<ConstraintRef>(end);
    end += words;
  }
  words_.resize(end);
  refs_.resize(kept);
  ++compactions_;
}

}  // namespace qwitness
