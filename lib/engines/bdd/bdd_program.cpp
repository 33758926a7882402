#include "engines/bdd/bdd_program.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "core/limits.hpp"
#include "core/literal.hpp"

namespace qwitness {

BddProgram::BddProgram(std::vector<Var> order, std::size_t nodes_before_sifting, std::uint64_t& ticks)
    : ticks_(ticks), manager_(std::move(order), ticks), nodes_before_sifting_(nodes_before_sifting) {}

BddTerm BddProgram::append(Instruction instruction) {
  limits::require(instructions_.size(), limits::count, "BDD operations");
  instructions_.push_back(std::move(instruction));
  return {static_cast<std::uint32_t>(instructions_.size() - 1)};
}

std::uint64_t BddProgram::bytes() const {
  return manager_.bytes() + (sifter_ ? sifter_->bytes() : 0) +
         (sizeof(Instruction) + sizeof(Bdd)) * instructions_.size();
}

BddManager::Call BddProgram::call_for(const Instruction& instruction) {
  using enum Instruction::Kind;
  using Operation = BddManager::Operation;
  if (instruction.kind == False) return {Operation::And, false_bdd, false_bdd};
  if (instruction.kind == And)
    return {Operation::And, (*this)[instruction.first], (*this)[instruction.second]};
  if (instruction.kind == Literal) return {Operation::And, manager_.literal(instruction.literal), true_bdd};
  if (instruction.kind == Cofactor)
    return {Operation::Restrict, (*this)[instruction.first], manager_.literal(instruction.literal)};
  return {Operation::ForAll, (*this)[instruction.first] ^ (instruction.kind == Exists),
          manager_.cube(instruction.variables)};
}

void BddProgram::work() {
  assert(!is_done());
  if (sifter_) {
    if (to_sift_.empty() || ticks_ >= end_of_round_) return end_sifting();
    sifter_->sift(to_sift_.back());
    to_sift_.pop_back();
    return;
  }
  if (manager_.node_count() > nodes_before_sifting_) return begin_sifting();
  constexpr std::uint64_t ticks_per_call = 40;
  constexpr std::uint64_t steps_per_call = 4096;
  ticks_ += ticks_per_call;
  const Instruction& next = instructions_[progress()];
  if (!std::exchange(has_begun_, true)) manager_.begin(call_for(next));
  // A small bound on the nodes, as a test sets it, must not be overshot by far.
  const std::optional<Bdd> result = manager_.proceed(std::min(steps_per_call, nodes_before_sifting_ / 4 + 1));
  if (!result) return;
  results_.push_back(*result ^ (next.kind == Instruction::Kind::Exists));
  has_begun_ = false;
}

void BddProgram::begin_sifting() {
  // A full round takes time of the nodes times the variables, but the widest variables bring most of the
  // gain.
  constexpr std::uint64_t ticks_per_node = 400;
  end_of_round_ = ticks_ + ticks_per_node * manager_.node_count();
  to_sift_ = sifter_.emplace(manager_, results_, ticks_).variables_by_width();
  std::ranges::reverse(to_sift_);
}

void BddProgram::end_sifting() {
  manager_ = sifter_->make_manager(results_);
  sifter_.reset();
  ++sifting_rounds_;
  // The instruction under way starts anew. If that has happened to it before, it needs far more room.
  has_begun_ = false;
  const bool is_repeated = std::exchange(interrupted_, progress()) == progress();
  nodes_before_sifting_ += nodes_before_sifting_ / (is_repeated ? 1 : 4) + 1;
  nodes_before_sifting_ = std::max(nodes_before_sifting_, 2 * manager_.node_count());
}

}  // namespace qwitness
