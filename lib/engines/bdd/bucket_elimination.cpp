#include "engines/bdd/bucket_elimination.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "circuit/aig.hpp"
#include "circuit/cones.hpp"
#include "circuit/signal.hpp"
#include "core/literal.hpp"
#include "core/prefix.hpp"
#include "engines/bdd/bdd_program.hpp"
#include "engines/bdd/miniscoping.hpp"
#include "engines/circuit_qbf/circuit_qbf.hpp"

namespace qwitness {

using InstructionKind = BddProgram::Instruction::Kind;

BucketElimination::BucketElimination(const CircuitQbf& qbf, Options options, std::uint64_t& ticks)
    : qbf_(qbf),
      ticks_(ticks),
      first_level_(options.first_level),
      expands_(options.expands),
      program_(std::move(options.order), options.nodes_before_sifting, ticks),
      matrix_conjuncts_(Conjuncts(qbf.graph(), std::array{qbf.objective(Player::Exists)}, 1).leaves),
      cone_(cone_of(qbf.graph(), matrix_conjuncts_, /*first_level=*/1)),
      scopes_(find_scopes(qbf, matrix_conjuncts_, cone_, ticks)),
      terms_(qbf.graph().node_count()),
      readers_(qbf.formula().prefix.size()),
      reader_counts_(readers_.size()),
      level_(qbf.last_level() + 1) {
  terms_[always_false.node()] = program_.append({InstructionKind::False});
}

void BucketElimination::work() {
  assert(!is_done_);
  if (!program_.is_done()) return program_.work();
  if (nodes_to_compose() > 0) return compose(cone_[composed_nodes_++]);
  if (added_matrix_conjuncts_ < matrix_conjuncts_.size())
    return add_conjunct(term_of(matrix_conjuncts_[added_matrix_conjuncts_++]));
  if (!new_conjuncts_.empty()) {
    add_conjunct(new_conjuncts_.front());
    return new_conjuncts_.pop_front();
  }
  const std::optional<Var> var = false_conjunct_ ? std::nullopt : next_variable();
  if (var) eliminate(*var);
  is_done_ = !var;
}

void BucketElimination::compose(Signal signal) {
  if (!qbf_.graph().is_gate(signal)) {
    terms_[signal.node()] =
        program_.append({.kind = InstructionKind::Literal, .literal = literal_of_input(signal)});
    return;
  }
  std::vector<BddTerm> operands;
  for (const Signal operand : qbf_.graph().operands(signal)) operands.push_back(term_of(operand));
  // From the bottom up, each literal of a clause adds one node.
  std::ranges::stable_sort(operands, std::greater(),
                           [&](BddTerm term) { return program_.manager().position(program_[term]); });
  terms_[signal.node()] = conjoin(operands);
  for (const Signal scope : {signal, ~signal}) {
    const std::span<const Var> variables = scopes_[index(scope)];
    if (variables.empty()) continue;
    terms_[signal.node()] = program_.append({.kind = InstructionKind::Exists,
                                             .first = term_of(scope),
                                             .variables = topmost({variables.begin(), variables.end()})}) ^
                            scope.negative();
  }
}

std::vector<Var> BucketElimination::topmost(std::vector<Var> variables) {
  // A Skolem proof quantifies them again, one at a time. So this bounds its work by a multiple of ours.
  constexpr std::size_t most_variables_at_once = 64;
  std::ranges::sort(variables, {}, [&](Var var) { return program_.manager().position(var); });
  variables.resize(std::min(variables.size(), most_variables_at_once));
  return variables;
}

BddTerm BucketElimination::conjoin(const std::vector<BddTerm>& terms) {
  BddTerm conjunction = terms.front();
  for (std::size_t i = 1; i < terms.size(); ++i)
    conjunction = program_.append({InstructionKind::And, conjunction, terms[i]});
  return conjunction;
}

void BucketElimination::add_conjunct(BddTerm term) {
  const Bdd bdd = program_[term];
  if (bdd == false_bdd) false_conjunct_ = term;
  if (bdd.is_constant()) return;
  BddManager& manager = program_.manager();
  const std::vector<BddNode> nodes = manager.nodes_of(std::array{bdd});
  const auto position = static_cast<std::uint32_t>(conjuncts_.size());
  conjuncts_.push_back({term, nodes.size()});
  conjunct_nodes_ += nodes.size();
  for (const BddNode node : nodes) {
    const Var var = manager.order()[manager.position(Bdd(node))];
    if (!readers_[var].empty() && readers_[var].back() == position) continue;
    readers_[var].push_back(position);
    ++reader_counts_[var];
    ++reader_entries_;
    conjuncts_.back().support.push_back(var);
  }
}

std::optional<Var> BucketElimination::next_variable() {
  while (to_eliminate_.empty()) {
    if (level_ <= first_level_) return std::nullopt;
    for (const Signal input : qbf_.variables(--level_))
      to_eliminate_.push_back(literal_of_input(input).var());
    sorted_after_.reset();
  }
  if (std::exchange(sorted_after_, program_.sifting_rounds()) != program_.sifting_rounds())
    std::ranges::sort(to_eliminate_, std::greater(),
                      [&](Var var) { return program_.manager().position(var); });
  const Var var = to_eliminate_.back();
  to_eliminate_.pop_back();
  return var;
}

void BucketElimination::eliminate(Var var) {
  std::vector<std::uint32_t> readers = std::exchange(readers_[var], {});
  reader_entries_ -= readers.size();
  std::erase_if(readers, [&](std::uint32_t i) { return !std::exchange(conjuncts_[i].is_left, false); });
  if (readers.empty()) return;
  std::ranges::stable_sort(readers, {}, [&](std::uint32_t i) { return conjuncts_[i].node_count; });
  std::vector<BddTerm> bucket;
  bucket.reserve(readers.size());
  std::vector<Var> read_here_only;
  for (const std::uint32_t i : readers) {
    bucket.push_back(conjuncts_[i].term);
    conjunct_nodes_ -= conjuncts_[i].node_count;
    for (const Var other : std::exchange(conjuncts_[i].support, {})) {
      if (--reader_counts_[other] == 0 && qbf_.graph().level(input_of(Lit(other))) == level_)
        read_here_only.push_back(other);
    }
  }
  buckets_.push_back({var, static_cast<std::uint32_t>(program_.instructions().size())});
  const auto leave = [&](const BddProgram::Instruction& instruction) {
    new_conjuncts_.push_back(program_.append(instruction));
  };
  if (qbf_.player(level_) == Player::Exists)
    return leave({.kind = InstructionKind::Exists,
                  .first = conjoin(bucket),
                  .variables = topmost(std::move(read_here_only))});
  for (const BddTerm term : bucket) {
    if (expands_) {
      for (const Lit literal : {Lit(var), ~Lit(var)})
        leave({.kind = InstructionKind::Cofactor, .first = term, .literal = literal});
    } else {
      leave({.kind = InstructionKind::ForAll, .first = term, .variables = {var}});
    }
  }
}

std::uint64_t BucketElimination::bytes() const {
  // The entries of a node in `cone_`, `scopes_` and `terms_`, and of a variable in the lists of readers.
  constexpr std::uint64_t per_node = 28;
  constexpr std::uint64_t per_variable = 32;
  return program_.bytes() + per_node * terms_.size() + per_variable * readers_.size() +
         sizeof(Conjunct) * conjuncts_.size() + (sizeof(std::uint32_t) + sizeof(Var)) * reader_entries_;
}

std::vector<BddTerm> BucketElimination::remainder() const {
  assert(is_done_);
  if (false_conjunct_) return {*false_conjunct_};
  std::vector<BddTerm> terms;
  for (const Conjunct& conjunct : conjuncts_) {
    if (conjunct.is_left) terms.push_back(conjunct.term);
  }
  return terms;
}

}  // namespace qwitness
