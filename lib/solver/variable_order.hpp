#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/literal.hpp"
#include "solver/state.hpp"

namespace qwitness {

/// The candidates for decisions, in a heap by block (if the prefix order binds) and then by score. VMTF
/// scores a variable by when it was last bumped, VSIDS by how often lately.
class VariableOrder {
 public:
  VariableOrder(SolverState& state, bool by_block);

  void insert(Var var) {
    if (state_.variables.is_decidable(var) && places_[var] == absent) append(var);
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
  void rise(std::uint32_t place, Entry entry);
  void put(std::uint32_t place, const Entry& entry) {
    heap_[place] = entry;
    places_[entry.var] = place;
  }

  SolverState& state_;
  bool by_block_;
  std::vector<Entry> heap_;
  VarMap<std::uint32_t> places_;
  VarMap<double> scores_;
  double increment_ = 1;
  std::vector<std::pair<double, Var>> bumped_;
};

}  // namespace qwitness
