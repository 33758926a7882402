#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "bdd/sifter.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// The result of an instruction of a `BddProgram`, or its negation. Unlike a `Bdd`, it survives reordering.
struct BddTerm {
  BddTerm operator~() const { return *this ^ true; }
  BddTerm operator^(bool negate) const { return {instruction, is_negated != negate}; }

  std::uint32_t instruction = 0;
  bool is_negated = false;
};

/// A straight-line program of BDD operations, which is run a little at a time, and may grow meanwhile.
///
/// All results are kept, and all in one order, since that is what the proof of an answer needs. So sifting
/// minimises the size of that proof, and not just that of the latest BDDs.
class BddProgram {
 public:
  struct Instruction {
    /// `Exists` and `ForAll` quantify the variables, and `Cofactor` sets the literal to true.
    enum class Kind : std::uint8_t { False, Literal, And, Exists, ForAll, Cofactor };

    Kind kind;
    BddTerm first = {};
    BddTerm second = {};
    Lit literal = {};
    std::vector<Var> variables = {};
  };

  /// Past this many nodes an engine gives up. They take 150 MB, and their proof would take half a minute.
  static constexpr std::size_t node_budget = 4'000'000;

  /// Sifting starts once there are `nodes_before_sifting` nodes. Work is added to `ticks`, which must outlive
  /// this.
  BddProgram(std::vector<Var> order, std::size_t nodes_before_sifting, std::uint64_t& ticks);

  BddTerm append(Instruction instruction);
  const std::vector<Instruction>& instructions() const { return instructions_; }

  /// How many instructions have their results.
  std::size_t progress() const { return results_.size(); }
  bool is_done() const { return progress() == instructions_.size(); }
  bool is_over_budget() const { return !sifter_ && manager_.node_count() > node_budget; }
  std::size_t sifting_rounds() const { return sifting_rounds_; }
  /// Does a few thousand steps of the next instruction, or sifts one variable.
  void work();

  /// These must not be called while `work` has stopped in the midst of sifting. It has not if `is_done`.
  BddManager& manager() { return manager_; }
  Bdd operator[](BddTerm term) const {
    assert(!sifter_ && term.instruction < progress());
    return results_[term.instruction] ^ term.is_negated;
  }

  std::uint64_t bytes() const;

 private:
  BddManager::Call call_for(const Instruction& instruction);
  void begin_sifting();
  void end_sifting();

  std::uint64_t& ticks_;
  BddManager manager_;
  std::vector<Instruction> instructions_;
  std::vector<Bdd> results_;
  /// Whether the manager has begun the next instruction.
  bool has_begun_ = false;

  std::size_t nodes_before_sifting_;
  std::size_t sifting_rounds_ = 0;
  /// The instruction that the last round of sifting has interrupted.
  std::optional<std::size_t> interrupted_;
  /// Within a round: the variables that are still to be sifted, the next one last, and the ticks at which the
  /// round ends even so.
  std::optional<Sifter> sifter_;
  std::vector<Var> to_sift_;
  std::uint64_t end_of_round_ = 0;
};

}  // namespace qwitness
