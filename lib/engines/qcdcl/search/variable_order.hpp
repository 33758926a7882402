#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// The variables that may be decided, with those of recent conflicts first. Each conflict *bumps* the scores
/// of its variables. VMTF scores a variable by when it was last bumped (Ryan 2004), and VSIDS by how often
/// lately (Moskewicz, Madigan, Zhao, Zhang and Malik 2001).
///
/// Invariant: no entry of the heap precedes its parent. An assigned variable may stay in until it is popped.
class VariableOrder {
 public:
  /// With `by_block`, an outer variable precedes an inner one, whatever their scores.
  VariableOrder(SolverState& state, bool by_block);

  void insert(Var var) {
    if (state_.variables.is_decidable(var) && slots_[var] == absent) append(var);
  }
  /// The best unassigned variable, which leaves the heap.
  std::optional<Var> pop();
  void bump(std::span<const Var> variables);

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;
  struct Entry {
    double score;
    std::uint32_t block;
    Var var;

    bool precedes(const Entry& other) const {
      return block != other.block ? block < other.block : score > other.score;
    }
  };

  void append(Var var);
  void set_score(Var var, double score);
  void sift_up(std::uint32_t slot, Entry entry);
  void put(std::uint32_t slot, const Entry& entry) {
    heap_[slot] = entry;
    slots_[entry.var] = slot;
  }

  SolverState& state_;
  bool by_block_;
  std::vector<Entry> heap_;
  VarMap<std::uint32_t> slots_;
  VarMap<double> scores_;
  double increment_ = 1;
  std::vector<std::pair<double, Var>> bumped_;
};

}  // namespace qwitness
