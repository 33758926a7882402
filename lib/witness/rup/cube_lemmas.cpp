#include "witness/rup/cube_lemmas.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "core/flat_lists.hpp"
#include "core/formula.hpp"
#include "core/literal.hpp"
#include "proof/check/checked_proof.hpp"
#include "witness/rup/proof_signals.hpp"
#include "witness/strategy.hpp"

namespace qwitness {

CubeLemmas::CubeLemmas(ProofSignals& signals)
    : signals_(signals),
      writer_(signals.writer()),
      formula_(signals.proof().game().formula()),
      marks_(2 * signals.proof().game().size()) {
  std::vector<Literals> members;
  for (const Inference& inference : signals.proof().inferences()) {
    if (inference.start() == Inference::Start::InitialCube) members.push_back(inference.literals());
  }
  if (members.empty()) return;
  while (members.size() > 1) {
    const Clauses& groups = common_.emplace_back(intersect_groups(members));
    members.resize(groups.size());
    for (std::size_t i = 0; i < groups.size(); ++i) members[i] = groups[i];
  }
  Residue& whole = residues_.emplace_back();
  // The long clause comes after the binary clauses, of which each literal of the matrix has one.
  whole.id = writer_.goal_clause(formula_.matrix.total());
  whole.open.resize(formula_.matrix.size());
  std::iota(whole.open.begin(), whole.open.end(), 0);
  whole.height = common_.size();
  spell_out(whole);
}

Clauses CubeLemmas::intersect_groups(const std::vector<Literals>& members) {
  Clauses groups;
  for (std::size_t first = 0; first < members.size(); first += group_size) {
    const auto group = std::span(members).subspan(first, std::min(group_size, members.size() - first));
    // A mark counts the members that have a literal of the first member.
    for (const Lit literal : group.front()) marks_[literal] = 1;
    for (const Literals member : group.subspan(1)) {
      for (const Lit literal : member) marks_[literal] += static_cast<std::uint8_t>(marks_[literal] != 0);
    }
    for (const Lit literal : group.front()) {
      if (std::exchange(marks_[literal], 0) == group.size()) groups.push(literal);
    }
    groups.close();
  }
  return groups;
}

void CubeLemmas::prepare() {
  // The cube begins as many groups as its number ends in zeros, written in base `group_size`.
  std::size_t new_heights = 0;
  std::size_t group = next_cube_++;
  std::vector<std::size_t> groups;
  for (; new_heights < common_.size() && group % group_size == 0; ++new_heights) {
    groups.push_back(group /= group_size);
  }
  for (; residues_.back().height < new_heights; residues_.pop_back()) writer_.forget(residues_.back().id);
  for (std::size_t height = new_heights; height-- > 0;) narrow(common_[height][groups[height]], height);
}

void CubeLemmas::narrow(Literals common, std::size_t height) {
  constexpr std::uint8_t is_common = 1;
  constexpr std::uint8_t is_hitting = 2;
  const Residue& outer = residues_.back();
  Residue inner{.hitting = outer.hitting, .open = {}, .clause = {}, .height = height};
  for (const Lit literal : common) marks_[literal] = is_common;
  for (const Lit literal : outer.hitting) marks_[literal] = is_hitting;
  for (const std::uint32_t k : outer.open) {
    const Literals clause = formula_.matrix[k];
    const auto hit = std::ranges::find_if(clause, [&](Lit literal) { return marks_[~literal] != 0; });
    if (hit == clause.end()) {
      inner.open.push_back(k);
    } else if (std::exchange(marks_[~*hit], is_hitting) == is_common) {
      inner.hitting.push_back(~*hit);
    }
  }
  for (const Lit literal : common) marks_[literal] = 0;
  // A residue is as long as its list of open clauses, and spares each member of the group the clauses that it
  // closes. So it pays only if it closes more than one in `group_size`.
  const bool worthwhile = inner.open.size() < outer.open.size() - outer.open.size() / group_size;
  if (!worthwhile) return;
  spell_out(inner);
  signals_.claim(inner.clause);
  offer();
  inner.id = writer_.conclude();
  residues_.push_back(std::move(inner));
}

void CubeLemmas::spell_out(Residue& residue) const {
  residue.clause = residue.hitting;
  for (const std::uint32_t k : residue.open) residue.clause.push_back(~selector(formula_, k));
}

[[gnu::flatten]] void CubeLemmas::offer() {
  assert(!residues_.empty());
  const Residue& residue = residues_.back();
  for (const std::uint32_t k : residue.open) {
    const Literals clause = formula_.matrix[k];
    const auto hit =
        std::ranges::find_if(clause, [&](Lit literal) { return writer_.is_true(input_of(literal)); });
    // While a residue is being proved, nothing hits the clauses that it leaves open.
    if (hit == clause.end()) continue;
    // The goal clause (t_k, -l) has the position that l has among all literals of the matrix.
    const std::size_t position = formula_.matrix.start(k) + static_cast<std::size_t>(hit - clause.begin());
    writer_.offer(writer_.goal_clause(position), input_of(selector(formula_, k)), input_of(~*hit));
  }
  signals_.offer(residue.id, residue.clause);
}

}  // namespace qwitness
