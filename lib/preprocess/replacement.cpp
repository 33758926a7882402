#include "preprocess/replacement.hpp"

#include <cassert>

#include "core/literal.hpp"
#include "preprocess/map/map.hpp"

namespace qwitness {

void Replacement::add(Lit literal, Lit image, ClauseRef implies_image, ClauseRef implied_by_image) {
  assert(!database_.is_universal(literal) && database_.depth(image) <= database_.depth(literal));
  images_.resize(2 * database_.map().variable_count());
  images_[literal] = {image, implies_image};
  images_[~literal] = {~image, implied_by_image};
  replaced_.push_back(literal);
  replaced_.push_back(~literal);
}

void Replacement::rewrite(ClauseRef clause) {
  rewritten_.reset(database_.map());
  forward_.clear();
  backward_.clear();
  bool is_tautology = false;
  for (Lit literal : database_[clause]) {
    if (images_[literal].literal.exists()) {
      forward_.push_back(images_[literal].implication);
      backward_.push_back(images_[~literal].implication);
      literal = images_[literal].literal;
    }
    is_tautology |= rewritten_[~literal];
    rewritten_.mark(literal);
  }
  forward_.push_back(clause);
  if (!is_tautology) backward_.push_back(database_.learn(rewritten_.literals(), forward_));
  database_.drop_implied(clause, backward_);
}

void Replacement::apply() {
  for (const Lit literal : replaced_) {
    database_.copy_clauses_with(literal, clauses_);
    for (const ClauseRef clause : clauses_) {
      if (clause != images_[~literal].implication) rewrite(clause);
    }
  }
  for (const Lit literal : replaced_) database_.drop_blocked(images_[~literal].implication, literal);
  replaced_.clear();
}

}  // namespace qwitness
