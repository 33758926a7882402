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
        in_set_(2 * formula.formula().prefix.size()),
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
      const std::optional<bool> has_proposal = solve(proposer_, soft_literals_);
      if (!has_proposal) return gauge;
      if (!*has_proposal) {
        if (!relax_core()) return {Gauge::Kind::Infinite, 0, {}};
        ++gauge.width;
        continue;
      }
      const std::optional<bool> has_model = solve(checker_, proposed_groups());
      if (has_model && !*has_model) return {Gauge::Kind::Exact, gauge.width, proposed_clause()};
      if (!has_model || !add_correction_set()) return gauge;
    }
  }

  /// The clauses that have the same literals of T, `inner`. Over T they are one clause.
  struct Group {
    std::vector<Lit> inner;
    /// For each clause, the proposer's literals which say that its outer literals are in S.
    Clauses needs;
    /// In the proposer, this implies that S selects a clause of the group. In the checker, it switches
    /// `inner` on.
    Lit is_selected;
  };

  Lit fresh() { return Lit(var_at(variables_++)); }

  /// Literals of U cost nothing, so S has one of each such variable, and the variable's value says which. A
  /// variable of X gets one variable for each of its literals, of which at most one is true, and a soft
  /// literal which says that neither is.
  void encode_outer_literals() {
    for (const Var var : formula_.formula().prefix.variables()) {
      const Lit positive(var);
      in_set_[positive] = positive;
      in_set_[~positive] = ~positive;
      if (formula_.part_of(positive) != Sigma3::Part::X) continue;
      in_set_[~positive] = fresh();
      proposer_.add(std::array{~in_set_[positive], ~in_set_[~positive]});
      const Lit is_absent = soft_literals_.emplace_back(fresh());
      for (const Lit literal : {positive, ~positive})
        proposer_.add(std::array{~is_absent, ~in_set_[literal]});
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
                                                     : needs.push_back(in_set_[literal]);
      std::ranges::sort(inner);
      needs_by_inner[inner].add(needs);
    }
    for (auto& [inner, needs] : needs_by_inner) {
      const Group& group = groups_.emplace_back(Group{inner, std::move(needs), fresh()});
      std::vector<Lit> clause = inner;
      clause.push_back(~group.is_selected);
      checker_.add(clause);
      clause = {~group.is_selected};
      for (std::size_t k = 0; k < group.needs.size(); ++k) {
        clause.push_back(fresh());
        for (const Lit needed : group.needs[k]) proposer_.add(std::array{~clause.back(), needed});
      }
      proposer_.add(clause);
    }
  }

  /// Whether the solver has a model under the assumptions. Nothing at the work limit.
  std::optional<bool> solve(SatSolver& solver, Literals assumptions) {
    ++calls_;
    const auto is_over_budget = [&] {
      return calls_ + proposer_.conflicts() + checker_.conflicts() > options_.work_limit;
    };
    if (is_over_budget()) return std::nullopt;
    for (const Lit assumption : assumptions) solver.assume(assumption);
    const SatSolver::Answer answer = solver.solve(is_over_budget);
    if (answer == SatSolver::Answer::Unknown) return std::nullopt;
    return answer == SatSolver::Answer::Satisfiable;
  }

  /// The soft literals s_1 ... s_k of the proposer's core cannot all hold, so the gauge is greater by one.
  /// MaxSAT resolution replaces them by the k - 1 soft literals  s_i or (s_1 and ... and s_{i-1}),  which
  /// together say that no second one fails. False if the core is empty: then no set S is left.
  bool relax_core() {
    std::vector<Lit> core;
    std::vector<Lit> others;
    for (const Lit soft : soft_literals_) (proposer_.has_failed(soft) ? core : others).push_back(soft);
    if (core.empty()) return false;
    soft_literals_ = std::move(others);
    Lit all_earlier = core.front();
    for (const Lit soft : Literals(core).subspan(1)) {
      const Lit is_not_second = soft_literals_.emplace_back(fresh());
      proposer_.add(std::array{~is_not_second, soft, all_earlier});
      const Lit all = fresh();
      for (const Lit part : {soft, all_earlier}) proposer_.add(std::array{~all, part});
      all_earlier = all;
    }
    return true;
  }

  /// The assumptions for the checker: the groups of which the proposed set S selects a clause.
  std::vector<Lit> proposed_groups() {
    std::vector<Lit> selected;
    for (const Group& group : groups_) {
      for (std::size_t k = 0; k < group.needs.size(); ++k) {
        if (!std::ranges::all_of(group.needs[k], [&](Lit needed) { return proposer_.is_true(needed); }))
          continue;
        selected.push_back(group.is_selected);
        break;
      }
    }
    return selected;
  }

  /// The literals of X in the proposed set S.
  std::vector<Lit> proposed_clause() {
    std::vector<Lit> clause;
    for (const Var var : formula_.formula().prefix.variables()) {
      for (const Lit literal : {Lit(var), ~Lit(var)}) {
        if (formula_.part_of(literal) == Sigma3::Part::X && proposer_.is_true(in_set_[literal]))
          clause.push_back(literal);
      }
    }
    return clause;
  }

  /// Step 3 of the search, from the checker's model. Each group that the model falsifies is tried in turn,
  /// and either joins the satisfied ones or the correction set. False at the work limit.
  bool add_correction_set() {
    std::vector<Lit> satisfied;
    std::vector<const Group*> open;
    for (const Group& group : groups_) open.push_back(&group);
    const auto take_model = [&] {
      std::erase_if(open, [&](const Group* group) {
        const bool is_met = std::ranges::any_of(group->inner, [&](Lit l) { return checker_.is_true(l); });
        if (is_met) satisfied.push_back(group->is_selected);
        return is_met;
      });
    };
    take_model();
    std::vector<Lit> correction_set;
    while (!open.empty()) {
      satisfied.push_back(open.back()->is_selected);
      open.pop_back();
      const std::optional<bool> has_model = solve(checker_, satisfied);
      if (!has_model) return false;
      if (*has_model) {
        take_model();
      } else {
        correction_set.push_back(satisfied.back());
        satisfied.pop_back();
      }
    }
    proposer_.add(correction_set);
    return true;
  }

  const Sigma3& formula_;
  const GaugeOptions& options_;
  SatSolver proposer_{SatSolver::Effort::ManyCalls};
  SatSolver checker_{SatSolver::Effort::ManyCalls};
  /// For each outer literal, the proposer's literal which says that it is in S.
  LitMap<Lit> in_set_;
  std::vector<Group> groups_;
  /// What the proposer assumes. At first, that no variable of X is in S.
  std::vector<Lit> soft_literals_;
  /// How many variables are in use. Both solvers share one numbering, which begins with the formula's
  /// variables.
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
