#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/literal.hpp"

namespace qwitness {

/// The partial assignment of unit propagation, with its trail and its implication graph. It knows no
/// quantifiers, and it leaves to its user how unit clauses are found.
///
/// The *reason* of a true literal l is a clause (l, k1, ..., kn) whose other literals became false before l
/// was assigned. A *decision*, or assumption, has no reason. A *root literal* holds without any decision: it
/// is not on the trail, and so survives backtracking.
///
/// The *hints* of a conflict are the reasons that it depends on, each after the reasons of its own literals,
/// and last the false clause. So each hint in turn is unit under the decisions and the hints before it, as in
/// an LRAT proof.
///
/// `ClauseId` is a 32-bit id of the user's, and `clauses[id]` must give the literals of that clause.
template <class ClauseId>
class Assignment {
 public:
  static constexpr ClauseId no_clause{UINT32_MAX};

  void resize(std::size_t variable_count) {
    is_true_.resize(2 * variable_count);
    reasons_.resize(variable_count);
    is_seen_.resize(variable_count);
  }

  bool is_true(Lit literal) const { return is_true_[literal] != 0; }
  bool is_false(Lit literal) const { return is_true_[~literal] != 0; }
  /// The variable must be assigned.
  ClauseId reason(Lit literal) const { return reasons_[literal.var()]; }
  /// The true literals, but for the root literals, in the order of their assignment.
  Literals trail() const { return trail_; }

  void assign_at_root(Lit literal, ClauseId reason) {
    assert(!is_false(literal));
    is_true_[literal] = 1;
    reasons_[literal.var()] = reason;
  }
  void unassign_at_root(Lit literal) { is_true_[literal] = 0; }

  void assign(Lit literal, ClauseId reason = no_clause) {
    assign_at_root(literal, reason);
    trail_.push_back(literal);
  }
  /// Unassigns the whole trail.
  void backtrack() {
    for (const Lit literal : trail_) is_true_[literal] = 0;
    trail_.clear();
  }

  /// Appends the hints by which `lemma` is RUP. Every decision must be the negation of one of its literals.
  template <class ClauseStore>
  void explain(Literals lemma, ClauseId conflict, const ClauseStore& clauses, std::vector<ClauseId>& hints) {
    // Whoever checks the lemma assumes its literals false, so they need no reason even if they have one.
    for (const Lit literal : lemma) see(literal);
    collect_hints(conflict, clauses, hints);
    forget_seen();
  }

  /// Conflict analysis by the decision scheme: the result is the clause that negates the decisions on which
  /// the conflict depends, the latest first. It replaces `lemma`, and its hints replace `hints`.
  template <class ClauseStore>
  void analyze(ClauseId conflict, const ClauseStore& clauses, std::vector<Lit>& lemma,
               std::vector<ClauseId>& hints) {
    lemma.clear();
    hints.clear();
    collect_hints(conflict, clauses, hints);
    for (auto literal = trail_.rbegin(); literal != trail_.rend(); ++literal) {
      if (is_seen_[literal->var()] != 0 && reason(*literal) == no_clause) lemma.push_back(~*literal);
    }
    forget_seen();
  }

 private:
  /// Marks the variable of a false literal. True if it was not marked before.
  bool see(Lit literal) {
    if (!is_false(literal) || std::exchange(is_seen_[literal.var()], 1) != 0) return false;
    seen_.push_back(literal.var());
    return true;
  }

  void forget_seen() {
    for (const Var var : seen_) is_seen_[var] = 0;
    seen_.clear();
  }

  /// A depth-first search backwards through the implication graph, which lists the reasons in post-order.
  template <class ClauseStore>
  void collect_hints(ClauseId conflict, const ClauseStore& clauses, std::vector<ClauseId>& hints) {
    for (path_.emplace_back(conflict, clauses[conflict]); !path_.empty();) {
      auto& [clause, unread] = path_.back();
      if (unread.empty()) {
        hints.push_back(clause);
        path_.pop_back();
        continue;
      }
      const Lit literal = std::exchange(unread, unread.subspan(1)).front();
      if (see(literal) && reason(literal) != no_clause)
        path_.emplace_back(reason(literal), clauses[reason(literal)]);
    }
  }

  LitMap<std::uint8_t> is_true_;
  VarMap<ClauseId> reasons_;
  std::vector<Lit> trail_;

  VarMap<std::uint8_t> is_seen_;
  std::vector<Var> seen_;
  /// The stack of `collect_hints`: clauses, each with the literals that the search has yet to visit.
  std::vector<std::pair<ClauseId, Literals>> path_;
};

}  // namespace qwitness
