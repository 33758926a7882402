#include "verbatim/corner_cases.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "verbatim/edits.hpp"
#include "verbatim/verbatim_formula.hpp"

namespace qwitness {
namespace {

enum class Twin : std::uint8_t { Same, Negated };

/// Removes from a list each literal that an earlier one repeats, or else negates.
class TwinRemover {
 public:
  TwinRemover(const VerbatimFormula& formula, Twin twin)
      : last_list_(2 * formula.names.size()), twin_(twin) {}

  /// Says whether there was any.
  bool operator()(std::vector<Lit>& literals) {
    ++list_;
    return std::erase_if(literals, [this](Lit literal) {
             if (last_list_[literal ^ (twin_ == Twin::Negated)] == list_) return true;
             last_list_[literal] = list_;
             return false;
           }) > 0;
  }

 private:
  LitMap<std::size_t> last_list_;
  std::size_t list_ = 0;
  Twin twin_;
};

void remove_tautologies(VerbatimFormula& formula) {
  TwinRemover remove(formula, Twin::Negated);
  for (std::vector<Lit>& clause : std::exchange(formula.clauses, {})) {
    if (!remove(clause)) formula.clauses.push_back(std::move(clause));
  }
}

void remove_repeated_literals(VerbatimFormula& formula) {
  std::ranges::for_each(formula.clauses, TwinRemover(formula, Twin::Same));
}

template <Twin twin>
void remove_twin_inputs(VerbatimFormula& formula) {
  TwinRemover remove(formula, twin);
  for (VerbatimFormula::Gate& gate : formula.gates) {
    if (remove(gate.inputs)) fit_kind_to_inputs(gate);
  }
}

void remove_empty_gates(VerbatimFormula& formula) {
  NameSet is_empty(formula.names.size());
  for (const VerbatimFormula::Gate& gate : formula.gates) is_empty[gate.name] = gate.inputs.empty() ? 1 : 0;
  cut_gates(formula, is_empty);
}

void remove_empty_clauses(VerbatimFormula& formula) {
  std::erase(formula.clauses, std::vector<Lit>());
}

void remove_universal_clauses(VerbatimFormula& formula) {
  const NameSet is_universal = set_of(formula, variables_of(formula, Player::Forall));
  std::erase_if(formula.clauses, [&](const std::vector<Lit>& clause) {
    return !clause.empty() && std::ranges::all_of(clause, [&](Lit l) { return is_universal[l.var()] != 0; });
  });
}

void give_a_clause(VerbatimFormula& formula) {
  if (formula.is_circuit() || !formula.clauses.empty()) return;
  const Var var = formula.add_name();
  quantify_innermost(formula, Player::Exists, var);
  formula.clauses.push_back({Lit(var)});
}

void bind_free_variables(VerbatimFormula& formula) {
  for (VerbatimFormula::Block& block : formula.prefix) block.is_free = false;
  if (formula.is_circuit()) return;
  NameSet is_free = occurring_names(formula);
  for (const VerbatimFormula::Block& block : formula.prefix) {
    for (const Var var : block.variables) is_free[var] = 0;
  }
  for (const Var var : formula.all_names()) {
    if (is_free[var] == 0) continue;
    if (formula.prefix.empty() || formula.prefix.front().player == Player::Forall)
      formula.prefix.insert(formula.prefix.begin(), {Player::Exists, {}});
    formula.prefix.front().variables.push_back(var);
  }
}

void remove_unused_gates(VerbatimFormula& formula) {
  if (!formula.is_circuit()) return;
  VarMap<const VerbatimFormula::Gate*> unvisited(formula.names.size());
  for (const VerbatimFormula::Gate& gate : formula.gates) unvisited[gate.name] = &gate;
  for (std::vector<Lit> pending{formula.output}; !pending.empty();) {
    const VerbatimFormula::Gate* gate = std::exchange(unvisited[pending.back().var()], nullptr);
    pending.pop_back();
    if (gate != nullptr) pending.insert(pending.end(), gate->inputs.begin(), gate->inputs.end());
  }
  std::erase_if(formula.gates, [&](const auto& gate) { return unvisited[gate.name] != nullptr; });
}

void remove_unused_variables(VerbatimFormula& formula) {
  NameSet is_unused = occurring_names(formula);
  for (std::uint8_t& mark : is_unused) mark ^= 1U;
  unquantify(formula, is_unused);
}

void remove_empty_blocks(VerbatimFormula& formula) {
  std::erase_if(formula.prefix, [](const VerbatimFormula::Block& block) { return block.variables.empty(); });
}

void make_innermost_existential(VerbatimFormula& formula) {
  if (!formula.is_circuit() && !formula.prefix.empty() && formula.prefix.back().player == Player::Forall)
    flip_block(formula, formula.prefix.size() - 1);
}

struct CornerCaseRow {
  std::string_view name;
  /// Leaves a formula that lacks the corner case as it is.
  void (*remove)(VerbatimFormula&);
};

/// In the order of the enumeration.
constexpr auto corner_case_table = std::to_array<CornerCaseRow>({
    {"tautology", remove_tautologies},
    {"repeated literal", remove_repeated_literals},
    {"complementary gate inputs", remove_twin_inputs<Twin::Negated>},
    {"repeated gate input", remove_twin_inputs<Twin::Same>},
    {"gate without inputs", remove_empty_gates},
    {"empty clause", remove_empty_clauses},
    {"universal-only clause", remove_universal_clauses},
    {"no clause", give_a_clause},
    {"free variable", bind_free_variables},
    {"unused gate", remove_unused_gates},
    {"unused variable", remove_unused_variables},
    {"empty block", remove_empty_blocks},
    {"universal innermost block", make_innermost_existential},
    {"split block", join_blocks},
});
static_assert(corner_case_table.size() == static_cast<std::size_t>(CornerCase::SplitBlock) + 1);

const CornerCaseRow& row_of(CornerCase corner_case) {
  return corner_case_table.at(static_cast<std::size_t>(corner_case));
}

}  // namespace

CornerCases all_corner_cases() {
  CornerCases all;
  for (std::size_t i = 0; i < corner_case_table.size(); ++i) all.insert(static_cast<CornerCase>(i));
  return all;
}

CornerCases nonstandard_corner_cases() {
  using enum CornerCase;
  return {Tautology,      RepeatedLiteral, EmptyClause,        NoClause,
          UnusedVariable, EmptyBlock,      UniversalInnermost, SplitBlock};
}

std::string_view name_of(CornerCase corner_case) {
  return row_of(corner_case).name;
}

CornerCases corner_cases_of(const VerbatimFormula& formula) {
  CornerCases present;
  VerbatimFormula copy = formula;
  for (const CornerCase corner_case : all_corner_cases()) {
    row_of(corner_case).remove(copy);
    if (copy == formula) continue;
    present.insert(corner_case);
    copy = formula;
  }
  return present;
}

void remove_corner_cases(VerbatimFormula& formula, const CornerCases& corner_cases) {
  for (const CornerCase corner_case : corner_cases) row_of(corner_case).remove(formula);
}

}  // namespace qwitness
