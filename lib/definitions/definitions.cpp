#include "definitions/definitions.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/gate.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "definitions/local_refutation.hpp"
#include "proof/dependency/occurrences.hpp"
#include "witness/derivation/derivation.hpp"

namespace qwitness {
namespace {

/// Goes through the quantifier blocks from the outside in, and *settles* each variable: it gets a definition,
/// or is left free. A definition may read only settled variables, so the definitions form no cycle. A clause
/// is *ready* for a literal if all its other variables are settled, and a variable is tested, on its ready
/// clauses, each time it gains one.
class ClauseDefinitionFinder {
 public:
  explicit ClauseDefinitionFinder(const Formula& formula)
      : prefix_(formula.prefix),
        matrix_(formula.matrix),
        occurrences_(matrix_, prefix_.size()),
        refuter_(prefix_.size()),
        is_settled_(prefix_.size()),
        is_queued_(prefix_.size()),
        ready_(2 * prefix_.size()),
        tick_limit_(least_ticks + ticks_per_literal * matrix_.total()) {
    for (std::uint32_t k = 0; k < matrix_.size(); ++k) {
      unsettled_.push_back(static_cast<std::uint32_t>(matrix_[k].size()));
      if (matrix_[k].size() == 1) ready_[matrix_[k].front()].push_back(k);
    }
  }

  FoundDefinitions find(std::span<const Var> frozen) && {
    for (const Var var : frozen) settle(var);
    for (const Block& block : prefix_.blocks()) {
      if (block.player == Player::Exists) settle_block(block.variables);
      for (const Var var : block.variables) settle(var);
    }
    return {std::move(definitions_), ticks() + ticks_per_visit * matrix_.total()};
  }

 private:
  /// The budget is linear in the matrix, with a floor so that a small formula is searched in full.
  static constexpr std::uint64_t least_ticks = 10'000'000;
  static constexpr std::uint64_t ticks_per_literal = 500;
  /// The charge for copying or indexing one literal, against one tick for a literal that the refuter scans.
  static constexpr std::uint64_t ticks_per_visit = 10;

  std::uint64_t ticks() const { return refuter_.ticks() + ticks_; }

  void settle_block(VarRange variables) {
    block_ = variables;
    // When no variable can be defined, one must be left free. The first choice is a variable that even all
    // its clauses do not define, since no order of settling could. That test may take half the budget.
    std::vector<Var> order;
    std::vector<Var> promising;
    for (const Var var : variables) {
      const auto all = [&](Lit literal) {
        return std::vector(occurrences_[literal].begin(), occurrences_[literal].end());
      };
      const bool is_promising =
          ticks() < tick_limit_ / 2 && refute({Lit(var), all(~Lit(var)), all(Lit(var))});
      (is_promising ? promising : order).push_back(var);
      enqueue(var);
    }
    order.insert(order.end(), promising.begin(), promising.end());
    for (const Var var : order) {
      stopping_point();
      define_ready();
      settle(var);
    }
    to_test_.clear();
    one_sided_.clear();
    block_ = {};
  }

  void enqueue(Var var) {
    if (var < block_.first || var >= block_.last || std::exchange(is_queued_[var], 1) != 0) return;
    to_test_.push_back(var);
  }

  void settle(Var var) {
    if (std::exchange(is_settled_[var], 1) != 0) return;
    for (const Lit literal : {Lit(var), ~Lit(var)}) {
      for (const std::uint32_t k : occurrences_[literal]) {
        if (--unsettled_[k] != 1) continue;
        const Lit last = *std::ranges::find_if(matrix_[k], [&](Lit l) { return is_settled_[l.var()] == 0; });
        ready_[last].push_back(k);
        enqueue(last.var());
      }
    }
  }

  /// Defines variables until no ready clauses define another. Full definitions go first, since a one-sided
  /// one could take an input of theirs for its output.
  void define_ready() {
    while (!to_test_.empty() || !one_sided_.empty()) {
      if (to_test_.empty()) {
        const Lit head = one_sided_.front();
        one_sided_.pop_front();
        if (is_settled_[head.var()] == 0) adopt({head, ready_[~head], {}, /*is_one_sided=*/true});
        continue;
      }
      const Lit literal(to_test_.front());
      to_test_.pop_front();
      is_queued_[literal.var()] = 0;
      if (is_settled_[literal.var()] != 0 || try_to_define(literal)) continue;
      for (const Lit head : {literal, ~literal}) {
        if (ready_[~head].size() == occurrences_[~head].size()) one_sided_.push_back(head);
      }
    }
  }

  std::optional<Derivation> refute(const ClauseDefinition& definition) {
    Clauses rests = rests_of(definition, matrix_);
    ticks_ += ticks_per_visit * (rests.total() + rests.size());
    return refuter_.refute(std::move(rests));
  }

  /// Tests the variable on its ready clauses. The definition keeps those in the unsatisfiable core.
  bool try_to_define(Lit head) {
    if (ticks() > tick_limit_) return false;
    const ClauseDefinition all{head, ready_[~head], ready_[head]};
    std::optional<Derivation> proof = refute(all);
    if (!proof) return false;
    proof->trim();
    ClauseDefinition needed{head, {}, {}};
    for (const std::uint32_t rest : proof->cited_given_clauses()) {
      if (rest < all.allowing.size()) {
        needed.allowing.push_back(all.allowing[rest]);
      } else {
        needed.forcing.push_back(all.forcing[rest - all.allowing.size()]);
      }
    }
    // An engine's circuit form (circuit_qbf.hpp) compares each forcing clause with all allowing ones, so the
    // head is the literal with fewer forcing clauses.
    if (needed.forcing.size() > needed.allowing.size()) needed = {~head, needed.forcing, needed.allowing};
    // The proof of an engine's answer refutes the same rests again, within the same budget. So the core is
    // used only if that works.
    adopt(refute(needed) ? needed : all);
    return true;
  }

  void adopt(ClauseDefinition definition) {
    settle(definitions_.emplace_back(std::move(definition)).head.var());
  }

  const Prefix& prefix_;
  const Clauses& matrix_;
  Occurrences occurrences_;
  LocalRefuter refuter_;
  VarMap<std::uint8_t> is_settled_;
  VarMap<std::uint8_t> is_queued_;
  /// For each clause, how many of its variables are not settled.
  std::vector<std::uint32_t> unsettled_;
  /// The clauses in which this is the only literal that is not settled.
  LitMap<std::vector<std::uint32_t>> ready_;
  VarRange block_{};
  std::deque<Var> to_test_;
  std::deque<Lit> one_sided_;
  std::vector<ClauseDefinition> definitions_;
  std::uint64_t ticks_ = 0;
  std::uint64_t tick_limit_;
};

}  // namespace

FoundDefinitions find_definitions(const Formula& formula, std::span<const Var> frozen) {
  assert(formula.form == Formula::Form::Cnf);
  return ClauseDefinitionFinder(formula).find(frozen);
}

std::vector<ClauseDefinition> definitions_of_gates(const Formula& circuit) {
  std::vector<ClauseDefinition> definitions;
  std::uint32_t next = 0;
  Clauses clauses;
  for (const Gate& gate : circuit.gates) {
    ClauseDefinition& definition = definitions.emplace_back(ClauseDefinition{gate.output, {}, {}});
    clauses.clear();
    add_gate_clauses(gate, clauses);
    for (std::size_t k = 0; k < clauses.size(); ++k)
      (std::ranges::count(clauses[k], gate.output) == 0 ? definition.allowing : definition.forcing)
          .push_back(next++);
  }
  assert(next + 1 == circuit.matrix.size());
  return definitions;
}

std::vector<ClauseDefinition> definitions_of(const Formula& formula, std::uint64_t& ticks,
                                             std::span<const Var> frozen) {
  if (formula.form == Formula::Form::Circuit) return definitions_of_gates(formula);
  FoundDefinitions found = find_definitions(formula, frozen);
  ticks += found.ticks;
  return std::move(found.definitions);
}

Clauses rests_of(const ClauseDefinition& definition, const Clauses& matrix) {
  Clauses rests;
  for (const std::vector<std::uint32_t>* clauses : {&definition.allowing, &definition.forcing}) {
    for (const std::uint32_t k : *clauses) {
      for (const Lit literal : matrix[k]) {
        if (literal.var() != definition.head.var()) rests.push(literal);
      }
      rests.close();
    }
  }
  return rests;
}

}  // namespace qwitness
