#include "families/gauge/gauge.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "core/stopping.hpp"
#include "families/gauge/sigma3.hpp"
#include "sat/sat_solver.hpp"

namespace qwitness {
namespace {

class GaugeSearch {
 public:
  GaugeSearch(const Sigma3& formula, const GaugeOptions& options)
      : formula_(formula),
        options_(options),
        piled_(2 * formula.formula().prefix.size()),
        variables_(formula.formula().prefix.size()) {
    encode_outer_literals();
    encode_clauses();
  }

  Gauge run() {
    Gauge gauge;
    try {
      return search(gauge);
    } catch (const Stopped&) {
      return gauge;
    }
  }

 private:
  /// `gauge` is a lower bound at all times.
  Gauge search(Gauge& gauge) {
    for (;;) {
      const std::optional<bool> has_proposal = solve(proposer_, wishes_);
      if (!has_proposal) return gauge;
      if (!*has_proposal) {
        if (!give_up_a_wish()) return {Gauge::Kind::Infinite, 0, {}};
        ++gauge.width;
        continue;
      }
      const std::optional<bool> has_model = solve(refuter_, proposed_groups());
      if (has_model && !*has_model) return {Gauge::Kind::Exact, gauge.width, proposed_clause()};
      if (!has_model || !rule_out_model()) return gauge;
    }
  }

  /// The clauses that have the same literals of T.
  struct Group {
    std::vector<Lit> inner;
    /// For each clause, what must be true in the proposer for it to be used.
    Clauses needs;
    /// In both solvers: one of them is used.
    Lit is_used;
  };

  Lit fresh() { return Lit(var_at(variables_++)); }

  /// Literals of U cost nothing, so one of each variable is always taken.
  void encode_outer_literals() {
    for (const Var var : formula_.formula().prefix.variables()) {
      const Lit positive(var);
      piled_[positive] = positive;
      piled_[~positive] = ~positive;
      if (formula_.part_of(positive) != Sigma3::Part::X) continue;
      piled_[~positive] = fresh();
      proposer_.add(std::array{~piled_[positive], ~piled_[~positive]});
      const Lit is_absent = wishes_.emplace_back(fresh());
      for (const Lit literal : {positive, ~positive}) proposer_.add(std::array{~is_absent, ~piled_[literal]});
    }
  }

  void encode_clauses() {
    const Clauses& matrix = formula_.formula().matrix;
    std::map<std::vector<Lit>, Clauses> needs_by_inner;
    for (std::size_t k = 0; k < matrix.size(); ++k) {
      std::vector<Lit> inner;
      std::vector<Lit> needs;
      for (const Lit literal : matrix[k])
        formula_.part_of(literal) == Sigma3::Part::T ? inner.push_back(literal)
                                                     : needs.push_back(piled_[literal]);
      std::ranges::sort(inner);
      needs_by_inner[inner].add(needs);
    }
    for (auto& [inner, needs] : needs_by_inner) {
      const Group& group = groups_.emplace_back(Group{inner, std::move(needs), fresh()});
      std::vector<Lit> clause = inner;
      clause.push_back(~group.is_used);
      refuter_.add(clause);
      clause = {~group.is_used};
      for (std::size_t k = 0; k < group.needs.size(); ++k) {
        clause.push_back(fresh());
        for (const Lit needed : group.needs[k]) proposer_.add(std::array{~clause.back(), needed});
      }
      proposer_.add(clause);
    }
  }

  /// Whether the solver has a model. Nothing at the limit.
  std::optional<bool> solve(SatSolver& solver, Literals assumptions) {
    ++calls_;
    const auto is_over_budget = [&] {
      return calls_ + proposer_.conflicts() + refuter_.conflicts() > options_.work_limit;
    };
    if (is_over_budget()) return std::nullopt;
    for (const Lit assumption : assumptions) solver.assume(assumption);
    const SatSolver::Answer answer = solver.solve(is_over_budget);
    if (answer == SatSolver::Answer::Unknown) return std::nullopt;
    return answer == SatSolver::Answer::Satisfiable;
  }

  /// One of the failed wishes must go, so the gauge is greater by one. New wishes say that no second one
  /// does. That is MaxSAT resolution. False if no wish is to blame.
  bool give_up_a_wish() {
    std::vector<Lit> core;
    std::vector<Lit> others;
    for (const Lit wish : wishes_) (proposer_.has_failed(wish) ? core : others).push_back(wish);
    if (core.empty()) return false;
    wishes_ = std::move(others);
    Lit all_earlier = core.front();
    for (const Lit wish : Literals(core).subspan(1)) {
      const Lit is_not_second = wishes_.emplace_back(fresh());
      proposer_.add(std::array{~is_not_second, wish, all_earlier});
      const Lit all = fresh();
      for (const Lit part : {wish, all_earlier}) proposer_.add(std::array{~all, part});
      all_earlier = all;
    }
    return true;
  }

  std::vector<Lit> proposed_groups() {
    std::vector<Lit> used;
    for (const Group& group : groups_) {
      for (std::size_t k = 0; k < group.needs.size(); ++k) {
        if (!std::ranges::all_of(group.needs[k], [&](Lit needed) { return proposer_.is_true(needed); }))
          continue;
        used.push_back(group.is_used);
        break;
      }
    }
    return used;
  }

  std::vector<Lit> proposed_clause() {
    std::vector<Lit> clause;
    for (const Var var : formula_.formula().prefix.variables()) {
      for (const Lit literal : {Lit(var), ~Lit(var)}) {
        if (formula_.part_of(literal) == Sigma3::Part::X && proposer_.is_true(piled_[literal]))
          clause.push_back(literal);
      }
    }
    return clause;
  }

  /// The model first grows to satisfy as many groups as it can, and one of the rest must then be used. False
  /// at the limit.
  bool rule_out_model() {
    std::vector<Lit> satisfied;
    std::vector<const Group*> open;
    for (const Group& group : groups_) open.push_back(&group);
    const auto take_model = [&] {
      std::erase_if(open, [&](const Group* group) {
        const bool is_met = std::ranges::any_of(group->inner, [&](Lit l) { return refuter_.is_true(l); });
        if (is_met) satisfied.push_back(group->is_used);
        return is_met;
      });
    };
    take_model();
    std::vector<Lit> rest;
    while (!open.empty()) {
      satisfied.push_back(open.back()->is_used);
      open.pop_back();
      const std::optional<bool> has_model = solve(refuter_, satisfied);
      if (!has_model) return false;
      if (*has_model) {
        take_model();
      } else {
        rest.push_back(satisfied.back());
        satisfied.pop_back();
      }
    }
    proposer_.add(rest);
    return true;
  }

  const Sigma3& formula_;
  const GaugeOptions& options_;
  SatSolver proposer_{SatSolver::Effort::ManyCalls};
  SatSolver refuter_{SatSolver::Effort::ManyCalls};
  /// For each outer literal, the proposer's literal that says it is in the set.
  LitMap<Lit> piled_;
  std::vector<Group> groups_;
  /// What the proposer assumes. At first, that no variable of X is in the set.
  std::vector<Lit> wishes_;
  std::size_t variables_;
  std::uint64_t calls_ = 0;
};

}  // namespace

Gauge find_gauge(const Sigma3& formula, const GaugeOptions& options) {
  Gauge gauge = GaugeSearch(formula, options).run();
  assert(gauge.kind != Gauge::Kind::Exact || gauge.clause.size() == gauge.width);
  return gauge;
}

}  // namespace qwitness
