#include "preprocess/database.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "preprocess/effort.hpp"
#include "preprocess/map/depths.hpp"
#include "preprocess/map/map.hpp"
#include "preprocess/technique.hpp"

namespace qwitness {
namespace {

// The map may hold a multiple of the formula's literals, which keeps memory linear, and 64 MB of literals
// more, so that a small formula has room for expansions.
constexpr std::size_t spare_literals = std::size_t{1} << 24;
constexpr std::size_t literals_per_literal = 24;
// Each literal of a long clause may be copied twice, and a clause of 2000 literals be taken apart one by one.
constexpr std::size_t long_literals_per_literal = 2;
constexpr std::size_t spare_long_literals = 2'000'000;

}  // namespace

Database::Database(Map& map, TechniqueSet techniques, Pause pause)
    : map_(map),
      techniques_(techniques),
      depths_(map),
      block_variables_(map.block_count()),
      most_stored_literals_(spare_literals + literals_per_literal * map.clauses().total()),
      long_literals_left_(spare_long_literals + long_literals_per_literal * map.clauses().total()),
      pause_(std::move(pause)),
      pause_at_(pause_ ? 0 : UINT64_MAX) {
  assert(map.steps().empty());
  grow();
  // The counts serve to size the occurrence lists, and then start again from 0.
  for (const Lit literal : map.clauses().items()) ++counts_[literal];
  for (std::uint32_t code = 0; code < counts_.size(); ++code)
    occurrences_[Lit::from_code(code)].reserve(std::exchange(counts_[Lit::from_code(code)], 0));
  for (const ClauseRef clause : map.refs()) admit(clause, /*rests_on_copies=*/false);
  merge_blocks();
}

std::uint64_t Database::bytes() const {
  // The tables of all techniques, and a step with its clause's entries and its hints.
  constexpr std::uint64_t per_variable = 200;
  constexpr std::uint64_t per_step = 80;
  return per_variable * map_.variable_count() + per_step * map_.steps().size() +
         sizeof(Lit) * map_.clauses().total() + 2 * sizeof(Occurrence) * literal_count_;
}

void Database::grow() {
  const std::size_t known = counts_.size() / 2;
  occurrences_.resize(2 * map_.variable_count());
  counts_.resize(occurrences_.size());
  touched_until_.resize(occurrences_.size());
  for (const Var var : VarRange{var_at(known), var_at(map_.variable_count())}) {
    block_variables_[map_.block_of(var)].push_back(var);
    touch(var);
  }
}

Var Database::add_variable(std::uint32_t block) {
  const Var var = map_.add_variable(block);
  grow();
  return var;
}

void Database::merge_blocks() {
  for (const std::uint32_t block : depths_.merge(map_)) {
    std::erase_if(block_variables_[block], [&](Var var) { return count(var) == 0; });
    spend(block_variables_[block].size());
    for (const Var var : block_variables_[block]) touch(var);
  }
}

void Database::sweep(Lit literal) {
  spend(occurrences_[literal].size() / 4);
  std::erase_if(occurrences_[literal], [&](const Occurrence& entry) { return !is_live(entry.clause); });
}

void Database::copy_clauses_with(Lit literal, std::vector<ClauseRef>& clauses) {
  clauses.clear();
  for (const Occurrence& entry : occurrences(literal)) clauses.push_back(entry.clause);
  spend(1 + clauses.size() / 4);
}

std::uint32_t Database::signature(Literals literals) {
  // Multiplicative hashing: the top five bits of the product pick one of the 32.
  std::uint32_t bits = 0;
  for (const Lit literal : literals) bits |= std::uint32_t{1} << (index(literal.var()) * 0x9E3779B1U >> 27);
  return bits;
}

void Database::touch(Lit literal) {
  if (touched_until_[literal] > touched_seen_) return;
  touched_.push_back(literal);
  touched_until_[literal] = touched_.size();
}

void Database::touch(Var var) {
  touch(Lit(var));
  touch(~Lit(var));
}

void Database::touch_all() {
  for (const Var var : first_variables(map_.variable_count())) {
    if (count(var) > 0) touch(var);
  }
}

std::vector<Lit> Database::touched_since(std::size_t& place) {
  std::vector<Lit> literals;
  for (; place < touched_.size(); ++place) {
    if (touched_until_[touched_[place]] == place + 1) literals.push_back(touched_[place]);
  }
  touched_seen_ = place;
  return literals;
}

ClauseRef Database::admit(ClauseRef clause, bool rests_on_copies) {
  // One more than the innermost block of each player's literals, or 0 if there is no such literal.
  std::uint32_t existential_bound = 0;
  std::uint32_t universal_bound = 0;
  for (const Lit literal : map_[clause]) {
    std::uint32_t& bound = is_universal(literal) ? universal_bound : existential_bound;
    bound = std::max(bound, map_.block_of(literal.var()) + 1);
  }
  if (universal_bound > existential_bound) {
    rest_.clear();
    for (const Lit literal : map_[clause]) {
      if (map_.block_of(literal.var()) < existential_bound) rest_.push_back(literal);
    }
    clause = map_.reduce({MapRule::Reduce, clause}, rest_);
    note(Technique::Reduction);
  }
  const Literals literals = map_[clause];
  const std::uint32_t bits = signature(literals);
  for (const Lit literal : literals) {
    const Lit other = literals.size() == 2 ? literals[literal == literals[0] ? 1 : 0] : Lit();
    occurrences_[literal].push_back({clause, bits, other});
    ++counts_[literal];
    depths_.count_in(map_.block_of(literal.var()));
  }
  if (rests_on_copies && existential_bound > expanded_block_) {
    rests_on_copies_.resize(map_.clauses().size());
    rests_on_copies_[clause] = 1;
    ++resting_on_copies_;
  }
  ++clause_count_;
  literal_count_ += literals.size();
  is_refuted_ |= literals.empty();
  spend(4 + 4 * literals.size());
  return clause;
}

void Database::detach(ClauseRef clause) {
  for (const Lit literal : map_[clause]) {
    --counts_[literal];
    depths_.count_out(map_.block_of(literal.var()));
    touch(literal);
  }
  if (rests_on_copies(clause)) --resting_on_copies_;
  --clause_count_;
  literal_count_ -= map_[clause].size();
  spend(2 + map_[clause].size());
}

ClauseRef Database::learn(Literals literals, ClauseRefs hints) {
  return admit(map_.add({MapRule::AddImplied}, literals, hints),
               resting_on_copies_ > 0 &&
                   std::ranges::any_of(hints, [&](ClauseRef hint) { return rests_on_copies(hint); }));
}

ClauseRef Database::strengthen(ClauseRef clause, Literals literals, ClauseRefs hints) {
  const ClauseRef stronger = learn(literals, hints);
  drop_implied(clause, std::array{stronger});
  return stronger;
}

void Database::drop(const MapStep& step, ClauseRefs hints) {
  detach(step.clause);
  map_.drop(step, hints);
}

MapStep Database::blocked_step(MapRule rule, ClauseRef clause, Lit pivot) const {
  // The step's *outer part* is the literals in the first `bound` blocks, which the pivot's function may read.
  // A pure pivot needs none: its function is a constant.
  return {.rule = rule, .clause = clause, .pivot = pivot, .bound = count(~pivot) == 0 ? 0 : depth(pivot) + 1};
}

ClauseRef Database::add_blocked(Literals literals, Lit pivot) {
  assert(expanded_block_ == Depths::none);
  return admit(map_.add(blocked_step(MapRule::AddBlocked, ClauseRef::None, pivot), literals, {}),
               /*rests_on_copies=*/false);
}

void Database::reduce_blocked(ClauseRef clause, Lit pivot) {
  pay_for_copy(clause);
  rest_.assign(map_[clause].begin(), map_[clause].end());
  std::erase(rest_, pivot);
  admit(map_.reduce(blocked_step(MapRule::ReduceBlocked, clause, pivot), rest_), rests_on_copies(clause));
  detach(clause);
}

void Database::expand(Var universal, std::span<const Var> variables, ClauseRefs clauses) {
  expanded_block_ = std::min(expanded_block_, map_.block_of(universal));
  const Expansion& expansion = map_.expand(universal, variables, clauses);
  grow();
  for (const auto& [clause, if_false, if_true] : expansion.clauses) {
    if (if_true != ClauseRef::None) admit(if_true, /*rests_on_copies=*/true);
    if (if_false == clause) continue;
    if (if_false != ClauseRef::None) admit(if_false, rests_on_copies(clause));
    detach(clause);
  }
}

bool Database::try_to_close_expansions() {
  if (expanded_block_ != Depths::none && resting_on_copies_ == 0) {
    map_.close();
    expanded_block_ = Depths::none;
  }
  return expanded_block_ == Depths::none;
}

}  // namespace qwitness
