#include "verbatim/shrinking.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "core/stopping.hpp"
#include "verbatim/corner_cases.hpp"
#include "verbatim/edits.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {
namespace {

/// The items from `first` up to, but without, `last`.
struct ItemRange {
  std::size_t first;
  std::size_t last;

  bool contains(std::size_t item) const { return first <= item && item < last; }
  template <class Item>
  std::span<const Item> of(const std::vector<Item>& items) const {
    return std::span(items).subspan(first, last - first);
  }
};

/// One edit, and the number of items to which it can be applied.
struct RangePass {
  std::size_t (*count)(const VerbatimFormula&);
  void (*apply)(VerbatimFormula&, ItemRange);
};

std::size_t count_clauses(const VerbatimFormula& formula) {
  return formula.clauses.size();
}

std::size_t count_gates(const VerbatimFormula& formula) {
  return formula.gates.size();
}

std::size_t count_blocks(const VerbatimFormula& formula) {
  return formula.prefix.size();
}

/// The formula must be compact, so that its variables come before its gates.
std::size_t count_variables(const VerbatimFormula& formula) {
  return formula.names.size() - formula.gates.size();
}

std::size_t count_literals(const VerbatimFormula& formula) {
  std::size_t count = 0;
  for (const std::vector<Lit>& clause : formula.clauses) count += clause.size();
  for (const VerbatimFormula::Gate& gate : formula.gates) count += gate.inputs.size();
  return count;
}

NameSet gates_in(const VerbatimFormula& formula, ItemRange range) {
  NameSet gates(formula.names.size());
  for (const VerbatimFormula::Gate& gate : range.of(formula.gates)) gates[gate.name] = 1;
  return gates;
}

void drop_clauses(VerbatimFormula& formula, ItemRange range) {
  const auto begin = formula.clauses.begin();
  formula.clauses.erase(begin + static_cast<std::ptrdiff_t>(range.first),
                        begin + static_cast<std::ptrdiff_t>(range.last));
}

void drop_gates(VerbatimFormula& formula, ItemRange range) {
  erase_names(formula, gates_in(formula, range));
}

void make_gates_variables(VerbatimFormula& formula, ItemRange range) {
  cut_gates(formula, gates_in(formula, range));
}

void drop_blocks(VerbatimFormula& formula, ItemRange range) {
  std::vector<Var> variables;
  for (const VerbatimFormula::Block& block : range.of(formula.prefix))
    variables.insert(variables.end(), block.variables.begin(), block.variables.end());
  erase_names(formula, set_of(formula, variables));
}

void make_blocks_existential(VerbatimFormula& formula, ItemRange range) {
  for (std::size_t i = range.first; i < range.last; ++i) formula.prefix[i].player = Player::Exists;
  join_blocks(formula);
}

void drop_variables(VerbatimFormula& formula, ItemRange range) {
  NameSet variables(formula.names.size());
  for (std::size_t i = range.first; i < range.last; ++i) variables[var_at(i)] = 1;
  erase_names(formula, variables);
}

template <bool value>
void assign_variables(VerbatimFormula& formula, ItemRange range) {
  const auto is_true = [&](Lit l) { return range.contains(index(l.var())) && l.negative() != value; };
  std::erase_if(formula.clauses, [&](const auto& clause) { return std::ranges::any_of(clause, is_true); });
  drop_variables(formula, range);
}

void drop_literals(VerbatimFormula& formula, ItemRange range) {
  std::size_t position = 0;
  const auto is_in_range = [&](Lit) { return range.contains(position++); };
  for (std::vector<Lit>& clause : formula.clauses) std::erase_if(clause, is_in_range);
  for (VerbatimFormula::Gate& gate : formula.gates) {
    std::erase_if(gate.inputs, is_in_range);
    fit_kind_to_inputs(gate);
  }
}

/// The coarse edits come first, since every later test is cheaper for what they remove.
constexpr auto range_passes = std::to_array<RangePass>({
    {count_clauses, drop_clauses},
    {count_gates, drop_gates},
    {count_gates, make_gates_variables},
    {count_blocks, drop_blocks},
    {count_variables, drop_variables},
    {count_variables, assign_variables<true>},
    {count_variables, assign_variables<false>},
    {count_literals, drop_literals},
    {count_blocks, make_blocks_existential},
});

/// Each edit that is kept makes this smaller, so shrinking ends.
std::array<std::size_t, 4> weight_of(const VerbatimFormula& formula) {
  const auto is_involved = [](const VerbatimFormula::Gate& gate) { return !gate.is_and_or(); };
  return {formula.names.size(), formula.clauses.size() + formula.gates.size() + count_literals(formula),
          formula.prefix.size() + variables_of(formula, Player::Forall).size(),
          static_cast<std::size_t>(std::ranges::count_if(formula.gates, is_involved))};
}

class Shrinker {
 public:
  Shrinker(VerbatimFormula formula, const FaultTest& shows_fault)
      : formula_(std::move(formula)), shows_fault_(shows_fault) {
    compact(formula_);
  }

  VerbatimFormula run() && {
    for (VerbatimFormula before; before != formula_;) {
      before = formula_;
      remove_needless_corner_cases();
      for (const RangePass& pass : range_passes) run_pass(pass);
      simplify_gates();
      if (before == formula_) identify_variables();
      VerbatimFormula renumbered = formula_;
      renumber(renumbered);
      if (renumbered != formula_) keep_if_faulty(std::move(renumbered));
    }
    return std::move(formula_);
  }

 private:
  bool keep_if_faulty(VerbatimFormula candidate) {
    if (!shows_fault_(candidate)) return false;
    formula_ = std::move(candidate);
    return true;
  }

  VerbatimFormula edited(const std::function<void(VerbatimFormula&)>& edit) const {
    stopping_point();
    VerbatimFormula candidate = formula_;
    edit(candidate);
    remove_corner_cases(candidate, barred_);
    compact(candidate);
    return candidate;
  }

  bool try_edit(const std::function<void(VerbatimFormula&)>& edit) {
    VerbatimFormula candidate = edited(edit);
    return weight_of(candidate) < weight_of(formula_) && keep_if_faulty(std::move(candidate));
  }

  /// These edits may add to the weight. But a corner case that has gone stays barred, so there are few.
  void remove_needless_corner_cases() {
    const CornerCases present = corner_cases_of(formula_);
    for (const CornerCase corner_case : all_corner_cases()) {
      if (!present.contains(corner_case)) barred_.insert(corner_case);
    }
    for (const CornerCase corner_case : present) {
      barred_.insert(corner_case);
      VerbatimFormula candidate = edited([](VerbatimFormula&) {});
      if (candidate != formula_ && !keep_if_faulty(std::move(candidate))) barred_.erase(corner_case);
    }
  }

  /// Goes from the last item to the first, so that an edit does not move the items that are still to come.
  void run_pass(const RangePass& pass) {
    for (std::size_t size = pass.count(formula_); size > 0; size = std::min(size / 2, pass.count(formula_))) {
      for (std::size_t last = pass.count(formula_); last > 0;) {
        const ItemRange range{last - std::min(last, size), last};
        try_edit([&](VerbatimFormula& formula) { pass.apply(formula, range); });
        last = std::min(range.first, pass.count(formula_));
      }
    }
  }

  void simplify_gates() {
    for (std::size_t i = formula_.gates.size(); i > 0; i = std::min(i - 1, formula_.gates.size()))
      simplify_gate(i - 1);
  }

  /// Puts one of the gate's inputs in its place, or else makes it an `and` or an `or`.
  void simplify_gate(std::size_t position) {
    const VerbatimFormula::Gate gate = formula_.gates[position];
    for (const Lit input : gate.inputs) {
      for (const Lit literal : {input, ~input}) {
        if (try_edit([&](VerbatimFormula& formula) { substitute(formula, gate.name, literal); })) return;
      }
    }
    if (gate.is_and_or() || !gate.bound.empty()) return;
    for (const auto kind : {VerbatimFormula::GateKind::And, VerbatimFormula::GateKind::Or}) {
      if (try_edit([&](VerbatimFormula& formula) { formula.gates[position].kind = kind; })) return;
    }
  }

  /// Makes two variables one. This finds what no removal does, but takes a test for each pair.
  void identify_variables() {
    constexpr std::size_t most_variables = 16;
    const std::size_t count = count_variables(formula_);
    if (count > most_variables) return;
    for (const Var var : first_variables(count)) {
      for (std::uint32_t code = 0; code < 2 * count; ++code) {
        const Lit other = Lit::from_code(code);
        if (other.var() != var &&
            try_edit([&](VerbatimFormula& formula) { substitute(formula, var, other); }))
          return;
      }
    }
  }

  VerbatimFormula formula_;
  const FaultTest& shows_fault_;
  /// The corner cases that the formula lacks.
  CornerCases barred_;
};

}  // namespace

VerbatimFormula shrink(VerbatimFormula formula, const FaultTest& shows_fault) {
  return Shrinker(std::move(formula), shows_fault).run();
}

}  // namespace qwitness
