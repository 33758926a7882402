#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// The merged literals of a long-distance proof, each with its phase function (Peitl 2019, Definition 18).
///
/// A merged literal of the variable u stands for its effective literal, u <-> phase, where the phase reads
/// only what is left of u. Clauses hold it as the positive literal of a new variable, numbered from `first`
/// on, after all others.
class MergedLiterals {
 public:
  struct Entry {
    Var var;
    Signal phase;
  };

  MergedLiterals(Var first, std::vector<Entry> entries) : first_(first), entries_(std::move(entries)) {}

  Var first() const { return first_; }
  VarRange variables() const { return {first_, var_at(index(first_) + entries_.size())}; }
  bool contains(Lit literal) const { return index(literal) >= 2 * index(first_); }

  /// The variable u of a merged literal. For any other literal, its own.
  Var variable_of(Lit literal) const {
    return contains(literal) ? entries_[position(literal)].var : literal.var();
  }
  /// The value of its variable under which the literal is true. That is a constant unless it is merged.
  Signal phase_of(Lit literal) const {
    return contains(literal) ? entries_[position(literal)].phase : always_true ^ literal.negative();
  }

  void set_phase(Lit merged, Signal phase) { entries_[position(merged)].phase = phase; }

 private:
  std::size_t position(Lit merged) const { return index(merged.var()) - index(first_); }

  Var first_;
  std::vector<Entry> entries_;
};

}  // namespace qwitness
