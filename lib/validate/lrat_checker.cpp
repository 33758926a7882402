#include "validate/lrat_checker.hpp"

#include <cstddef>
#include <span>

#include "core/breach.hpp"
#include "core/error.hpp"
#include "core/lemma_sink.hpp"
#include "core/literal.hpp"

namespace qwitness {

void LratChecker::add(ClauseId id, Literals lemma, std::span<const ClauseId> hints) {
  for (const Lit literal : lemma) {
    if (index(literal) >= is_false_.size()) {
      throw Rejection({Rule::Lemma}, "lemma {} has variable {}, which the CNF lacks", index(id),
                      index(literal.var()) + 1);
    }
    is_false_[literal] = 1;
  }
  if (!hints_reach_conflict(id, hints))
    throw Rejection({Rule::Lemma}, "the hints of lemma {} reach no conflict", index(id));
  for (const Lit literal : lemma) is_false_[literal] = 0;
  for (const Lit literal : falsified_) is_false_[literal] = 0;
  falsified_.clear();
  clauses_.add(id, lemma);
  refuted_ |= lemma.empty();
}

[[gnu::flatten]] bool LratChecker::hints_reach_conflict(ClauseId id, std::span<const ClauseId> hints) {
  for (const ClauseId hint : hints) {
    Lit unit;
    std::size_t open = 0;
    // Counts the literals that are not false, a repeated one once. No branch depends on a literal, since the
    // processor could not foresee it.
    for (const Lit literal : clauses_[hint]) {
      const bool is_open = is_false_[literal] == 0 && literal != unit;
      open += is_open ? 1 : 0;
      unit = is_open ? literal : unit;
    }
    if (open == 0) return true;
    if (open > 1) throw Rejection({Rule::Lemma}, "hint {} of lemma {} is not unit", index(hint), index(id));
    is_false_[~unit] = 1;
    falsified_.push_back(~unit);
  }
  return false;
}

void LratChecker::remove(std::span<const ClauseId> ids) {
  for (const ClauseId id : ids) clauses_.remove(id);
}

void LratChecker::finish() {
  if (!refuted_) throw Rejection({Rule::Lemma}, "the LRAT proof does not derive the empty clause");
}

}  // namespace qwitness
