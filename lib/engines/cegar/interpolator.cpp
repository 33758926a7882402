#include "engines/cegar/interpolator.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "circuit/signal.hpp"
#include "circuit/wide_aig.hpp"
#include "core/literal.hpp"
#include "engines/cegar/refinement_history.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"
#include "engines/circuit_qbf/reduction_proof.hpp"
#include "sat/circuit_solver.hpp"
#include "witness/derivation/gate_hints.hpp"
#include "witness/derivation/hint.hpp"

// For a gate g = a_1 & ... & a_n, the hint `binary_clauses` names all (-g, a_i), and `long_clause` names
// (g, -a_1, ..., -a_n). A conjunction of one signal is that signal, and needs neither: `Hint::none()`, which
// names no clause, then takes the place.

namespace qwitness {
namespace {

/// In place of a reason, for a literal of the clause being derived.
constexpr std::uint32_t assumed_false = UINT32_MAX;

}  // namespace

Interpolator::Interpolator(CircuitQbf& qbf, QuantifierLevel level, const LevelRecord& record,
                           ReductionProof& proof)
    : qbf_(qbf),
      graph_(qbf.graph()),
      level_(level),
      record_(record),
      solver_(record.solver->encoding()),
      proof_(proof),
      lemmas_(proof.lemmas),
      played_(record.expanded_moves.size() + 1),
      is_false_(2 * solver_.variable_count()),
      reasons_(solver_.variable_count()) {
  played_.front() = always_true;
}

Signal Interpolator::is_played(CopyIndex copy) {
  // Copies are numbered from 1, and the record's moves from 0.
  const auto position = static_cast<std::size_t>(copy);
  if (played_[position]) return *played_[position];
  const std::vector<bool>& move = record_.expanded_moves[position - 1];
  std::vector<Signal> literals;
  for (std::size_t i = 0; i < move.size(); ++i) literals.push_back(qbf_.variables(level_ + 1)[i] ^ !move[i]);
  return played_[position].emplace(graph_.create_and(literals));
}

std::vector<Signal> Interpolator::signals_in(Literals clause, CopyIndex copy) {
  std::vector<Signal> signals;
  for (const Lit literal : clause) {
    if (copy_of(literal) == CopyIndex::None || copy_of(literal) == copy)
      signals.push_back(solver_.signal(literal));
  }
  if (copy != CopyIndex::None) signals.push_back(~is_played(copy));
  return signals;
}

std::vector<Signal> Interpolator::local_part_under(Signal condition, Literals clause, CopyIndex copy) {
  std::vector<Signal> signals{~is_played(copy), ~condition};
  for (const Lit literal : clause) {
    if (copy_of(literal) == copy) signals.push_back(solver_.signal(literal));
  }
  return signals;
}

Hint Interpolator::add_step(Literals clause, Hint lemma, CopyIndex copy) {
  bool is_local = false;
  for (const Lit literal : clause) {
    is_local |= copy != CopyIndex::None && copy_of(literal) == copy;
    if (copy_of(literal) == CopyIndex::None || copy_of(literal) == copy) clauses_.push(literal);
  }
  clauses_.close();
  // Each step has a row of interpolants, and this step's is empty.
  interpolants_.close();
  // No local literal is left, so the move wins wherever the clause is false. A reduction removes played_c.
  if (copy != CopyIndex::None && !is_local) {
    const std::vector<Signal> shared = signals_in(clause, CopyIndex::None);
    std::vector<Signal> negated;
    negated.reserve(shared.size());
    for (const Signal signal : shared) negated.push_back(~signal);
    const Signal condition = graph_.create_and(negated);
    const bool is_gate = negated.size() > 1;
    const Hint reduction = reduce(
        condition, copy, std::array{is_gate ? binary_clauses(graph_, condition) : Hint::none(), lemma});
    // The shared clause follows from (-condition), since the condition is its negation.
    lemma = is_gate ? lemmas_.add(shared, std::array{reduction, long_clause(graph_, condition)}) : reduction;
  }
  steps_.push_back({lemma, is_local ? copy : CopyIndex::None});
  return Hint::deferred(steps_.size() - 1);
}

Hint Interpolator::reduce(Signal condition, CopyIndex copy, std::span<const Hint> hints) {
  if (const auto known = reduced_.find(index(condition)); known != reduced_.end()) return known->second;
  const std::vector<bool>& move = record_.expanded_moves[static_cast<std::size_t>(copy) - 1];
  Hints all;
  proof_.begin_reduction(level_ + 1, condition);
  for (std::size_t i = 0; i < move.size(); ++i)
    all.push_back(proof_.assign(qbf_.variables(level_ + 1)[i], move[i] ? always_true : always_false));
  // The condition has given each variable its value in the move, which makes played_c true.
  all.push_back(long_clause(graph_, is_played(copy)));
  append(all, hints);
  return reduced_[index(condition)] = proof_.end_reduction(all);
}

Hint Interpolator::derive(Signals over_variables, std::span<const Hint> premises) {
  clause_.resize(over_variables.size());
  std::ranges::transform(over_variables, clause_.begin(), literal_of_input);
  CopyIndex copy = CopyIndex::None;
  shared_hints_.clear();
  for (const Hint premise : premises) {
    const auto [lemma, own] = steps_[premise.position()];
    if (!interpolants_[premise.position()].empty() ||
        (own != CopyIndex::None && copy != CopyIndex::None && own != copy))
      return derive_across_copies(clause_, premises);
    // The two are equal or one is `None`, the least index, so this takes whichever is set.
    copy = std::max(copy, own);
    shared_hints_.push_back(lemma);
  }
  return add_step(clause_, lemmas_.add(signals_in(clause_, copy), shared_hints_), copy);
}

void Interpolator::falsify(Lit literal, std::uint32_t reason) {
  is_false_[literal] = 1;
  reasons_[literal.var()] = reason;
  falsified_.push_back(literal);
}

/// Repeats the unit propagation of the premises. A premise may propagate a literal of one copy, or a shared
/// literal, only because its literals of all other copies are false. So `close_case` is called for each of
/// those other copies. A premise of one copy that propagates within that copy gets no hint yet: `close_case`
/// finds it as a reason, if it is needed.
Hint Interpolator::derive_across_copies(Literals clause, std::span<const Hint> premises) {
  shared_hints_.clear();
  is_visited_.resize(steps_.size());
  for (const Lit literal : clause) falsify(literal, assumed_false);
  for (const Hint premise : premises) {
    const std::uint32_t step = premise.position();
    const auto unit = std::ranges::find_if(clauses_[step], [&](Lit literal) { return !is_false(literal); });
    const bool is_conflict = unit == clauses_[step].end();
    const CopyIndex copy_of_unit = is_conflict ? CopyIndex::None : copy_of(*unit);
    for (const Interpolant& interpolant : interpolants_[step]) {
      if (interpolant.copy != copy_of_unit) close_case(step, interpolant.copy, clause);
    }
    if (steps_[step].copy == CopyIndex::None) {
      shared_hints_.push_back(steps_[step].lemma);
    } else if (copy_of_unit == CopyIndex::None) {
      close_case(step, steps_[step].copy, clause);
    }
    if (is_conflict) break;
    falsify(~*unit, step);
  }
  for (; !falsified_.empty(); falsified_.pop_back()) is_false_[falsified_.back()] = 0;
  return conclude_across_copies(clause);
}

/// The step's literals of this copy are all false. A depth-first search follows their reasons back within the
/// copy, and finds three things:
///
///   - `conjuncts`: the shared signals under which the steps that it visits act within the copy alone.
///   - `hints`: the lemmas of those steps, each after its reasons, and so in the order of propagation.
///   - `rests_on_clause`: whether it meets a literal of the clause C being derived.
///
/// If it does, the conjunction is a case, with the lemma (-played_c, -case, C_c). Otherwise the copy's move
/// wins under it, and a reduction refutes it. Either way the conjunction is false in the proof of C's shared
/// part, where its long clause then propagates in place of the copy's steps.
void Interpolator::close_case(std::uint32_t step, CopyIndex copy, Literals clause) {
  std::vector<Signal> conjuncts;
  // The first hint is filled in once the conjunction is there.
  Hints hints{Hint::none()};
  bool rests_on_clause = false;
  std::vector<std::uint32_t> visited{step};
  std::vector<std::pair<std::uint32_t, std::size_t>> path{{step, 0}};
  while (!path.empty()) {
    const auto [current, next] = path.back();
    const bool has_interpolants = !interpolants_[current].empty();
    if (next == clauses_[current].size()) {
      // A step with interpolants has one for this copy: either it is the first step, and the caller took the
      // copy from them, or it is the reason of a literal of the copy, which it would otherwise have dropped.
      const auto interpolant = std::ranges::lower_bound(interpolants_[current], copy, {}, &Interpolant::copy);
      if (has_interpolants) conjuncts.push_back(interpolant->signal);
      hints.push_back(has_interpolants ? interpolant->lemma : steps_[current].lemma);
      path.pop_back();
      continue;
    }
    const Lit literal = clauses_[current][path.back().second++];
    // The lemma of an interpolant has no shared literal of the step, so w_c is its only conjunct.
    if (copy_of(literal) == CopyIndex::None && !has_interpolants)
      conjuncts.push_back(~solver_.signal(literal));
    // The one literal of the copy that is not false is that which the step has propagated.
    if (copy_of(literal) != copy || !is_false(literal)) continue;
    const std::uint32_t reason = reasons_[literal.var()];
    rests_on_clause |= reason == assumed_false;
    if (reason == assumed_false || std::exchange(is_visited_[reason], 1) != 0) continue;
    visited.push_back(reason);
    path.emplace_back(reason, 0);
  }
  for (const std::uint32_t one : visited) is_visited_[one] = 0;

  const Signal condition = graph_.create_and(conjuncts);
  if (conjuncts.size() > 1) hints.front() = binary_clauses(graph_, condition);
  if (rests_on_clause) {
    cases_[copy].negated.push_back(~condition);
    cases_[copy].lemmas.push_back(lemmas_.add(local_part_under(condition, clause, copy), hints));
  } else {
    shared_hints_.push_back(reduce(condition, copy, hints));
  }
  if (conjuncts.size() > 1) shared_hints_.push_back(long_clause(graph_, condition));
}

/// Makes the interpolants from the cases. A single interpolant is resolved away again, so that the step has
/// none.
Hint Interpolator::conclude_across_copies(Literals clause) {
  std::vector<Signal> shared = signals_in(clause, CopyIndex::None);
  std::vector<Interpolant> interpolants;
  Hints hints;
  for (auto& [copy, cases] : cases_) {
    const Signal interpolant = ~graph_.create_and(cases.negated);
    if (cases.negated.size() > 1) {
      hints.push_back(binary_clauses(graph_, interpolant));
      cases.lemmas.push_back(long_clause(graph_, interpolant));
    }
    interpolants.push_back({copy, interpolant,
                            cases.lemmas.size() == 1
                                ? cases.lemmas.front()
                                : lemmas_.add(local_part_under(interpolant, clause, copy), cases.lemmas)});
    shared.push_back(interpolant);
  }
  // The lemma (shared part of C, w_1, w_2, ...). A false w_c makes its cases false.
  append(hints, shared_hints_);
  const Hint lemma = lemmas_.add(shared, hints);
  const std::map<CopyIndex, Cases> cases = std::exchange(cases_, {});
  if (interpolants.empty()) return add_step(clause, lemma, CopyIndex::None);
  if (interpolants.size() == 1) {
    const Interpolant& only = interpolants.front();
    return add_step(clause, lemmas_.add(signals_in(clause, only.copy), std::array{lemma, only.lemma}),
                    only.copy);
  }
  for (const Lit literal : clause) {
    if (copy_of(literal) == CopyIndex::None || cases.contains(copy_of(literal))) clauses_.push(literal);
  }
  clauses_.close();
  interpolants_.add(interpolants);
  steps_.push_back({lemma, CopyIndex::None});
  return Hint::deferred(steps_.size() - 1);
}

}  // namespace qwitness
