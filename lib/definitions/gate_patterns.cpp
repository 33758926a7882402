#include "definitions/gate_patterns.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <optional>
#include <utility>
#include <vector>

#include "core/gate.hpp"
#include "core/literal.hpp"

namespace qwitness {
namespace {

// These bounds keep the work for all variables linear in the matrix. To exceed one can only lose a gate.
constexpr std::size_t most_and_gates_per_literal = 8;
constexpr std::size_t most_ternary_pairs = 4000;
constexpr std::size_t most_one_sided_literals = 4096;

/// Half an ITE: the clauses (o, unless, -value) and (-o, unless, value), which say that o = value where
/// `unless` is false.
struct IteBranch {
  Lit unless;
  Lit value;
  std::uint32_t positive_clause;
  std::uint32_t negative_clause;
};

Gate gate_of_branches(Lit output, IteBranch if_true, IteBranch if_false) {
  if (if_false.unless.negative()) std::swap(if_true, if_false);
  if (if_true.value == ~if_false.value) return {Gate::Kind::Xor, output, {if_false.unless, if_false.value}};
  return {Gate::Kind::Ite, output, {if_false.unless, if_true.value, if_false.value}};
}

}  // namespace

void GateMatcher::start(Var var, std::size_t variable_count, std::function<bool(Lit)> may_read) {
  var_ = var;
  may_read_ = std::move(may_read);
  for (std::vector<Clause>& clauses : clauses_) clauses.clear();
  binary_with_.resize(2 * variable_count, no_clause);
  compared_pairs_ = 0;
}

std::vector<GateMatch> GateMatcher::gates() {
  std::vector<GateMatch> found;
  for (const Lit output : {Lit(var_), ~Lit(var_)}) find_and_gates(output, found);
  if (found.empty()) find_ite_gates(found);
  return found;
}

void GateMatcher::mark_implied(Lit output) {
  for (; !implied_.empty(); implied_.pop_back()) binary_with_[implied_.back()] = no_clause;
  for (const auto& [id, literals] : clauses_with(~output)) {
    if (literals.size() != 2) continue;
    const Lit other = literals[literals[0] == ~output ? 1 : 0];
    if (may_read_(other)) binary_with_[implied_.emplace_back(other)] = id;
  }
}

void GateMatcher::find_and_gates(Lit output, std::vector<GateMatch>& found) {
  mark_implied(output);
  const std::size_t enough = std::min(most_gates_, found.size() + most_and_gates_per_literal);
  const auto fits = [&](Lit literal) { return literal == output || binary_with_[~literal] != no_clause; };
  for (const auto& [id, literals] : clauses_with(output)) {
    if (found.size() == enough) return;
    if (literals.size() > implied_.size() + 1 || !std::ranges::all_of(literals, fits)) continue;
    GateMatch& match = found.emplace_back(GateMatch{{Gate::Kind::And, output, {}}, {}});
    for (const Lit literal : literals) {
      if (literal != output) match.clauses.push_back(binary_with_[match.gate.inputs.emplace_back(~literal)]);
    }
    match.clauses.push_back(id);
  }
}

std::vector<GateMatcher::Ternary> GateMatcher::ternaries_with(Lit output) const {
  std::vector<Ternary> ternaries;
  std::size_t seen = 0;
  for (const auto& [id, literals] : clauses_with(output)) {
    if (literals.size() != 3 || ++seen > most_ternary_clauses_) continue;
    const Lit a = literals[literals[0] == output ? 1 : 0];
    const Lit b = literals[literals[2] == output ? 1 : 2];
    if (may_read_(a) && may_read_(b)) ternaries.insert(ternaries.end(), {{a, b, id}, {b, a, id}});
  }
  return ternaries;
}

void GateMatcher::find_ite_gates(std::vector<GateMatch>& found) {
  const std::vector<Ternary> positive = ternaries_with(Lit(var_));
  // An ITE has two clauses with the positive literal, and each is listed twice.
  if (positive.size() < 4) return;
  const std::vector<Ternary> negative = ternaries_with(~Lit(var_));
  if (positive.size() * negative.size() > most_ternary_pairs) return;
  compared_pairs_ = positive.size() * negative.size();
  std::vector<IteBranch> branches;
  for (const Ternary& one : positive) {
    const auto other = std::ranges::find_if(
        negative, [&](const Ternary& t) { return t.first == one.first && t.second == ~one.second; });
    if (other == negative.end()) continue;
    const IteBranch branch{one.first, other->second, one.id, other->id};
    for (const IteBranch& earlier : branches) {
      if (earlier.unless != ~branch.unless || earlier.value == branch.value) continue;
      found.push_back({gate_of_branches(Lit(var_), earlier, branch),
                       {earlier.positive_clause, earlier.negative_clause, one.id, other->id}});
      if (found.size() == most_gates_) return;
    }
    branches.push_back(branch);
  }
}

std::optional<GateMatch> GateMatcher::one_sided_gate(Lit output) {
  mark_implied(output);
  GateMatch match{{Gate::Kind::And, output, {}}, {}, /*is_one_sided=*/true};
  std::vector<Lit>& inputs = match.gate.inputs;
  for (const auto& [id, literals] : clauses_with(~output)) {
    if (literals.size() == 1 || inputs.size() + literals.size() > most_one_sided_literals)
      return std::nullopt;
    match.clauses.push_back(id);
    std::ranges::remove_copy(literals, std::back_inserter(inputs), ~output);
    // With (-output, a) and (-output, -a), the AND would read a variable in both signs, which no gate may.
    if (literals.size() == 2 && binary_with_[~inputs.back()] != no_clause) return std::nullopt;
  }
  return std::ranges::all_of(inputs, std::cref(may_read_)) ? std::optional(std::move(match)) : std::nullopt;
}

}  // namespace qwitness
