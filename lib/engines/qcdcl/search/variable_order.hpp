#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "engines/qcdcl/state/state.hpp"

namespace qwitness {

/// The decision heuristic: a binary heap of the variables that may be decided, with those of recent conflicts
/// first. Each conflict *bumps* the scores of its variables. VMTF (variable move-to-front) scores a variable
/// by when it was last bumped (Ryan 2004), and VSIDS by how often lately (Moskewicz, Madigan, Zhao, Zhang and
/// Malik 2001). VMTF uses the heap too, in place of its usual list, so that both can put outer blocks first.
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
    /// The quantifier depth if the order goes by block, and else 0.
    std::uint32_t block;
    Var var;

    bool precedes(const Entry& other) const {
      return block != other.block ? block < other.block : score > other.score;
    }
  };

  void append(Var var);
  void set_score(Var var, double score);
  /// Puts the entry into the slot, or into that of an ancestor if it precedes that.
  void sift_up(std::uint32_t slot, Entry entry);
  void put(std::uint32_t slot, const Entry& entry) {
    heap_[slot] = entry;
    slots_[entry.var] = slot;
  }

  SolverState& state_;
  bool by_block_;
  std::vector<Entry> heap_;
  /// Where each variable stands in the heap, or `absent`.
  VarMap<std::uint32_t> slots_;
  VarMap<double> scores_;
  /// Under VSIDS, what a bump adds. Under VMTF, the score that was given last.
  double increment_ = 1;
  std::vector<std::pair<double, Var>> bumped_;
};

}  // namespace qwitness
