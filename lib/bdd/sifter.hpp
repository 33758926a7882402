#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bdd/bdd.hpp"
#include "bdd/bdd_manager.hpp"
#include "core/literal.hpp"

namespace qwitness {

/// Dynamic variable reordering by sifting (Rudell 1993): a variable is moved through the order by swaps with
/// its neighbours, and is left where the BDDs have had the fewest nodes.
///
/// The sifter works on a copy of the nodes that some roots reach, so making a new manager of it collects the
/// garbage too. A swap rewrites nodes in place, and each keeps its function.
class Sifter {
 public:
  /// Work is added to `ticks`, which must outlive this and the new manager.
  Sifter(BddManager& manager, std::span<const Bdd> roots, std::uint64_t& ticks);

  std::size_t node_count() const { return node_count_; }
  std::uint64_t bytes() const { return (sizeof(Entry) + sizeof(BddNode)) * nodes_.capacity(); }
  /// The variables that have nodes, those with the most first. That is the usual order in which to sift.
  std::vector<Var> variables_by_width() const;
  void sift(Var var);

  /// The BDDs in the new order. `roots` gets them, as they were given to the constructor.
  BddManager make_manager(std::vector<Bdd>& roots) const;

 private:
  struct Entry {
    Var var;
    Bdd low;
    Bdd high;
    /// From other nodes, and from the roots.
    std::uint32_t references;
  };

  /// Moves the variable towards the position, until it is there or the BDDs have grown too much.
  void explore(Var var, BddPosition end, BddPosition& best, std::size_t& least_nodes);
  void step_towards(Var var, BddPosition end);
  /// Exchanges the variables at this position and at the next.
  void swap(BddPosition position);
  Bdd branch(Bdd bdd, Var var, bool value) const;
  /// Within a swap: a new reference to a node of the variable that goes down.
  Bdd refer_to_node(Var var, Bdd low, Bdd high);
  BddNode& slot_of(Bdd low, Bdd high);

  std::uint64_t& ticks_;
  std::vector<Var> order_;
  VarMap<BddPosition> positions_;
  KeyedVector<BddNode, Entry> nodes_;
  VarMap<std::vector<BddNode>> nodes_by_variable_;
  std::vector<BddNode> free_nodes_;
  std::size_t node_count_;
  std::vector<Bdd> roots_;
  /// Within a swap: the unique table of the variable that goes down, and its nodes that read the other one.
  std::vector<BddNode> table_;
  std::vector<BddNode> rewritten_;
};

}  // namespace qwitness
